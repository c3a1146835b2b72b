"""The Commands page, in the real window."""
import subprocess

from support.cli import SOURCE
from support.gui import GuiTest

HANDHELD = SOURCE / "tests/panel/commands/handheld.dts"


class CommandsPageTest(GuiTest):
    def enter(self, text):
        self.type(text)
        self.key("Return")

    def saved_steps(self, name):
        self.key("ctrl+s")
        self.wait(lambda: "edited" not in self.title(), "the save")
        return self.cli("get", name, "commands.on").stdout.splitlines()

    def test_handheld(self):
        """Open a blob, see its timeline, change a wait, and save a profile."""
        subprocess.run(["dtc", "-q", "-o", self.dir / "handheld.dtb", HANDHELD], check=True)
        self.start("handheld.dtb")
        self.click("Make Profile")
        self.wait_title("pocket35")
        self.maximize()
        self.page("Power Sequence")
        self.see("Commands init")
        self.page("Commands")
        self.see("9 steps, 220 ms of waits")
        self.click("wait 200 ms", "label")
        self.key("Return")
        self.enter("150")
        self.see("9 steps, 170 ms of waits")
        self.key("ctrl+s")
        self.choose_file(self.dir / "handheld.panel.json")
        self.wait((self.dir / "handheld.panel.json").exists, "the profile")
        steps = self.json("commands", "handheld.panel.json")["on"]
        self.assertEqual((steps[6]["wait_ms"], steps[7]["time_ms"] - steps[5]["time_ms"]), (150, 150))
        first_light = self.json("sequence", "handheld.panel.json")["first_light_ms"]
        self.page("Power Sequence")
        self.see(f"First light after {first_light:g} ms")
        self.key("ctrl+z")
        self.see(f"First light after {first_light + 50:g} ms")

    def test_keyboard(self):
        self.cli("new", "--template", "dsi", "--model", "Keys", "-o", "k.panel.json")
        self.start("k.panel.json", title="Keys")
        self.maximize()
        self.page("Commands")
        self.set_clipboard("panel-init-sequence = [15 00 02 36 08  05 14 01 11];")
        self.key("ctrl+v")
        self.see("Address mode: BGR order")
        self.key("Insert")
        self.enter("2x")
        self.see("“2x” is not a byte")
        self.key("ctrl+a")
        self.enter("29")
        self.enter("3A 77")
        self.key("Escape", "alt+Up", "alt+Up", "alt+Up", "Up", "Delete")
        self.see("4 steps")
        self.assertEqual(self.saved_steps("k.panel.json"), ["3A 77", "11", "wait 20 ms", "29"])

        self.key("ctrl+x", "End", "ctrl+v")
        self.see("4 steps")
        self.click("Compare Commands")
        self.key("s")
        self.see("Sent at another point")
        self.key("ctrl+z", "ctrl+z")
        self.see("Both send the same")
        self.key("F8")
        self.click("Fix")
        self.see("Other wait after it")

        tables = "u8 a_init[] = { 0x3A, 1, 0x55, 0xFF, 0xFF };\nu8 b_init[] = { 0x3A, 1, 0x66, 0x53, 1, 0x24, 0xFF, 0xFF };\n"
        (self.dir / "two.c").write_text(tables)
        self.click("Compare Commands")
        self.key("f")
        self.choose_file(self.dir / "two.c")
        self.click("b_init")
        self.see("→ Pixel format: 18 bits per pixel")
        self.wait_title("Keys")
        self.set_clipboard(tables)
        self.click("Sleep out", "label")
        self.key("ctrl+v")
        self.click("b_init")
        self.see("6 steps")

    def test_long_list(self):
        pages = [[f"FF 98 81 {page:02X}", *(f"{n:02X} {page:02X}" for n in range(199))] for page in range(1, 11)]
        (self.dir / "on.txt").write_text("\n".join([*sum(pages, []), "FF 98 81 00", "11", "wait 120", "29"]))
        self.cli("new", "--template", "dsi", "--model", "Long", "-o", "l.panel.json")
        self.cli("commands", "l.panel.json", "--from", "on.txt", "-o", "l.panel.json")
        self.start("l.panel.json", title="Long")
        self.maximize()
        self.page("Commands")
        self.click("Select page 0A (ILI9881), and 199 more steps", "label")
        self.key("Up", "Delete", "Left", "Right", "Down", "Down", "Return", "BackSpace")
        self.enter("F")
        self.see("1804 steps")
        self.assertEqual(self.saved_steps("l.panel.json")[1599:1604], ["C6 08", "FF 98 81 0A", "00 0A", "01 0F", "02 0A"])
        self.click("Filter Steps")
        self.type("sleep")
        self.click("Sleep out", "label")
        self.see("Step 1802")
