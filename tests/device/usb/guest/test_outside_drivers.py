"""A model that agrees only with our own driver proves little. Here other people's drivers use
the models, and panelsmith-cli runs on a real kernel. Run by build-aux/test-guest."""

import json
import pathlib
import re
import subprocess
import sys
import time
import unittest

from support.cli import CliTest
from device.usb import models
from device.usb.guest.machine import Machine
from device.usb.guest.redirector import Redirector
from device.usb.models import Eeprom
from device.usb.samples import edid, filled
from device.usb.testbed import Testbed

OLD, NEW = edid("OLD"), edid("NEW", serial=0x12345678)
PATCH = bytes.fromhex("0123456789abcdef")


class Pyftdi(CliTest):
    def check(self, model, product):
        before = filled(OLD, 512)
        chip = Eeprom(before, segments=True)
        testbed = Testbed(self)
        adapter = testbed.plug(model(chip)).model
        # Without PYTHONPATH, "usb" is pyusb and not this folder.
        env = self.env | testbed.env | {"PYTHONPATH": ""}
        done = subprocess.run([sys.executable, pathlib.Path(__file__).with_name("pyftdi_client.py"),
                               f"ftdi://ftdi:{product}/1", PATCH.hex()],
                              env=env, capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout),
                         {"answering": [0x50], "contents": before[:256].hex(),
                          "written": PATCH.hex(), "segment": before[384:].hex()})
        self.assertEqual(chip.data, before[:16] + PATCH + before[24:])
        self.assertAlmostEqual(adapter.bus.fastest_khz, 100)

    def test_ft232h(self):
        self.check(models.Ft232h, "232h")

    def test_ft2232h(self):
        self.check(models.Ft2232h, "2232h")

    def test_ft4232h(self):
        self.check(models.Ft4232h, "4232h")


