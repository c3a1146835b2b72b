"""`diagnose` through every modelled adapter, its saved reports, and the 5 V warning."""

import errno
import itertools
import json
import os
import pty
import subprocess

from support.cli import CLI, SOURCE, CliTest
from device.linux_buses import Computer, DwHdmi, Node, Nvidia, PiHeader, RadeonAux, variant
from device.usb import models
from device.usb.models import Eeprom
from device.usb.samples import edid, filled, sealed
from device.usb.testbed import TestbedTest

REPORTS = SOURCE / "tests/device/reports"
SERIAL, SERIAL_TEXT, ADAPTER_SERIAL = 0x5A17C3E9, b"SN7Q4X9Z2K", "00C0FFEE"
PLAIN = edid("PANEL", serial=SERIAL)
EDID = sealed(PLAIN[:90] + b"\0\0\0\xff\0" + (SERIAL_TEXT + b"\n").ljust(13) + PLAIN[108:])
ADAPTERS = (models.Ch341, models.Ch347T, models.Mcp2221, models.Cp2112, models.Ft232h, models.Ft260,
            models.TinyUsb)


class LooseChip(Eeprom):
    """Byte 0x42 loses a bit at every third reading."""

    readings = 0

    def next_byte(self):
        byte = super().next_byte()
        spoiled = byte is not None and self.pointer == 0x42 and self.readings % 3 == 2
        return byte ^ 4 if spoiled else byte

    def byte_sent(self, acknowledged):
        self.readings += self.pointer == 0x42
        super().byte_sent(acknowledged)


class Adapters(TestbedTest):
    def attach(self, model, chip, location="1-4", **quirks):
        for port in self.testbed.ports[1:]:
            port.unplug()
        self.model = model(chip, serial=ADAPTER_SERIAL, **quirks)
        self.testbed.plug(self.model, location)
        return self.model.bus

    def diagnose(self, verdict, *words):
        """Also checks the report, and that the chip is as it was."""
        chip = self.model.bus.chip
        text = self.cli("diagnose", "-a", self.model.kind, "-o", "report.json",
                        status=0 if verdict == "healthy" else 3).stdout
        for expected in f"\n{verdict}: ", *words:
            self.assertIn(expected, text)
        self.assertEqual(chip.write_cycles if chip else 0, 0)
        report = (self.dir / "report.json").read_text()
        for secret in (SERIAL.to_bytes(4, "little").hex(), SERIAL_TEXT[:4].hex(), SERIAL_TEXT.decode(),
                       ADAPTER_SERIAL, str(self.dir)):
            self.assertNotIn(secret, report)
        self.assertEqual(self.json("diagnose", "--replay", "report.json")["verdict"], verdict)

    def check(self, model):
        bus = self.attach(model, Eeprom(filled(EDID)))
        self.diagnose("healthy", f"{model.vendor_id:04x}:{model.product_id:04x}", "come from 0x50.",
                      "reads of the first 256 bytes agree", "24C02", "PANEL")
        bus.sda_low = True
        self.diagnose("stuck-line", "pull-up")
        self.attach(model, None)
        self.diagnose("empty-bus", "Nothing answers at 0x50 to 0x57", "not swapped")
        self.attach(model, LooseChip(filled(EDID)))
        self.diagnose("bad-contact", "at 0x42.", "Check the clip", "Do not write")

    def test_a_chip_that_misses_calls(self):
        bus = self.attach(models.Ch341, Eeprom(filled(EDID)))
        bus.deaf = itertools.cycle([False] * 4 + [True]).__next__
        self.diagnose("bad-contact", "failed", "Check the clip")

    def test_an_adapter_that_does_not_open(self):
        self.attach(models.Ft232h, Eeprom(filled(EDID)), joined=False)
        self.diagnose("adapter-failed", "AD1 and AD2")

    def ask(self, answer, *words):
        """Returns what was said up to the question."""
        keyboard, terminal = pty.openpty()
        os.write(keyboard, answer + b"\n")
        done = subprocess.run([CLI, *words], stdin=terminal, capture_output=True, text=True,
                              cwd=self.dir, env=self.env, timeout=300)
        os.close(keyboard)
        os.close(terminal)
        return done.stderr[:done.stderr.index("[y/N]")]

    def test_five_volts_until_the_user_has_agreed(self):
        for name in "ab":
            (self.dir / name).write_bytes(edid(name))
        self.attach(models.Ch341, Eeprom(filled(EDID)))
        self.assertIn("5 V", self.cli("write", "a", "--yes").stderr)
        self.assertIn("5 V", self.ask(b"n", "production", "b", "--log", "log.csv"))
        self.assertIn("5 V", self.ask(b"n", "write", "b"))
        self.assertIn("5 V", self.ask(b"y", "write", "b"))
        self.assertNotIn("5 V", self.ask(b"n", "write", "a"))
        for model, location, warned in ((models.Ch341, "1-5", True), (models.TinyUsb, "1-4", True),
                                        (models.Ch347T, "1-4", False)):
            self.attach(model, Eeprom(filled(EDID)), location)
            self.assertEqual("5 V" in self.ask(b"n", "write", "a"), warned)


