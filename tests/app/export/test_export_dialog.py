import json
import subprocess

from support.gui import GuiTest


class ExportDialog(GuiTest):
    def test_preview_copy_and_save(self):
        self.cli("set", "panel:b116xan06.1", "general.model=<b>R&D</b>", "-o", "p.panel.json")
        self.start(self.dir / "p.panel.json")
        self.find("Pages")
        self.key("ctrl+e")
        self.see("edp-panel")

        self.click("Linux driver entry")
        self.see("drivers/gpu/drm/panel")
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

    def test_an_edid_is_offered_only_what_it_can_give(self):
        self.cli("convert", "panel:b116xw01-v0", "-o", "e.bin")
        self.start(self.dir / "e.bin")
        self.find("Pages")
        self.key("ctrl+e")
        self.see('Modeline "1366x768"')
        self.click("C header")
        self.see("_H_TOTAL 1494")
        self.assertIsNone(self.find_now("Devicetree"))

        # Closed while the report is still being made.
        self.click("PDF report")
        self.key("Escape")
        self.wait(lambda: len(self.windows()) == 1, "the dialog to close")
        self.key("ctrl+e")
        self.see('Modeline "1366x768"')

    def open_dialog(self, panel, *settings):
        self.cli("set", panel, "general.notes=-", *settings, "-o", "p.panel.json")
        self.start(self.dir / "p.panel.json")
        self.find("Pages")
        self.key("ctrl+e")

    def test_what_an_export_lacks_is_filled_in_on_the_spot(self):
        self.open_dialog("panel:m195rtn01.1", "interface.lvds_mapping=vesa-24", "mechanical.active_height_mm=")
        self.see("Cannot Export This Yet")
        self.assertFalse(self.find("Save…", "push button").has("sensitive"))
        self.fill("Active height", "240")
        self.see("height-mm = <240>")
        self.see("INCOMPLETE")
        # A preview that arrives between two keys leaves the text and its cursor alone.
        self.click("Your PWM frequency", "text")
        self.type("125.0")
        self.see("8000000")
        self.type("5")
        self.see("7996801")
        self.assertEqual(self.find("Your PWM frequency", "text").text, "125.05")
        self.fill("Your PWM frequency", "250")
        self.assertNotIn("INCOMPLETE", self.see("4000000").name)
        self.see("Filled in")

        self.click("C header")
        self.see("_PWM_HZ 250")
        self.assertIsNone(self.find_now("Your PWM frequency"))
        self.key("Escape")
        self.wait(lambda: len(self.windows()) == 1, "the dialog to close")
        self.key("ctrl+s")
        self.wait(lambda: self.cli("get", "p.panel.json", "backlight.chosen_pwm_hz").stdout == "250\n", "the saved profile")

    def test_only_what_fits_is_offered_and_every_file_is_saved(self):
        self.cli("new", "--template", "spi", "-o", "t.panel.json")
        template = self.dir / "t.panel.json"
        template.write_text(json.dumps(json.loads(template.read_text()) | {"commands": {"on": [{"write": "11"}]}}))
        self.open_dialog(template, "general.model=P", "timing.h_active=240", "timing.v_active=320")
        self.click("SPI panel firmware")
        self.see("command 0x11")
        self.see("/lib/firmware")
        self.see("At power-off the driver leaves out")
        self.assertIsNotNone(self.find_now("ESP-IDF"))
        for other in "Rockchip", "Raspberry Pi", "SN65DSI8x bridge", "Zephyr", "Modeline":
            self.assertIsNone(self.find_now(other))
        self.key("alt+s")
        self.choose_file(self.dir / "unknown,p.bin")
        self.wait((self.dir / "unknown,p.dts").exists, "the overlay")
        self.assertTrue((self.dir / "unknown,p.bin").read_bytes().startswith(b"MIPI DBI"))