class Linux(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.machine = Machine()
        cls.addClassCleanup(cls.machine.close)
        cls.machine.wait()

    def setUp(self):
        self.sh(f"rm -rf ~/.local ~/*; echo {NEW.hex()} | xxd -r -p > new.bin")

    def sh(self, command, status=0):
        actual, output = self.machine.run(command)
        if actual != status:
            self.fail(f"{command}: status {actual}\n{output}\n{self.machine.run('dmesg | tail')[1]}")
        return output

    def until(self, command):
        deadline = time.monotonic() + 60
        while self.machine.run(command)[0] and time.monotonic() < deadline:
            time.sleep(0.3)
        return self.sh(command)

    def plug(self, model):
        present = f"grep -qs {model.product_id:04x} /sys/bus/usb/devices/*/idProduct"
        redirector = Redirector(self.machine.usb_socket, model)
        redirector.start()
        self.addCleanup(lambda: self.assertFalse("\n".join(model.mistakes)))
        self.addCleanup(self.until, f"! {present}")
        self.addCleanup(redirector.unplug)
        self.until(f"{present} && ls /sys/bus/usb/devices/*-[1-9]:1.0 /dev/bus/usb/*/*")
        return model.bus.chip

    def find_bus(self, name):
        path = self.until(f"grep -ls '{name}' /sys/class/i2c-dev/*/name")
        # The bus appears before its driver has finished probing, which this file waits for.
        self.sh("cat /sys/bus/usb/devices/*/bConfigurationValue")
        return re.search(r"i2c-(\d+)", path)[1]

    def read_with_linux(self, bus, offset, count):
        return bytes.fromhex(self.sh(f"i2ctransfer -y {bus} w1@0x50 {offset} r{count}")
                             .replace("0x", ""))

    def check_linux_driver(self, chip, bus):
        before = bytes(chip.data)
        self.assertEqual(self.read_with_linux(bus, 0, 128), before[:128])
        dump = self.sh(f"i2cdump -y -r 0x80-0x9f {bus} 0x50 b").splitlines()[1:]
        self.assertEqual(bytes.fromhex("".join(row[4:51] for row in dump)), before[128:160])
        self.sh(f"i2ctransfer -y {bus} w1@0x51 0", status=1)
        self.sh(f"i2ctransfer -y {bus} r1@0x51", status=1)
        self.sh(f"i2ctransfer -y {bus} w9@0x50 0xf0 {' '.join(map(str, PATCH))}")
        self.assertEqual(chip.data, before[:0xF0] + PATCH + before[0xF8:])
        self.assertEqual(self.read_with_linux(bus, 0xF0, 8), PATCH)

    def check_panelsmith(self, chip, adapter):
        chip.data[:128] = OLD
        before = bytes(chip.data)
        self.sh(f"rm -f old.bin; panelsmith-cli read --adapter {adapter} -o old.bin")
        self.assertEqual(bytes.fromhex(self.sh("xxd -p old.bin")), OLD)
        self.assertIn("verified", self.sh(f"panelsmith-cli write new.bin --adapter {adapter} --yes").lower())
        self.assertEqual(chip.data, NEW + before[128:])

    def check(self, model, bus_name, **quirks):
        chip = self.plug(model(Eeprom(filled(OLD)), **quirks))
        bus = self.find_bus(bus_name)
        self.check_linux_driver(chip, bus)
        self.check_panelsmith(chip, f"i2c:{bus}")
        # Our own driver takes the adapter from Linux's, which has to work again afterwards.
        self.check_panelsmith(chip, model.kind)
        self.assertEqual(self.read_with_linux(self.find_bus(bus_name), 0, 128), NEW)

    def test_mcp2221(self):
        # Linux 6.1 cancels while it probes, so the chips that it works with do not wedge.
        self.check(models.Mcp2221, "MCP2221", wedges_when_unused=False)

    def test_cp2112(self):
        self.check(models.Cp2112, "CP2112", slow_polls=2)

    def test_ft260(self):
        self.check(models.Ft260, "FT260")

    def test_tiny_usb(self):
        self.check(models.TinyUsb, "i2c-tiny-usb")

    def test_tiny_usb_rp2040(self):
        self.check(models.TinyUsbRp2040, "i2c-tiny-usb")

    def test_e_ddc(self):
        long = edid("LONG", extensions=3)
        self.plug(models.TinyUsb(Eeprom(long, segments=True)))
        bus = self.find_bus("i2c-tiny-usb")
        last = self.sh(f"i2ctransfer -y {bus} w1@0x30 1 w1@0x50 0x80 r128")
        self.assertEqual(bytes.fromhex(last.replace("0x", "")), long[384:])
        # Some kernel drivers put a STOP between messages, so only a display's bus is trusted.
        for adapter, status, size in (f"i2c:{bus}", 1, 256), ("tiny-usb", 0, 512):
            self.sh(f"panelsmith-cli read --adapter {adapter} -o {size}.bin", status)
            self.assertEqual(bytes.fromhex(self.sh(f"xxd -p {size}.bin")), long[:size])

    def test_ch341_through_a_real_usb_stack(self):
        self.check_panelsmith(self.plug(models.Ch341(Eeprom(filled(OLD)))), "ch341")

    def test_ch347_through_a_real_usb_stack(self):
        self.check_panelsmith(self.plug(models.Ch347T(Eeprom(filled(OLD)))), "ch347")

    def test_ftdi_gets_its_serial_port_back(self):
        chip = self.plug(models.Ft232h(Eeprom(filled(OLD))))
        self.until("ls /dev/ttyUSB0")
        self.check_panelsmith(chip, "ftdi")
        self.until("ls /dev/ttyUSB0")

    def test_the_mainboard_smbus_is_refused(self):
        bus = self.find_bus("SMBus I801")
        dump = f"i2cdump -y {bus} 0x50 b"
        before = self.sh(dump)
        self.assertNotIn("XX", before)
        for command in "read -o spd.bin", "write new.bin --yes --force":
            self.assertIn("SMBus", self.sh(f"panelsmith-cli {command} --adapter i2c:{bus}", status=3))
        self.assertEqual(self.sh(dump), before)