for each in ADAPTERS:
    setattr(Adapters, f"test_{each.__name__.lower()}", lambda self, model=each: self.check(model))


class LinuxBuses(Computer):
    def test_the_verdict_fits_the_bus(self):
        def wired(code):
            return variant(Node, name="some i2c", parent="soc", connector=None, eddc=False, address_nak=code)

        sound = [Node, DwHdmi, RadeonAux, variant(RadeonAux, address_nak=errno.ETIMEDOUT),
                 *map(wired, (errno.EPROTO, errno.ETIMEDOUT, errno.EIO, errno.EAGAIN))]
        cases = [(model(Eeprom(filled(EDID))), "healthy", "read the chip") for model in sound] + [
            (variant(RadeonAux, address_nak=errno.ETIMEDOUT)(None), "empty-bus", "powered down"),
            (variant(RadeonAux, address_nak=errno.EBUSY)(None), "empty-bus", "powered down"),
            (Node(None), "empty-bus", "switched on"),
            (wired(errno.EPROTO)(None), "empty-bus", "not swapped"),
            (Nvidia(Eeprom(filled(EDID))), "unreadable", "RMUseSwI2c")]
        for number, (node, verdict, advice) in enumerate(cases):
            self.install(number, node)
            result = self.json("diagnose", "-a", f"i2c:{number}", "-o", "report.json",
                               status=0 if verdict == "healthy" else 3)
            self.assertEqual(result["verdict"], verdict, number)
            self.assertIn(advice, result["advice"])
            self.assertNotIn("kHz", self.cli("diagnose", "--replay", "report.json").stdout)

    def test_a_header_needs_force(self):
        node = self.install(1, PiHeader(Eeprom(filled(EDID))))
        self.assertIn("--force", self.cli("diagnose", "-a", "i2c:1", status=3).stderr)
        self.assertEqual(node.requests, 0)
        self.cli("diagnose", "-a", "i2c:1", "--force")

    def test_a_mainboard_bus_stays_closed(self):
        node = self.add_bus(0, "chipset", "SMBus I801 adapter at efa0", Node(Eeprom(filled(EDID))))
        done = self.cli("diagnose", "-a", "i2c:0", "--force", status=3)
        self.assertIn("SPD", done.stderr)
        self.assertEqual(node.requests, 0)


class Reports(CliTest):
    def test_every_kept_report_replays(self):
        paths = sorted(REPORTS.glob("*.json"))
        self.assertTrue(paths)
        for path in paths:
            self.assertEqual(self.json("diagnose", "--replay", path)["verdict"],
                             json.loads(path.read_text())["verdict"], path.name)

    def replay(self, status, words, **changes):
        report = json.loads((REPORTS / "modelled-ch341-bad-contact.json").read_text())
        (self.dir / "changed.json").write_text(json.dumps(report | changes))
        self.assertIn(words, self.cli("diagnose", "--replay", "changed.json", status=status).stderr)

    def test_a_replay_can_fail(self):
        self.replay(1, "bad-contact", verdict="healthy")
        self.replay(2, "no answer", trace=[])
        self.replay(2, "should have 4", trace=[{"address": 80, "read": 4, "result": "ok"}])
        self.replay(2, "not replayed", replays=False)
        self.replay(2, "later version", version=2)
        self.replay(2, "not the report", format="other")

    def test_the_report_does_not_replace_the_simulated_chip(self):
        (self.dir / "chip.bin").write_bytes(EDID)
        self.cli("diagnose", "-a", "virtual:chip.bin", "-o", "chip.bin", status=2)
        self.assertEqual((self.dir / "chip.bin").read_bytes(), EDID)
