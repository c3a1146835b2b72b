"""What every modelled USB device has: descriptors, endpoints and standard requests."""

import collections
import struct

from .i2c import Bus

BULK, INTERRUPT = 2, 3
HID, VENDOR = 0x03, 0xFF
INPUT, OUTPUT, FEATURE = 0x81, 0x91, 0xB1

Endpoint = collections.namedtuple("Endpoint", "address kind size")
Interface = collections.namedtuple("Interface", "usb_class endpoints driver reports subclass protocol",
                                   defaults=(None, None, 0, 0))


class Stall(Exception):
    pass


def pair(kind, out, into, size):
    return [Endpoint(into, kind, size), Endpoint(out, kind, size)]


def serial_port(notify, out, into, size):
    """The two interfaces of a CDC port, which nobody here has any business with."""
    return [Interface(0x02, [Endpoint(notify, INTERRUPT, 8)], "cdc_acm"),
            Interface(0x0A, pair(BULK, out, into, size), "cdc_acm")]


def report_descriptor(reports):
    """A vendor-defined HID collection of (ID or None, INPUT/OUTPUT/FEATURE, bytes)."""
    items = bytes.fromhex("0600ff 0901 a101 1500 26ff00 7508")
    for report_id, kind, size in reports:
        items += bytes([0x85, report_id]) if report_id else b""
        items += struct.pack("<BH", 0x96, size) + bytes([0x09, 0x01, kind, 0x02])
    return items + b"\xc0"


class UsbDevice:
    """Keyword arguments set the attributes that a model declares, which are its quirks."""

    kind = None  # Panelsmith's word for it
    vendor_id = product_id = release = device_class = 0
    usb_version = 0x0200
    control_size = 64
    high_speed = False
    serial = None
    interfaces = []
    i2c_interface = 0
    eddc = False  # whether the protocol can express an E-DDC read
    mute = False  # takes requests and answers none

    def __init__(self, chip=None, **quirks):
        for name, value in quirks.items():
            getattr(self, name)
            setattr(self, name, value)
        self.bus = Bus(chip)
        self.mistakes = self.bus.mistakes
        self.replies = collections.deque()
        self.wants_restart = False
        self.power_on()

    def power_on(self):
        pass

    def lose_power(self):
        """The adapter lets go of the lines, and the chip sees no STOP."""
        self.bus.held = self.mute = False
        if self.bus.chip:
            self.bus.chip.start()
        self.replies.clear()
        self.power_on()

    def reject(self, mistake):
        self.mistakes.append(mistake)
        raise Stall

    def endpoint(self, direction):
        return next((endpoint for endpoint in self.interfaces[self.i2c_interface].endpoints
                     if endpoint.address & 0x80 == direction), None)

    def device_descriptor(self):
        return struct.pack("<BBHBBBBHHHBBBB", 18, 1, self.usb_version, self.device_class, 0, 0,
                           self.control_size, self.vendor_id, self.product_id, self.release,
                           0, 0, 1 if self.serial else 0, 1)

    def configuration_descriptor(self):
        body = b""
        for number, interface in enumerate(self.interfaces):
            body += bytes([9, 4, number, 0, len(interface.endpoints), interface.usb_class,
                           interface.subclass, interface.protocol, 0])
            if interface.reports:
                body += struct.pack("<BBHBBBH", 9, 0x21, 0x0111, 0, 1, 0x22, len(interface.reports))
            for address, kind, size in interface.endpoints:
                body += struct.pack("<BBBBHB", 7, 5, address, kind, size, kind == INTERRUPT)
        return struct.pack("<BBHBBBBB", 9, 2, 9 + len(body), len(self.interfaces), 1, 0, 0x80,
                           50) + body

    def _descriptor(self, kind, number, index):
        if kind == 1:
            return self.device_descriptor()
        if kind == 2:
            return self.configuration_descriptor()
        if kind == 3 and self.serial and number <= 1:
            text = self.serial.encode("utf-16-le") if number else b"\x09\x04"
            return bytes([2 + len(text), 3]) + text
        if kind == 0x22:
            return self.interfaces[index].reports
        raise Stall

    def control(self, request_type, request, value, index, length, data):
        """A control transfer; returns the bytes for the host."""
        if request_type & 0x60 == 0:
            if request == 6:
                return self._descriptor(value >> 8, value & 0xFF, index)[:length]
            return {0: b"\0\0", 8: b"\1"}.get(request, b"")
        if request_type & 0x7F == 0x21 and self.interfaces[index].usb_class == HID:
            if request == 0x0A:  # SET_IDLE
                return b""
            if (request_type, request, value >> 8) == (0xA1, 0x01, 3):
                return self.get_feature(value & 0xFF)[:length]
            if (request_type, request, value >> 8) == (0x21, 0x09, 3) and data[0] == value & 0xFF:
                self.set_feature(data)
                return b""
        return (self.vendor_request(request_type, request, value, index, length, data) or b"")[:length]

    def get_feature(self, report_id):
        self.reject(f"get feature {report_id:02x}")

    def set_feature(self, report):
        self.reject(f"set feature {report.hex()}")

    def vendor_request(self, request_type, request, value, index, length, data):
        self.reject(f"control request {request_type:02x} {request:02x}")

    def write(self, address, data):
        """A transfer to an OUT endpoint."""
        endpoint = self.endpoint(0x00)
        if not endpoint or address != endpoint.address:
            self.reject(f"a write to endpoint {address:02x}")
        for at in range(0, len(data), endpoint.size):
            self.packet(data[at:at + endpoint.size])

    def read(self, address):
        """The next packet of an IN endpoint, or None."""
        ours = address == self.endpoint(0x80).address
        return self.replies.popleft() if ours and self.replies and not self.mute else None

    def packet(self, data):
        self.reject(f"packet {data.hex()}")


class Bystander(UsbDevice):
    """A device that has to be left alone."""

    interfaces = [Interface(VENDOR, pair(BULK, 0x02, 0x82, 32), "usbserial")]
