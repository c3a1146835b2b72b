"""Each driver keeps the promises of ps-bus.h, through real libusb, against its model."""

import errno
import itertools
import math
import random
import re

from support.cli import SOURCE
from device.usb import models
from device.usb.models import Eeprom, ftdi
from device.usb.shell import Failure, ShellTest

NOISE = random.Random(1).randbytes(512)
DATA = NOISE[:256]


class Promises:
    """What holds for every adapter. `make` builds the model."""

    def test_moves_the_messages_that_it_offers(self):
        self.open(self.make(Eeprom(NOISE, page=256, segments=True)))
        for length in {1, 2, 32, 33, min(64, self.caps.max_read), self.caps.max_read}:
            self.assertEqual(self.transfer(f"50w00 50r{length}"), NOISE[:length])
        self.transfer("50w10")
        self.assertEqual(self.transfer("50r3"), NOISE[16:19])
        self.assert_fails("UNSUPPORTED", self.transfer, "50w")
        self.assertEqual("EDDC" in self.caps.flags, self.model.eddc)
        if self.model.eddc:
            self.assertEqual(self.transfer("30w01 50w80 50r128"), NOISE[384:])
        self.assertEqual(self.chip.write_cycles, 0)

        payload = NOISE[300:299 + self.caps.max_write]
        self.transfer(f"50w03{payload.hex()}")
        self.ask("close")
        self.assertEqual(self.chip.data, NOISE[:3] + payload + NOISE[3 + len(payload):])
        self.assertEqual(self.chip.write_cycles, 1)
        self.assertAlmostEqual(self.bus.fastest_khz, self.caps.clock_khz)
        self.assertFalse(self.bus.held)
        self.assertTrue(self.port.given_back)

    def test_reports_naks_and_carries_on(self):
        self.open(self.make(Eeprom(DATA, protection="refusing")))
        for messages in "51r1", "51w0001", f"51w00 51r{self.caps.max_read}":
            self.assert_fails("ADDRESS_NAK", self.transfer, messages)
            self.assertEqual(self.transfer("50w20 50r4"), DATA[32:36])
        if "SEES_DATA_NAK" in self.caps.flags:
            self.assert_fails("DATA_NAK", self.transfer, "50w000102")
        if "EDDC" in self.caps.flags:
            self.assert_fails("ADDRESS_NAK", self.transfer, "30w01 50w00 50r8")

        # A chip that misses the offset but answers the read sends bytes from somewhere else.
        self.transfer("50r1")
        self.bus.deaf = itertools.chain([True], itertools.repeat(False)).__next__
        self.assert_fails("ADDRESS_NAK", self.transfer, "50w40 50r4")
        self.assertEqual(self.transfer("50w40 50r4"), DATA[64:68])

    def test_zeros_are_believed_only_on_a_free_bus(self):
        self.open(self.make(Eeprom(bytes(256))))
        self.assertEqual(self.transfer("50w00 50r16"), bytes(16))
        self.bus.sda_low = True
        self.assert_fails(self.when_stuck, self.transfer, "50w00 50r16")
        self.bus.sda_low = False
        self.assertEqual(self.transfer("50w00 50r16"), bytes(16))

    when_stuck = "STUCK"

    def test_a_usb_error_never_completes_a_read_as_a_write(self):
        """A STOP after two offset bytes would store the second in this chip."""
        self.open(self.make(Eeprom(DATA, segments=True, lockable=True)))
        transfers = ["50w0000 50r2" if "REPEATED_START" in self.caps.flags else "50w00 50r2"]
        transfers += ["30w00 50w00 50r2"] * self.model.eddc
        for messages in transfers:
            for nth in itertools.count(1):
                doomed = self.port.transfers + nth
                self.port.before_transfer = lambda number: errno.EPROTO * (number == doomed)
                try:
                    self.transfer(messages)
                except Failure as failure:
                    self.assertEqual(failure.code, "PROTOCOL")
                else:
                    self.assertLess(self.port.transfers, doomed)
                    break
                self.assertEqual(self.transfer("50w08 50r2"), DATA[8:10])
            self.assertGreater(nth, 2)
        self.assertEqual((self.chip.write_cycles, self.chip.protection), (0, None))

    def test_tells_an_unplugged_adapter(self):
        self.open(self.make(Eeprom(DATA)))
        self.port.before_transfer = lambda number: self.port.unplug()
        for _ in range(2):
            self.assertIn("unplugged", self.assert_fails("UNPLUGGED", self.transfer, "50r1"))


