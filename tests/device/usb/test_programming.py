"""One suite for every adapter, through panelsmith-cli and real libusb, with the faults that users
have reported. Whatever happens, the stated outcome has to match what the modelled chip holds."""

import itertools
import json
import math
import os
import pathlib
import re
import signal
import subprocess
import time

from support.cli import CLI
from device.usb import models
from device.usb.models import Eeprom, ftdi
from device.usb.models.targets import Controller, Ram
from device.usb.samples import edid, filled
from device.usb.testbed import TestbedTest

OLD, NEW = edid("OLD"), edid("NEW PANEL 13\"", serial=0x12345678)
SPD = bytes.fromhex("92110b03").ljust(256, b"\0")


def wait_until_asleep(pid):
    """Until no thread runs, and none has run since the look before."""
    def look():
        return [re.findall(r"^(?:State|\w*ctxt_switches):\s*(\w+)", status.read_text(), re.MULTILINE)
                for status in pathlib.Path(f"/proc/{pid}/task").glob("*/status")]

    before = None
    while (now := look()) != before or any(state == "R" for state, *_ in now):
        before = now
        time.sleep(0.002)


class Bench(TestbedTest):
    def attach(self, chip, model=None):
        """Plugs in a new adapter with this chip on it."""
        for port in self.testbed.ports[1:]:
            port.unplug()
        self.chip, self.model = chip, (model or self.make)(chip)
        self.bus, self.port = self.model.bus, self.testbed.plug(self.model)
        self.adapter = "--adapter", self.model.kind

    def write(self, outcome, *options, contents=NEW):
        """Returns the messages."""
        (self.dir / "new.bin").write_bytes(contents)
        before = bytes(self.chip.data) if self.chip else None
        self.process = subprocess.Popen(
            [CLI, "write", "new.bin", *self.adapter, "--yes", "--json", *options], cwd=self.dir,
            env=self.env, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        output, messages = self.process.communicate(timeout=300)
        self.assertEqual(self.process.returncode, 0 if outcome == "verified" else 3, messages)
        result = json.loads(output)
        self.assertEqual(result["outcome"], outcome, messages)
        if outcome == "verified":
            self.assertEqual(self.chip.data, contents + before[len(contents):])
        elif outcome == "damaged":
            self.assertTrue(os.path.isfile(result["backup"]))
        elif self.chip:
            self.assertEqual(self.chip.data, before)
        self.assertTrue(self.port.given_back or not self.port.present)
        self.assertLessEqual(self.bus.fastest_khz, 100)
        return messages

    def refuse(self, cause, *options):
        self.assertIn(cause, self.write("unchanged", *options))
        self.assertEqual(self.chip.write_cycles if self.chip else 0, 0)

    def restore(self, original):
        self.chip.after_cycle = lambda count: None
        self.cli("restore", *self.adapter, "--yes")
        self.assertEqual(self.chip.data, original)

    def after_cycle(self, wanted, action):
        self.chip.after_cycle = lambda count: action() if count == wanted else None


class Common:
    """`make` builds the model."""

    calls_between_naks = 16

    def test_read_write_and_verify(self):
        self.attach(Eeprom(filled(OLD)))
        self.cli("read", *self.adapter, "-o", "old.bin")
        self.assertEqual((self.dir / "old.bin").read_bytes(), OLD)
        self.assertEqual(self.chip.write_cycles, 0)
        self.write("verified")
        self.cli("verify", "old.bin", *self.adapter, status=1)

    def test_sporadic_naks_small_pages_and_a_damaged_header(self):
        self.attach(Eeprom(b"\x50" + OLD[1:], page=4))
        self.bus.deaf = itertools.cycle([True] + [False] * self.calls_between_naks).__next__
        self.write("verified")

    def test_an_empty_bus_is_not_a_blank_chip(self):
        self.attach(None)
        self.assertIn("No chip", self.cli("read", *self.adapter, "-o", "x.bin", status=3).stderr)
        self.assertFalse((self.dir / "x.bin").exists())
        self.bus.chip = self.chip = Eeprom(OLD, address=0x54)
        self.refuse("0x54")
        self.assertEqual(list(self.dir.glob("data/panelsmith/backups/*")), [])

    def test_a_line_that_stays_low(self):
        self.attach(Eeprom(OLD))
        self.bus.sda_low = True
        self.refuse("stays low")
        self.bus.scl_low = True  # as without pull-up resistors
        self.refuse("pull-up")

    def test_write_protection(self):
        for protection in "silent", "refusing":
            self.attach(Eeprom(OLD, protection=protection))
            self.assertIn("WP pin", self.write("unchanged"))

    def test_a_hidden_chip_ends_as_it_began(self):
        for size, offset_bytes in (256, 1), (4096, 2):
            real = Eeprom(filled(OLD, size), offset_bytes=offset_bytes)
            self.attach(Controller(real))
            messages = self.write("unchanged")
            self.assertEqual(real.data, filled(OLD, size))
            self.assertIn("hidden", messages)

    def test_a_target_that_stores_at_once_changes_only_in_a_write(self):
        self.attach(Ram(filled(OLD)))
        (self.dir / "new.bin").write_bytes(NEW)
        for command in ("read", "-o", "x.bin"), ("verify", "new.bin"), ("write", "new.bin", "--dry-run"):
            self.cli(*command, *self.adapter, "--chip", "24c64", status=3)
            self.assertEqual(self.chip.data, filled(OLD))
        self.write("verified")

    def test_a_write_to_a_partly_protected_chip_is_rolled_back(self):
        self.attach(Eeprom(OLD, protection=range(64, 96)))
        self.write("rolled-back")

    def test_naks_from_one_page_on(self):
        self.attach(Eeprom(OLD))
        self.after_cycle(2, lambda: setattr(self.chip, "ready_at", math.inf))
        self.write("damaged")
        self.assertNotIn(self.chip.data, (OLD, NEW))

    def test_unplugged_in_mid_write_and_restored(self):
        self.attach(Eeprom(OLD))
        self.after_cycle(2, self.port.unplug)
        self.assertIn("unplugged", self.write("damaged"))
        self.assertNotIn(self.chip.data, (OLD, NEW))
        self.port.plug()
        self.restore(OLD)

    def test_cancelled_in_mid_write(self):
        self.attach(Eeprom(OLD))

        def interrupt():
            self.process.send_signal(signal.SIGINT)
            wait_until_asleep(self.process.pid)  # Other threads take the signal, and pass it on.

        self.after_cycle(1, interrupt)
        self.write("rolled-back")
        self.assertTrue(self.bus.free and not self.bus.held)

    def test_a_wrong_offset_width_is_refused(self):
        self.attach(Eeprom(filled(OLD)))
        self.refuse("one-byte offsets", "--chip", "24C32")
        self.attach(Eeprom(filled(OLD, 4096), page=32, offset_bytes=2))
        self.refuse("", "--chip", "24C16")

    def test_memory_spd_and_foreign_data_are_left_alone(self):
        self.attach(Eeprom(SPD, lockable=True))
        self.refuse("SPD", "--force")
        self.assertIsNone(self.chip.protection)
        self.attach(Eeprom(filled(b"", 128)))
        if "--force" not in self.adapter:
            self.refuse("--force")

    def test_e_ddc_where_the_adapter_can(self):
        long = edid("LONG", extensions=2)
        self.attach(Eeprom(filled(long, 512), segments=True))
        self.cli("read", *self.adapter, "-o", "long.bin", status=0 if self.model.eddc else 1)
        self.assertEqual((self.dir / "long.bin").read_bytes(), long if self.model.eddc else long[:256])


def suite(model, **quirks):
    return type("Suite", (Common, Bench), {"make": staticmethod(lambda chip: model(chip, **quirks))})


class Ch341(suite(models.Ch341)):
    def test_a_blank_chip_with_wrapping_pages(self):
        self.attach(Eeprom(b"\xff" * 128, page=8))
        self.write("verified")


class Ch347(suite(models.Ch347F)):
    def test_sixteen_byte_pages_and_banks(self):
        self.attach(Eeprom(OLD.ljust(512, b"\xff"), page=16), models.Ch347Hid)
        self.write("verified", contents=edid("LONG", extensions=2))

    def test_a_status_that_always_says_nak(self):
        self.attach(Eeprom(OLD))
        self.model.always_nak = True
        self.refuse("No chip")

    def test_two_byte_offsets(self):
        self.attach(Eeprom(filled(OLD, 4096), page=32, offset_bytes=2))
        self.write("verified")

    def test_a_segment_that_stays_set(self):
        long = edid("LONG", extensions=3)
        self.attach(Eeprom(long, segments="sticky"))
        for _ in range(2):
            self.cli("read", *self.adapter, "-o", "long.bin")
            self.assertEqual((self.dir / "long.bin").read_bytes(), long)


class Mcp2221(suite(models.Mcp2221)):
    def test_gone_just_after_opening_and_back_later(self):
        self.attach(Eeprom(OLD))
        self.port.before_transfer = lambda number: self.port.unplug() if number == 9 else None
        self.refuse("unplugged")
        self.port.plug()
        self.write("verified")


class Cp2112(suite(models.Cp2112, empty_before_data=True)):
    def test_endless_busy(self):
        self.attach(Eeprom(OLD))
        self.model.always_busy = True
        self.refuse("did not finish")

    def test_a_chip_that_would_lock_up(self):
        self.attach(Eeprom(OLD))
        self.model.locks_up = True
        self.write("verified")

    def test_version_1_never_turns_a_read_into_a_write(self):
        self.attach(Eeprom(b"\xff" * 256), lambda chip: models.Cp2112(chip, version=1))
        self.cli("read", *self.adapter, "--all", "-o", "chip.bin")
        self.assertEqual(self.chip.write_cycles, 0)


class Ftdi(suite(models.Ft232h)):
    def test_ad1_and_ad2_not_joined(self):
        self.attach(Eeprom(OLD))
        self.model.joined = False
        self.refuse("AD1 and AD2")

    def test_at_full_speed_without_open_drain(self):
        self.attach(Eeprom(OLD), lambda chip: models.Ft2232h(chip, high_speed=False,
                                                             interfaces=ftdi.ports(2, 64)))
        self.write("verified")


class Ft260(suite(models.Ft260)):
    def test_statuses_that_hide_the_nak_of_a_busy_chip(self):
        for statuses in (0x20,), (0x40,):
            self.attach(Eeprom(OLD), lambda chip: models.Ft260(chip, early_statuses=statuses))
            self.write("verified")


class TinyUsb(suite(models.TinyUsb)):
    def test_the_clone_s_stale_data_is_no_chip(self):
        self.attach(Eeprom(OLD), models.TinyUsbRp2040)
        self.write("verified")
        self.bus.chip = None
        self.assertIn("No chip", self.cli("read", *self.adapter, "-o", "x.bin", status=3).stderr)


class Choosing(Bench):
    def listed(self):
        lines = map(json.loads, self.cli("adapters", "--json").stdout.splitlines())
        return {line["adapter"]: line for line in lines if line["kind"] != "i2c"}

    def read(self, *options, status=0):
        done = self.cli("read", *options, "-o", "read.bin", status=status)
        return done.stderr if status else (self.dir / "read.bin").read_bytes()

    def test_by_serial_or_port(self):
        self.testbed.plug_hub("1-3")
        self.testbed.plug(models.Cp2112(Eeprom(OLD), serial="A1"), "1-10")
        self.testbed.plug(models.Cp2112(Eeprom(NEW), serial="B2"), "1-3.2")
        self.testbed.plug(models.Bystander(vendor_id=0x1A86, product_id=0x7523), "1-5")
        self.assertEqual([(spec, line["name"], line["serial"]) for spec, line in self.listed().items()],
                         [("cp2112:1-3.2", "CP2112", "B2"), ("cp2112:1-10", "CP2112", "A1")])
        self.assertEqual([port.requests for port in self.testbed.ports], [0] * 5)
        self.assertIn("cp2112:1-10", self.read(status=2))
        self.assertEqual(self.read("--adapter", "cp2112:A1"), OLD)
        self.assertEqual(self.read("--adapter", "cp2112:1-3.2"), NEW)

    def test_a_serial_number_cannot_steer_the_terminal(self):
        self.testbed.plug(models.Cp2112(serial="\x1b[2Jé"))
        self.assertNotIn("\x1b", self.cli("adapters").stdout)

    def test_ftdi_only_when_picked(self):
        port = self.testbed.plug(models.Ft232h(Eeprom(NEW)))
        self.assertIn("JTAG", self.read(status=3))
        self.testbed.plug(models.Ch341(Eeprom(OLD)), "1-5")
        self.assertEqual(self.read(), OLD)
        self.assertEqual(port.requests, 0)
        self.assertEqual(self.read("--adapter", "ftdi"), NEW)

    def test_the_wrong_mode_gets_its_remedy(self):
        for kind, remedy, identity in (
                ("ch341", "jumper", {"vendor_id": 0x1A86, "product_id": 0x5523}),
                ("ch341", "jumper", {"vendor_id": 0x4348, "product_id": 0x5523}),
                ("ch341", "printer", {"vendor_id": 0x1A86, "product_id": 0x5584}),
                ("ch347", "mode 1", {"vendor_id": 0x1A86, "product_id": 0x55DA}),
                ("ftdi", "FT2232D", {"vendor_id": 0x0403, "product_id": 0x6010, "release": 0x0500})):
            port = self.testbed.plug(models.Bystander(**identity))
            self.assertIn(remedy, self.listed()[f"{kind}:1-4"]["problem"])
            self.assertIn(remedy, self.read("--adapter", kind, status=3))
            self.assertEqual(port.requests, 0)
            port.unplug()

    def test_no_permission_gets_its_remedy(self):
        self.testbed.plug(models.Ch341(Eeprom(OLD))).node_file.chmod(0o444)
        # Root has to give up its right to ignore the node's mode.
        as_user = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []
        done = subprocess.run([*as_user, CLI, "read", "-o", "x.bin"], cwd=self.dir, env=self.env,
                              capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, 3, done.stderr)
        self.assertIn("60-panelsmith.rules", done.stderr)

    def test_taken_by_another_program(self):
        self.testbed.plug(models.Ch341(Eeprom(OLD))).taken = True
        self.assertIn("Another program", self.read(status=3))
