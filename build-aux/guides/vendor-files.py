"""Follows docs/guides/vendor-files.md."""

from guide import Reader, follow


def steps(reader: Reader) -> None:
    reader.start()
    reader.maximize()
    reader.key("ctrl+o")
    reader.choose_file(reader.dir / "samples/vendor-board.dts")
    reader.see("Read as Rockchip devicetree")
    reader.click("Power-on commands", "label")
    reader.see("39 00 04 ff 98 81 01")
    reader.picture("vendor-review")
    reader.click("Make Profile")
    reader.wait_title("pocket35")

    reader.page("Commands")
    reader.see("9 steps, 40 ms of waits")
    reader.click("Compare Commands")
    reader.key("f")
    reader.choose_file(reader.dir / "samples/vendor-init.txt")
    reader.see("2 differences")
    reader.picture("vendor-compare")

    reader.click("wait 20 ms", "label")
    reader.key("Return")
    reader.type("120")
    reader.key("Return")
    reader.see("1 difference")

    reader.page("Power Sequence")
    reader.see("First light after 250 ms")
    reader.picture("vendor-sequence")

    reader.key("ctrl+e")
    reader.click("Linux driver")
    reader.fill("Your PWM frequency", "20000")
    reader.click("Save…", "push button")
    reader.choose_file(reader.dir / "driver")
    reader.wait(lambda: list(reader.dir.glob("driver/*.c")), "the driver")
    reader.wait_title("Export")
    reader.key("Escape")
    reader.wait_title("pocket35")
    reader.key("ctrl+s")
    reader.choose_file(reader.dir / "pocket35.panel.json")
    reader.wait((reader.dir / "pocket35.panel.json").exists, "the profile")


follow(steps)
