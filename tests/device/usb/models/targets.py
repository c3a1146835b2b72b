"""What answers at 0x50 without being a plain EEPROM."""

from .i2c import Eeprom


class Ram(Eeprom):
    """FRAM, or a controller's RAM: it stores each byte as it arrives, and is never busy."""

    def __init__(self, data, **options):
        super().__init__(data, page=len(data), **options)

    def write(self, byte):
        acknowledged = super().write(byte)
        for offset, value in self.latched.items():
            self.data[offset] = value
        self.latched = {}
        return acknowledged


class Controller(Eeprom):
    """A timing controller. It answers from the copy that it made at power-on, and passes what is
    written on to the `real` chip, without that chip's NAKs."""

    def __init__(self, real):
        self.real = real
        super().__init__(real.data[:128].ljust(256, b"\xff"), protection="silent")

    def start(self):
        super().start()
        self.real.start()

    def stop(self):
        super().stop()
        self.real.stop()

    def write(self, byte):
        self.real.write(byte)
        return super().write(byte)
