import subprocess

from support.gui import GuiTest


class ExportDialog(GuiTest):
    def test_preview_copy_and_save(self):
        self.cli("set", "panel:b116xan06.1", "general.model=<b>R&D</b>", "-o", "p.panel.json")
        self.start(self.dir / "p.panel.json")
        self.find("Pages")
        self.key("ctrl+e")
        self.see("edp-panel")

        self.key("Down")
        self.see("delay_200_500_e50")
        self.key("alt+p")
        shown = self.see(".unprepare = 600,").name
        self.key("alt+c")
        paste = ["xclip", "-o", "-selection", "clipboard"]
        self.wait(lambda: subprocess.run(paste, capture_output=True, text=True).stdout == shown, "the copy")
        self.assertEqual(shown, self.cli("export", "p.panel.json", "-f", "kernel", "--delays", "plan").stdout)

        self.click("PDF report")
        self.see("Page 1 of")
        self.assertFalse(self.find("Copy", "push button").has("sensitive"))
        self.key("alt+s")
        self.choose_file(self.dir / "report.pdf")
        self.wait((self.dir / "report.pdf").exists, "the report")
        self.assertTrue((self.dir / "report.pdf").read_bytes().startswith(b"%PDF"))

    def test_an_edid_explains_what_it_cannot_give(self):
        self.cli("convert", "panel:b116xw01-v0", "-o", "e.bin")
        self.start(self.dir / "e.bin")
        self.find("Pages")
        self.key("ctrl+e")
        self.see("_H_TOTAL 1494")
        self.click("Devicetree")
        self.see("neither the panel’s wiring")
        self.assertFalse(self.find("Save…", "push button").has("sensitive"))

        # Closed while the report is still being made.
        self.click("PDF report")
        self.key("Escape")
        self.wait(lambda: len(self.windows()) == 1, "the dialog to close")
        self.key("ctrl+e")
        self.see("_H_TOTAL 1494")
