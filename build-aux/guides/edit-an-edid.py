"""Edit a monitor's EDID. The window and the guide's commands must give the same bytes."""

from guide import Reader, follow

COMMANDS = [("modes", "limit", "2560x1440"), ("modes", "add", "1920x1080@100"), ("modes", "prefer", "2560x1440@144"),
            ("color", "rgb-only"), ("vrr", "40-144")]


def steps(reader: Reader) -> None:
    reader.start()
    reader.maximize()
    reader.see("This Computer’s Displays")
    reader.click("Open a File…")
    reader.choose_file(reader.dir / "samples/demo-monitor.txt")
    reader.see("6 modes")
    reader.wait(lambda: not reader.find_now("Read as hex text"), "the toast to go")
    reader.picture("edid-overview")

    reader.click(reader.see("Modes: "))
    for entry, text in ("Nothing above", "2560x1440"), ("Add a mode", "1920x1080@100"):
        reader.fill(entry, text)
        reader.key("Return")
    reader.see("The timing is calculated")
    reader.click("Make 2560×1440 at 144 Hz Preferred")
    reader.see("Preferred mode: ")
    reader.picture("edid-modes")

    reader.click("Color Format", "list item")
    reader.click("RGB only", "check box")
    reader.click("Variable Refresh", "list item")
    reader.fill("Lowest rate", "40")
    reader.see("claims more than the maker did")
    reader.picture("edid-refresh")

    reader.key("ctrl+shift+s")
    reader.choose_file(reader.dir / "edited.bin")
    reader.wait((reader.dir / "edited.bin").exists, "the saved file")

    reader.cli("convert", "samples/demo-monitor.txt", "-o", "commands.bin")
    for command, *words in COMMANDS:
        reader.cli(command, "commands.bin", *words, "-o", "commands.bin")
    reader.assertEqual((reader.dir / "edited.bin").read_bytes(), (reader.dir / "commands.bin").read_bytes())


follow(steps)
