"""The Program page and its dialogs, driven with real input."""

import csv
import threading

from support.gui import GuiTest
from device import linux_buses
from device.usb.models import Ch341, Eeprom, Ft232h
from device.usb.testbed import Testbed

PANEL = "panel:b116xan06.1"
OTHER = "panel:b116xw01-v0"
BLANK = b"\xff" * 128


def summed(block):
    return bytes(block[:127]) + bytes([-sum(block[:127]) % 256])


class ProgramPage(GuiTest):
    def setUp(self):
        super().setUp()
        self.edid, self.other = self.edid_of(PANEL), self.edid_of(OTHER)
        self.testbed = Testbed(self)

    def edid_of(self, name):
        self.cli("convert", name, "-o", "converted.bin")
        return (self.dir / "converted.bin").read_bytes()

    def open(self, *files, title=""):
        self.start(*files, env=self.testbed.env, title=title)

    def press(self, name):
        button = self.find(name, "push button")
        self.wait(lambda: button.has("sensitive"), f"{name!r} to be enabled")
        self.click(button)

    def agree(self, question="Write to the", answer="Write"):
        self.see(question)
        self.press(answer)

    def count_five_volt_warnings(self):
        """The wiring always has one."""
        return sum(each.role == "label" for each in self.on_screen("up towards 5 V"))

    def test_from_an_edit_to_the_chip(self):
        chip = Eeprom(self.edid + BLANK)
        self.testbed.plug(Ch341(chip))
        self.open(PANEL, title="B116XAN06.1")
        self.set_field("base.descriptor1.pixel_clock_khz", "70000")
        self.set_field("sequence.power.t12.value_ms", "100")
        self.see("T12: violated")
        self.key("ctrl+z")
        self.see("T12: ok")

        self.page("Program")
        self.see("An eDP connector has no I2C")
        self.see("up towards 5 V")
        self.press("Write to Chip…")
        self.see("Write to the Chip on CH341A?")
        self.see("70000")
        self.assertEqual(self.count_five_volt_warnings(), 2)
        self.press("Cancel")
        self.assertEqual(chip.write_cycles, 0)

        self.press("Write to Chip…")
        self.agree()
        self.find("Verified")
        edited = summed(self.edid[:54] + (7000).to_bytes(2, "little") + self.edid[56:])
        self.assertEqual(chip.data, edited + BLANK)
        self.assertEqual(chip.write_cycles, 2)

        # 90 MHz is a sound EDID, but outside this panel's limits.
        self.set_field("base.descriptor1.pixel_clock_khz", "90000")
        self.page("Program")
        self.press("Write to Chip…")
        self.find("Write Anyway")
        self.assertEqual(self.count_five_volt_warnings(), 1)
        self.assertEqual(chip.write_cycles, 2)

    def test_a_connection_test_and_comparisons_that_lapse(self):
        chip = Eeprom(self.other + BLANK)
        port = self.testbed.plug(Ch341(None))
        self.open(PANEL, title="B116XAN06.1")
        self.set_field("base.serial_number", "7")
        self.page("Program")
        self.press("Test Connection")
        self.find("Nothing Answers")
        port.model.bus.chip = chip
        self.press("Test Connection")
        self.find("The Connection Is Good")
        self.see("B116XW01")
        self.press("Save Report…")
        self.choose_file(self.dir / "report.json")
        self.see("Report saved")
        self.assertEqual(self.json("diagnose", "--replay", "report.json")["verdict"], "healthy")
        self.assertEqual(chip.write_cycles, 0)

        def write():
            self.press("Write to Chip…")
            self.agree()
            self.find("Verified")

        write()
        self.click("Differences")
        self.see("holds exactly")
        self.key("ctrl+z")
        self.find("Not Compared Since the Document Changed")
        self.see("Not compared since the document changed")

        # An edit outside the EDID leaves the comparison standing.
        write()
        self.set_field("sequence.power.t12.value_ms", "600")
        self.page("Program")
        self.find("Verified")
        self.key("ctrl+z")
        self.page("Program")
        self.find("Verified")
        port.unplug()
        self.find("Not Compared Since the Adapter Was Unplugged")
        port.plug()
        self.press("Read and Compare")
        self.see("holds exactly")
        self.click("Simulated EEPROM", "list item")
        self.see("Not compared since the adapter or panel changed")

    def test_copy_an_identity_and_program_it(self):
        chip = Eeprom(BLANK + BLANK)
        ftdi = self.testbed.plug(Ft232h(Eeprom(BLANK + BLANK)), "1-2")
        self.open(OTHER, title="B116XW01")
        self.page("EDID")
        self.click("Identity", "list item")
        self.press("Copy Identity From…")
        self.wait_title("Copy Identity From")
        self.click(self.see("B116XAN06.1"))
        self.agree("Copy This Identity?", "Codes Only")

        self.page("Program")
        self.see("No Adapter Selected")
        self.testbed.plug(Ch341(chip))
        self.see("CH341A (ch341:1-4)")
        self.see("SCL to pin 6")
        self.press("Write to Chip…")
        self.agree()
        self.find("Verified")
        self.assertEqual(chip.data, summed(self.other[:8] + self.edid[8:18] + self.other[18:]) + BLANK)
        self.assertEqual(ftdi.transfers, 0)

    def test_read_cancel_unplug_and_restore_at_the_next_start(self):
        original = self.other + BLANK
        chip = Eeprom(original)
        port = self.testbed.plug(Ch341(chip))
        self.open()
        self.press("Read from Adapter…")
        self.press("Read")
        self.wait_title("B116XW01")
        self.set_field("base.serial_number", "305419896")
        self.page("Program")
        self.press("Read and Compare")
        self.see("The chip differs from the document")

        # The adapter stalls after the first write cycle, for as long as the test needs.
        paused, resume = threading.Event(), threading.Event()
        chip.after_cycle = lambda count: count == 1 and (paused.set(), resume.wait(60))
        self.press("Write to Chip…")
        self.agree()
        self.wait(paused.is_set, "the first write cycle")
        self.key("ctrl+q")
        self.see("A chip is being written")
        self.key("Escape")
        self.press("Cancel")
        resume.set()
        self.find("Rolled back")
        self.assertEqual(chip.data, original)

        chip.after_cycle = lambda count: port.unplug()
        self.press("Write to Chip…")
        self.agree()
        self.find("Damaged")
        self.assertNotEqual(chip.data, original)
        self.key("ctrl+z")
        self.stop()

        chip.after_cycle = lambda count: None
        self.testbed.plug(Ch341(chip), "1-5")
        self.open()
        self.agree("A Write Was Interrupted", "Restore…")
        self.see("CH341A (ch341:1-5)")
        self.press("Restore…")
        self.agree()
        self.find("Verified")
        self.assertEqual(chip.data, original)
        self.assertEqual(list(self.dir.glob("data/panelsmith/backups/*.unfinished")), [])

    def test_production_ends_on_a_damaged_panel(self):
        original = self.other + BLANK
        chip = Eeprom(original)
        port = self.testbed.plug(Ch341(chip))
        chip.after_cycle = lambda count: count == 3 and port.unplug()
        self.open(PANEL, title="B116XAN06.1")
        self.page("Program")
        self.click("Production")
        self.press("Start Production…")
        self.agree("Start Production?", "Start")
        self.see("No USB adapter is attached")
        self.see("Serial 1 Failed (Damaged)")
        self.see(f"Its backup is {next(self.dir.glob('data/panelsmith/backups/*.bin'))}")
        self.assertNotEqual(chip.data, original)

        port.plug()
        self.press("Restore…")
        self.agree()
        self.find("Verified")
        self.assertEqual(chip.data, original)

    def test_a_newcomer_with_no_hardware(self):
        image = self.dir / "data/panelsmith/simulated-eeprom.bin"
        self.open(PANEL, title="B116XAN06.1")
        self.page("Program")
        self.see("This is a simulation")
        self.press("Write to Chip…")
        self.agree("Write to the Simulated EEPROM?")
        self.find("Verified")
        self.assertEqual(image.read_bytes(), self.edid + BLANK)

        for name in "20200101-later.bin", "20200101-later.json":
            (image.parent / "backups" / name).write_text('{"version": 99}'.ljust(256))
        self.click("Backups")
        self.see("20200101-later")
        self.click(self.see("Restore the backup of"))
        self.agree()
        self.wait(lambda: image.read_bytes() == BLANK + BLANK, "the restore")
        self.find("Verified")

        self.click("Production")
        self.fill("First serial number", "700")
        self.press("Start Production…")
        self.agree("Start Production?", "Start")
        self.see("Serial 700 Passed")
        self.press("Swap")
        self.see("Serial 701 Passed")
        self.press("Stop")
        self.see("Production Stopped")
        (log,) = self.dir.glob("*-production.csv")
        self.assertEqual([(row["serial"], row["outcome"]) for row in csv.DictReader(log.read_text().splitlines())],
                         [("700", "verified"), ("701", "verified")])

        self.click("Write-protect it")
        self.press("Write to Chip…")
        self.agree()
        self.see("write-protected")
        self.click("Write-protect it")
        self.click("Keep serial number and date", "list item")
        self.press("Write to Chip…")
        self.see("already holds these bytes")
        self.assertEqual(image.read_bytes()[12:16], (701).to_bytes(4, "little"))


class BoardHeader(GuiTest, linux_buses.Computer):
    def test_its_caution_is_in_the_list_and_in_the_question(self):
        node = self.install(1, linux_buses.PiHeader(Eeprom(BLANK + BLANK)))
        self.start(PANEL, env=self.testbed.env, title="B116XAN06.1")
        self.page("Program")
        self.see("/dev/i2c-1: This bus may be")
        self.click(node.name, "list item")
        self.see("Wiring diagram")
        self.click("Write to Chip…", "push button")
        self.see("Write to the Chip on Synopsys")
        self.assertTrue(any("an inner bus" in widget.name for widget in self.windows()[0].walk()))
        self.assertEqual(node.chip.write_cycles, 0)
