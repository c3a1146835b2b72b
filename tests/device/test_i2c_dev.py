"""/dev/i2c-N: which buses are opened, and what is said of those that misbehave."""

import errno
import json

from device import linux_buses
from device.linux_buses import FUNC_SMBUS_BYTE_DATA, Computer, Node, variant
from device.usb.models import Eeprom
from device.usb.samples import edid, filled

PANEL = "panel:b116xan06.1"
BLANK = b"\xff" * 256
OLD = filled(edid("OLD"))


class I2cDev(Computer):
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
        node = self.add_bus(3, "soc", "DesignWare HDMI", linux_buses.DwHdmi(Eeprom(contents)))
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
        self.put("devices/board/i2c-4/4-0052/name", "ee1004")
        for number, node in enumerate(nodes):
            done = self.cli("write", PANEL, "--adapter", f"i2c:{number}", "--yes", "--force", status=3)
            self.assertIn("SPD", done.stderr)
            self.assertEqual(node.transfers, 0)

    def test_an_address_that_a_driver_owns(self):
        node = self.add_bus(1, "board", "bcm2835", Node(Eeprom(BLANK), owned=True))
        self.assertIn("kernel driver", self.cli("read", "-a", "i2c:1", "-o", "x.bin", status=3).stderr)
        self.assertEqual(node.transfers, 0)
        self.cli("read", "-a", "i2c:9", "-o", "x.bin", status=3)

    def assert_written(self, number, node, *options):
        before = bytes(self.install(number, node).chip.data)
        self.cli("write", PANEL, "-a", f"i2c:{number}", "--yes", *options)
        self.cli("convert", PANEL, "-o", "edid.bin")
        self.assertEqual(node.chip.data, (self.dir / "edid.bin").read_bytes() + before[128:])

    def read_error(self, adapter, *options):
        return self.cli("read", "-a", adapter, "-o", "x.bin", *options, status=3).stderr

    def test_every_way_to_tell_a_nak(self):
        for number, code in enumerate([errno.ENXIO, errno.EREMOTEIO, errno.EIO, errno.ETIMEDOUT,
                                       errno.EPROTO, errno.ECONNREFUSED]):
            model = variant(Node, address_nak=code, data_nak=code)
            self.assert_written(number, model(Eeprom(OLD)))
            self.install(10 + number, model(None))
            self.assertIn("No chip", self.read_error(f"i2c:{10 + number}"))

    def test_a_busy_chip_is_waited_for_whatever_the_errno(self):
        for number, code in enumerate([errno.EAGAIN, errno.EBUSY, errno.ECOMM]):
            self.assert_written(number, variant(Node, address_nak=code)(Eeprom(OLD)))

    def test_every_way_to_refuse_a_long_message(self):
        for number, (code, max_write, max_read) in enumerate([
                (errno.E2BIG, 12, 255), (errno.EINVAL, 3, 255), (errno.EOPNOTSUPP, 2, 32)]):
            model = variant(linux_buses.RadeonAux, too_long=code, max_write=max_write, max_read=max_read)
            self.assert_written(number, model(Eeprom(BLANK, page=16)))

    def test_a_byte_at_a_time_costs_one_cycle_for_each_byte(self):
        node = linux_buses.DwHdmi(Eeprom(OLD))
        self.assert_written(1, node)
        self.assertEqual(node.chip.write_cycles, sum(a != b for a, b in zip(OLD, node.chip.data)))
        self.assert_written(2, variant(linux_buses.DwHdmi, name="an unfamiliar name")(Eeprom(OLD)))

    def test_a_bus_that_can_only_read(self):
        self.install(1, linux_buses.InnoHdmi(Eeprom(OLD)))
        done = self.cli("write", PANEL, "-a", "i2c:1", "--yes", status=3)
        self.assertIn("unchanged: The chip is as it was", done.stdout)
        self.assertIn("can only read", done.stderr)

    def test_a_board_s_header_opens_with_force(self):
        node = self.install(1, linux_buses.PiHeader(Eeprom(OLD)))
        self.assertIn("--force", self.cli("adapters").stdout)
        self.assertIn("--force", self.read_error("i2c:1"))
        self.assertIn("--force", self.cli("write", PANEL, "-a", "i2c:1", "--yes", status=3).stderr)
        self.assertEqual(node.requests, 0)
        self.cli("read", "-a", "i2c:1", "--force", "-o", "old.bin")
        self.cli("verify", "old.bin", "-a", "i2c:1", "--force")
        self.assert_written(2, linux_buses.PiHeader(Eeprom(OLD)), "--force")

    def test_the_same_controller_inside_a_pc_stays_closed(self):
        self.put("devices/lpss/class", "0x0c8000")
        nodes = [self.install(1, variant(linux_buses.PiHeader, parent="lpss/i2c_designware.0")(Eeprom(BLANK))),
                 self.install(2, variant(linux_buses.PiHeader, parent="chipset")(Eeprom(BLANK))),
                 self.install(3, linux_buses.PiHeader(Eeprom(BLANK)))]
        self.put(f"devices/{nodes[2].parent}/i2c-3/3-0051/name", "spd5118")
        for number, node in enumerate(nodes, 1):
            self.assertIn("SPD", self.read_error(f"i2c:{number}", "--force"))
            self.assertEqual(node.requests, 0)

    def test_advice_fits_the_connector(self):
        for number, (model, code, advice) in enumerate([
                (linux_buses.RadeonAux, errno.ETIMEDOUT, "powered down"),
                (linux_buses.RadeonAux, errno.EBUSY, "powered down"),
                (variant(Node, name="dpu_dp_aux", parent="soc", connector=None), errno.ETIMEDOUT, "powered down"),
                (Node, errno.ENXIO, "switched on")]):
            self.install(number, variant(model, address_nak=code)(None))
            message = self.read_error(f"i2c:{number}")
            self.assertIn(advice, message)
            self.assertNotIn("SDA", message)

    def test_a_connector_of_amdgpu_leads_to_its_aux_bus(self):
        self.add_bus(1, "other-gpu", "AMDGPU DM aux hw bus 1", Node(None))
        for number, name, chip in ((2, "i2c hw bus 0", Eeprom(BLANK)), (3, "i2c hw bus 1", None),
                                   (4, "aux hw bus 0", None), (5, "aux hw bus 1", Eeprom(OLD))):
            self.add_bus(number, "gpu", f"AMDGPU DM {name}", Node(chip))
        self.add_connector("HDMI-A-1", ddc=2)
        self.add_connector("eDP-1", ddc=3)
        for connector, contents in ("eDP-1", OLD), ("HDMI-A-1", BLANK):
            self.cli("read", "-a", f"i2c:{connector}", "--all", "-o", "read.bin")
            self.assertEqual((self.dir / "read.bin").read_bytes(), contents)

    def test_nvidia_s_fragment_names_the_option(self):
        for fragment in 4, 8, 16:
            node = self.install(fragment, variant(linux_buses.Nvidia, fragment=fragment)(Eeprom(OLD)))
            for options in (), ("--chip", "24c32"):
                message = self.read_error(f"i2c:{fragment}", *options)
                self.assertIn("RMUseSwI2c", message)
                self.assertNotIn("24C32", message)
            self.assertEqual(node.chip.write_cycles, 0)
        self.assert_written(1, variant(linux_buses.Nvidia, fragment=256)(Eeprom(OLD)))