def suite(model, **quirks):
    return type("Suite", (Promises, ShellTest),
                {"make": staticmethod(lambda chip: model(chip, **quirks))})


class Ch341(suite(models.Ch341)):
    def test_a_silent_adapter_times_out(self):
        self.open(self.make(Eeprom(DATA)))
        self.model.mute = True
        self.assertIn("stopped answering", self.assert_fails("TIMEOUT", self.transfer, "50r1"))
        self.model.mute = False
        self.assertEqual(self.transfer("50w08 50r2"), DATA[8:10])

    def test_after_a_program_that_died_in_mid_write(self):
        self.plug(self.make(Eeprom(DATA)))
        self.model.write(0x02, bytes.fromhex("aa 61 74 80 a0 83 00 11 22 00"))
        self.open()
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_after_a_program_that_died_in_mid_read(self):
        self.plug(self.make(Eeprom(bytes(8) + DATA[8:])))
        self.model.write(0x02, bytes.fromhex("aa 61 74 81 a1 c2 00"))
        self.assertFalse(self.bus.free)
        self.open()
        self.assertEqual(self.transfer("50w08 50r4"), DATA[8:12])


class Ch347T(suite(models.Ch347T)):
    pass


class Ch347F(suite(models.Ch347F)):
    pass


class Ch347Hid(suite(models.Ch347Hid)):
    pass


class Ch347Jtag(suite(models.Ch347Jtag)):
    pass


class Mcp2221(suite(models.Mcp2221, slow_polls=1)):
    def test_opened_after_a_nak(self):
        self.plug(self.make(Eeprom(DATA)))
        self.model.write(0x03, bytes.fromhex("90 0100 a2 00"))
        self.assertEqual(self.model.state, 0x25)
        self.open()
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_opened_with_a_write_holding_the_bus(self):
        self.plug(self.make(Eeprom(DATA)))
        self.model.write(0x03, bytes.fromhex("94 0200 a0 0000"))
        self.assertEqual(self.model.state, 0x45)
        self.open()
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_opened_wedged_it_is_restarted_and_found_again(self):
        self.plug(self.make(Eeprom(DATA)))
        self.model.write(0x03, bytes.fromhex("10 00 10"))
        self.assertEqual(self.model.state, 0x62)
        self.open()
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])
        self.ask("close")
        self.assertTrue(self.port.given_back)

    def test_a_glitch_from_the_clip_is_cancelled(self):
        self.open(self.make(Eeprom(DATA)))
        self.transfer("50r1")
        self.model.glitched = True
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_either_reading_of_state_21(self):
        self.open(models.Mcp2221(Eeprom(DATA), nak_state=0x21, slow_polls=2))
        for messages in "51r1", "51w00":
            self.assert_fails("ADDRESS_NAK", self.transfer, messages)
            self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])


class Cp2112(suite(models.Cp2112, slow_polls=1, empty_before_data=True)):
    def test_left_waiting_for_ever_with_automatic_sending(self):
        self.plug(self.make(Eeprom(DATA)))
        self.model.set_feature(bytes.fromhex("06 00061a80 02 01 0000 0000 00 0000"))
        self.model.write(0x01, bytes.fromhex("10 a2 0001"))
        self.open()
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_endless_busy_is_cancelled(self):
        self.open(models.Cp2112(Eeprom(DATA), always_busy=True))
        self.assert_fails("TIMEOUT", self.transfer, "50w00 50r4")
        self.model.always_busy = False
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_no_write_read_goes_to_a_missing_or_busy_chip(self):
        self.open(models.Cp2112(Eeprom(DATA), locks_up=True))
        self.assert_fails("ADDRESS_NAK", self.transfer, "51w00 51r4")
        self.transfer("50r1")
        self.transfer("50w0042")
        self.chip.ready_at = math.inf
        self.assert_fails("ADDRESS_NAK", self.transfer, "50w00 50r4")
        self.assertFalse(self.model.mute)


