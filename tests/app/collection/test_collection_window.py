"""The collection in the window."""

from dump.collection.shelf import MINE, fill, spoil
from support.gui import GuiTest


class CollectionWindowTest(GuiTest):
    def test_from_an_empty_collection_to_the_original(self):
        folder = fill(self.dir / "dumps")
        (self.dir / "bad.bin").write_bytes(spoil(MINE, 0, b"\x13" * 12))
        self.start("bad.bin")
        self.click("Find the Original…")
        self.see("downloads none")
        self.click("Add a Folder…")
        self.choose_file(folder)
        self.see("A Good Match")
        self.see("987654")
        self.click("Take This One")
        self.wait_title("edited")
        self.wait(lambda: not self.find_now("Find the Original…"), "the offer to go")
        self.action("save")
        self.wait(lambda: (self.dir / "bad.bin").read_bytes() == MINE, "the saved original")

        self.action("close")
        self.click("Search the collection")
        self.type("studio 24")
        self.see("PSM 0x2001 Studio 24")
        self.key("Return")
        self.wait_title("Studio 24")

    def test_a_chip_that_no_longer_looks_like_an_edid(self):
        self.cli("collection", "add", fill(self.dir / "dumps"))
        chip = self.dir / "data/panelsmith/simulated-eeprom.bin"
        chip.write_bytes(spoil(spoil(MINE, 0, b"\x13" * 12), 18, b"\x99\x99") + b"\xff" * 128)
        self.start()
        self.action("read")
        self.click("Simulated EEPROM", "list item")
        self.click("Read")
        self.click("Find the Original…")
        self.see("A Good Match")
        self.click("Take This One")
        self.wait_title("LP240WF6-SPB1")
