"""The Program page says when what it shows is no longer what the chip or the document holds."""

from support.gui import GuiTest

OUTDATED = "panels still get the old one"


class OutdatedTest(GuiTest):
    def press(self, *names):
        for name in names:
            self.click(name, "push button")

    def test_another_window_writes_and_a_run_is_edited(self):
        self.start("panel:b116xw01-v0", title="B116XW01")
        self.press("Program…", "Write to Chip…", "Write")
        self.find("Verified")

        self.key("ctrl+n")
        self.wait_title("Panelsmith")
        self.click("B116XAN06.1")
        self.wait_title("B116XAN06.1")
        self.press("Program…")
        self.click("Keep serial number and date", "list item")
        self.click("Production")
        self.press("Start Production…")
        self.see("does not apply here")
        self.press("Start")
        self.see("Serial 1 Passed")
        self.find("Not Compared Since Another Window Wrote to the Chip")

        self.assertIsNone(self.find_now(OUTDATED, exact=False))
        self.set_field("base.gamma", "2.4")
        self.page("Program")
        self.see(OUTDATED)
        self.key("ctrl+z")
        self.wait(lambda: not self.find_now(OUTDATED, exact=False), "the warning to go")
