"""/dev/i2c-N, against a sysfs tree and device nodes that umockdev makes up."""

import errno
import json
import struct

from support.cli import CliTest
from device.usb.models import Bus, Eeprom
from device.usb.samples import edid, filled
from device.usb.testbed import Testbed, UMockdev

I2C_SLAVE, I2C_FUNCS, I2C_RDWR = 0x0703, 0x0705, 0x0707
FUNC_I2C, FUNC_SMBUS_BYTE_DATA = 0x1, 0x180000
MESSAGE = struct.Struct("HHHP")
BUFFER_AT = struct.calcsize("HHH0P")
PANEL = "panel:b116xan06.1"
BLANK = b"\xff" * 256


class Node(UMockdev.IoctlBase):
    """The kernel's side of one bus."""

    def __init__(self, chip, functions=FUNC_I2C, owned=False):
        super().__init__()
        self.chip, self.functions, self.owned = chip, functions, owned
        self.bus = Bus(chip)
        self.requests = self.transfers = 0

    def do_handle_ioctl(self, client):
        self.requests += 1
        request, argument = client.get_request(), client.get_arg()
        result, code = 0, 0
        if request == I2C_FUNCS:
            argument.resolve(0, struct.calcsize("L")).update(0, struct.pack("L", self.functions))
        elif request == I2C_SLAVE:
            code = errno.EBUSY if self.owned else 0
        elif request == I2C_RDWR:
            result, code = self.transfer(argument.resolve(0, struct.calcsize("PI")))
        else:
            code = errno.ENOTTY
        client.complete(-1 if code else result, code)
        return True

    def transfer(self, header):
        self.transfers += 1
        _, count = struct.unpack("PI", bytes(header.retrieve()))
        messages = header.resolve(0, count * MESSAGE.size)
        try:
            for index, (address, reading, length, _) in enumerate(MESSAGE.iter_unpack(bytes(messages.retrieve()))):
                buffer = messages.resolve(index * MESSAGE.size + BUFFER_AT, length)
                if not self.bus.call(address, reading):
                    return 0, errno.ENXIO
                if reading:
                    buffer.update(0, self.bus.read_bytes(length))
                elif not all(self.bus.write(byte) for byte in bytes(buffer.retrieve())):
                    return 0, errno.EREMOTEIO
            return count, 0
        finally:
            self.bus.stop()


class DdcController(Node):
    """Like Linux's dw-hdmi, it takes one offset byte, and stores any more whatever follows them."""

    def __init__(self, chip):
        super().__init__(chip)
        call = self.bus.call
        self.bus.call = lambda address, reading: (chip.latched and self.bus.stop(), call(address, reading))[1]


