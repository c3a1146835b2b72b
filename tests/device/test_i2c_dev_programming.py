"""The adapters' common suite, on each of Linux's buses that can write."""

from device import linux_buses
from device.usb.models import Eeprom
from device.usb.test_programming import OLD, Bench, Common


class OnLinux(Common):
    options = ()

    def attach(self, chip, model=None):
        self.buses = getattr(self, "buses", 0) + 1
        self.model = self.port = self.install(self.buses, self.make(chip))
        self.chip, self.bus = chip, self.model.bus
        self.adapter = "--adapter", f"i2c:{self.buses}", *self.options

    def test_a_line_that_stays_low(self):
        self.attach(Eeprom(OLD))
        self.bus.sda_low = True
        self.refuse("Could not use")


def suite(model):
    return type("Suite", (OnLinux, Bench, linux_buses.Computer), {"make": model})


class Mphsi(suite(linux_buses.Mphsi)):
    pass


class DwHdmi(suite(linux_buses.DwHdmi)):
    calls_between_naks = 600  # it calls the chip twice for each byte that it reads


class RadeonAux(suite(linux_buses.RadeonAux)):
    pass


class AtomHardware(suite(linux_buses.AtomHardware)):
    pass


class PiHeader(suite(linux_buses.PiHeader)):
    options = ("--force",)