class Cp2112Version1(suite(models.Cp2112, version=1, counts_received=False)):
    pass


class Ft232h(suite(models.Ft232h, slow_polls=1)):
    def test_ad1_and_ad2_not_joined(self):
        self.open(models.Ft232h(Eeprom(DATA), joined=False))
        self.assertIn("AD1 and AD2", self.assert_fails("WRONG_MODE", self.transfer, "50r1"))

    def test_is_a_serial_port_again_afterwards(self):
        self.open(self.make(None))
        self.assertTrue(self.model.mpsse)
        self.ask("close")
        self.assertFalse(self.model.mpsse)


class Ft2232hAtFullSpeed(suite(models.Ft2232h, high_speed=False, interfaces=ftdi.ports(2, 64))):
    pass


class Ft4232h(suite(models.Ft4232h)):
    pass


class Ft260(suite(models.Ft260, early_statuses=(0x01, 0x40), enabled=False)):
    def test_a_false_first_status_hides_no_nak(self):
        self.open(models.Ft260(Eeprom(DATA), early_statuses=(0x20,)))
        for messages in "51w0000", "51r60":
            self.assert_fails("ADDRESS_NAK", self.transfer, messages)

    def test_a_failed_read_that_sends_no_data(self):
        self.open(models.Ft260(Eeprom(DATA), junk_after_nak=False))
        self.assert_fails("ADDRESS_NAK", self.transfer, "51r1")
        self.assertEqual(self.transfer("50w00 50r4"), DATA[:4])

    def test_strapped_for_uart(self):
        self.assertIn("DCNF0", self.assert_fails("WRONG_MODE", self.open, models.Ft260(mode=2)))
        self.assertTrue(self.port.given_back)


class TinyUsb(suite(models.TinyUsb)):
    def test_firmware_without_plain_i2c(self):
        self.assert_fails("UNSUPPORTED", self.open, models.TinyUsb(functions=0x0EFF0008))


class TinyUsbRp2040(suite(models.TinyUsbRp2040)):
    when_stuck = "ADDRESS_NAK"  # its status has no other word for it


class Layer(ShellTest):
    def test_the_udev_rules_cover_exactly_what_can_be_driven(self):
        rules = (SOURCE / "data/udev/60-panelsmith.rules").read_text()
        granted = re.findall(r'^ATTR{idVendor}=="(\w+)", ATTR{idProduct}=="(\w+)", TAG\+="uaccess"$',
                             rules, re.MULTILINE)
        self.assertCountEqual(granted, [tuple(each.split(":")[1:]) for each in self.ask("products")])

    def test_everything_that_can_be_driven_has_a_model(self):
        adapters = [getattr(models, name) for name in models.__all__]
        self.assertCountEqual(self.ask("products"),
                              [f"{each.kind}:{each.vendor_id:04x}:{each.product_id:04x}"
                               for each in adapters if getattr(each, "kind", None)])

    def test_takes_only_its_own_interface_from_the_kernel(self):
        self.open(models.Mcp2221())
        self.assertEqual(self.port.drivers, ["cdc_acm", "cdc_acm", None])

    def test_binds_no_driver_that_was_not_bound(self):
        self.plug(models.Cp2112())
        self.port.drivers = [None]
        self.open()
        self.ask("close")
        self.assertEqual(self.port.drivers, [None])

    def test_follows_hot_plug(self):
        self.ask("watch")
        self.plug(models.Ch341())
        self.assertEqual(self.ask("wait 30000"), ["changed", "ch341:1-4"])
        self.open()
        self.ask("close")
        self.assertEqual(self.ask("wait 400"), ["quiet", "ch341:1-4"])
        self.port.node_file.chmod(0o660)
        self.assertEqual(self.ask("wait 30000"), ["changed", "ch341:1-4"])
        self.port.unplug()
        self.assertEqual(self.ask("wait 30000"), ["changed"])

        self.testbed.plug_hub("2")
        self.assertEqual(self.ask("wait 30000"), ["changed"])
        self.testbed.plug(models.Ft260(), "2-1")
        self.assertEqual(self.ask("wait 30000"), ["changed", "ft260:2-1"])
