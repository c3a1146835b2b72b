"""docs/guides/repair-an-eeprom.md."""

from guide import Reader, follow


def open_program_page(reader: Reader) -> None:
    reader.maximize()
    reader.click("Program…", "push button")
    reader.see("This is a simulation")


def steps(reader: Reader) -> None:
    reader.start(title="Panelsmith")
    reader.click("Open a File…", "push button")
    reader.choose_file(reader.dir / "samples/damaged-edid.txt")
    reader.find("Pages")
    open_program_page(reader)
    reader.click("Write to Chip…", "push button")
    reader.click("Write Anyway", "push button")
    reader.find("Verified")
    reader.key("ctrl+w")

    reader.click("B116XW01 V0")
    reader.wait_title("B116XW01")
    open_program_page(reader)
    reader.find("Wiring diagram")
    reader.picture("repair-wiring")

    reader.click("Test Connection", "push button")
    reader.find("The Connection Is Good")
    reader.picture("repair-connection")
    reader.click("Read and Compare", "push button")
    reader.see("holding a damaged EDID")

    reader.click("Find the Original…", "push button")
    reader.click("Add a Folder…", "push button")
    reader.choose_file(reader.dir / "samples/edids")
    reader.find("A Good Match")
    reader.see("serial number is 20417")
    left, top, width, _ = reader.area(reader.windows()[0], margin_px=0)
    reader.picture("repair-original", (left, top, width, 390))
    reader.click("Take This One", "push button")

    reader.wait_title("edited")
    open_program_page(reader)
    reader.click("Write to Chip…", "push button")
    reader.see("5 bytes change")
    reader.click("Write", "push button")
    reader.find("Verified")
    reader.assertEqual(reader.cli("get", "data/panelsmith/simulated-eeprom.bin", "base.serial_number").stdout,
                       "20417\n")
    reader.click("Read and Compare", "push button")
    reader.see("holds exactly")
    reader.cli("check", "data/panelsmith/simulated-eeprom.bin")


follow(steps)