class I2cDev(CliTest):
    def setUp(self):
        super().setUp()
        self.testbed = Testbed(self)
        self.env.update(self.testbed.env)
        self.sys = self.testbed.root / "sys"
        self.write("devices/gpu/class", "0x030000")
        self.write("devices/chipset/class", "0x0c0500")

    def write(self, path, text):
        (self.sys / path).parent.mkdir(parents=True, exist_ok=True)
        (self.sys / path).write_text(text + "\n")

    def link(self, path, target):
        (self.sys / path).parent.mkdir(parents=True, exist_ok=True)
        (self.sys / path).symlink_to("../" * path.count("/") + target)

    def add_bus(self, number, parent, name, node=None):
        self.write(f"devices/{parent}/i2c-{number}/name", name)
        self.link(f"bus/i2c/devices/i2c-{number}", f"devices/{parent}/i2c-{number}")
        if node:
            (self.testbed.root / "dev").mkdir(exist_ok=True)
            (self.testbed.root / f"dev/i2c-{number}").touch()
            self.testbed.umockdev.attach_ioctl(f"/dev/i2c-{number}", node)
        return node

    def add_connector(self, name, ddc, parent="gpu"):
        self.link(f"devices/{parent}/card0-{name}/ddc", f"devices/{parent}/i2c-{ddc}")
        self.link(f"class/drm/card0-{name}", f"devices/{parent}/card0-{name}")

    def test_buses_are_listed_by_connector_and_left_alone(self):
        nodes = [self.add_bus(0, "chipset", "SMBus I801 adapter at efa0", Node(Eeprom(BLANK))),
                 self.add_bus(3, "gpu", "i915 gmbus dpb", Node(Eeprom(BLANK))),
                 self.add_bus(4, "gpu", "i915 gmbus dpc", Node(Eeprom(BLANK)))]
        self.add_bus(12, "gpu/card0-eDP-1", "AUX A/DDI A/PHY A")
        self.add_connector("HDMI-A-1", ddc=3)
        self.add_connector("eDP-1", ddc=4)
        listed = [json.loads(line) for line in self.cli("adapters", "--json").stdout.splitlines()]
        self.assertEqual([(bus["adapter"], bus["name"]) for bus in listed],
                         [("i2c:3", "HDMI-A-1"), ("i2c:12", "eDP-1"),
                          ("i2c:0", "SMBus I801 adapter at efa0"), ("i2c:4", "i915 gmbus dpc")])
        self.assertIn("modprobe i2c-dev", listed[1]["problem"])
        self.cli("write", PANEL, "--yes", status=3)
        self.assertEqual([node.requests for node in nodes], [0, 0, 0])

    def test_writing_a_display(self):
        node = self.add_bus(3, "gpu", "i915 gmbus dpb", Node(Eeprom(BLANK)))
        self.add_connector("HDMI-A-1", ddc=3)
        self.cli("write", PANEL, "--adapter", "i2c:3", "--yes")
        self.cli("convert", PANEL, "-o", "edid.bin")
        self.assertEqual(node.chip.data, (self.dir / "edid.bin").read_bytes() + BLANK[128:])
        self.cli("verify", PANEL, "--adapter", "i2c:HDMI-A-1")

    def test_reading_never_writes_through_a_system_on_a_chip(self):
        contents = edid("MONITOR", extensions=1)
        node = self.add_bus(3, "soc", "DesignWare HDMI", DdcController(Eeprom(contents)))
        self.add_connector("HDMI-A-1", ddc=3, parent="soc")
        self.cli("read", "-a", "i2c:HDMI-A-1", "--chip", "24c32", "-o", "read.bin", status=3)
        self.assertEqual((node.chip.write_cycles, node.chip.data), (0, contents))
        self.cli("read", "-a", "i2c:HDMI-A-1", "-o", "read.bin")
        self.assertEqual((self.dir / "read.bin").read_bytes(), contents)

    def test_a_graphics_card_finds_two_byte_offsets(self):
        contents = filled(edid("PANEL"), 4096)
        self.add_bus(3, "gpu", "i915 gmbus dpb", Node(Eeprom(contents, offset_bytes=2)))
        self.add_connector("HDMI-A-1", ddc=3)
        self.cli("read", "-a", "i2c:3", "--all", "-o", "all.bin")
        self.assertEqual((self.dir / "all.bin").read_bytes(), contents)

    def test_system_buses_are_refused_outright(self):
        nodes = [self.add_bus(0, "board", "SMBus PIIX4 adapter port 0 at 0b00", Node(Eeprom(BLANK))),
                 self.add_bus(1, "chipset", "an unfamiliar name", Node(Eeprom(BLANK))),
                 self.add_bus(2, "board/i2c-0", "i2c-0-mux (chan_id 1)", Node(Eeprom(BLANK))),
                 self.add_bus(3, "gpu", "AMDGPU SMU 0", Node(Eeprom(BLANK))),
                 self.add_bus(4, "board", "with a module", Node(Eeprom(BLANK))),
                 self.add_bus(5, "board", "byte transfers only", Node(Eeprom(BLANK), FUNC_SMBUS_BYTE_DATA))]
        self.write("devices/board/i2c-4/4-0052/name", "ee1004")
        for number, node in enumerate(nodes):
            done = self.cli("write", PANEL, "--adapter", f"i2c:{number}", "--yes", "--force", status=3)
            self.assertIn("SPD", done.stderr)
            self.assertEqual(node.transfers, 0)

    def test_an_address_that_a_driver_owns(self):
        node = self.add_bus(1, "board", "bcm2835", Node(Eeprom(BLANK), owned=True))
        self.assertIn("kernel driver", self.cli("read", "-a", "i2c:1", "-o", "x.bin", status=3).stderr)
        self.assertEqual(node.transfers, 0)
        self.cli("read", "-a", "i2c:9", "-o", "x.bin", status=3)
