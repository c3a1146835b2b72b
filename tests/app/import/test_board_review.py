"""Board software in the real window."""

import json

from board.read.boards import HANDHELD, TIMING, compile_blob, line_of
from support.gui import GuiTest


class Review(GuiTest):
    def test_a_blob_becomes_a_profile_and_pasted_commands_are_added(self):
        second = "/ { second { panel-timing { " + TIMING.replace("<640>", "<800>") + "}; }; };"
        (self.dir / "handheld.dtb").write_bytes(compile_blob(HANDHELD.replace("lanes = <2>", "lanes = <0>") + second))
        self.start()
        self.drop([self.dir / "handheld.dtb"])
        self.see("Which Panel?")
        self.click("second")
        self.see("Read as devicetree panel timing, 800×480")
        self.click("Choose Another", "push button")
        self.click("panel@0 · acme,pocket35")
        self.see("prepare-delay-ms = <4>")
        self.fill("Interface › Data lanes", "3")
        self.click("Make Profile", "push button")
        self.wait_title("acme,pocket35")

        pasted = "panel-init-sequence = [\n05 96 01 11\n05 00 09 29];"
        self.set_clipboard(pasted)
        self.action("paste")
        self.see("needs 12 bytes")
        self.see(f"line {line_of(pasted, '05 00 09')}")
        self.click("Add to the Open Profile…", "push button")
        self.see("They take the place of those that the profile had.")
        self.click("Add to Profile", "push button")
        self.click("Accept All", "push button")
        self.wait_title("acme,pocket35")

        self.key("ctrl+s")
        saved = self.dir / "out.panel.json"
        self.choose_file(saved)
        self.wait(saved.exists, "the profile")
        panel = self.json("show", saved)["panel"]
        self.assertEqual([step.get("write", step.get("wait_ms")) for step in panel["commands"]["on"]], ["11", 150])
        self.assertEqual(panel["lanes"], 3)
        self.assertEqual(json.loads(saved.read_text())["mode"]["h_front_porch"], 100)
