"""Each adapter as its protocol is documented, over an I2C bus with a 24Cxx on it.

The models share no code with the drivers. What a host must not do is added to `mistakes`.
"""

from .cp2112 import Cp2112
from .ft260 import Ft260
from .ftdi import Ft232h, Ft2232h, Ft4232h
from .i2c import Bus, Eeprom
from .mcp2221 import Mcp2221
from .tiny_usb import TinyUsb, TinyUsbRp2040
from .usb_device import Bystander
from .wch import Ch341, Ch347F, Ch347Hid, Ch347Jtag, Ch347T

__all__ = ["Bus", "Bystander", "Ch341", "Ch347F", "Ch347Hid", "Ch347Jtag", "Ch347T", "Cp2112",
           "Eeprom", "Ft2232h", "Ft232h", "Ft260", "Ft4232h", "Mcp2221", "TinyUsb", "TinyUsbRp2040"]
