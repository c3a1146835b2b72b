"""i2c-tiny-usb: the original AVR firmware, and the RP2040 clone."""

from .usb_device import BULK, VENDOR, Interface, UsbDevice, pair

IDLE, ACK, NAK = range(3)
FIRST, LAST = 1, 2


class TinyUsb(UsbDevice):
    kind = "tiny-usb"
    vendor_id, product_id, release = 0x0403, 0xC631, 0x0105
    usb_version, device_class, control_size = 0x0110, 0xFF, 8
    interfaces = [Interface(0, [], "i2c-tiny-usb")]
    eddc = True

    functions = 0x0EFF0009  # plain I2C and emulated SMBus
    longest = 254
    khz_at_1_us = 500

    def power_on(self):
        self.status = IDLE
        self.bus.clock_khz = self.khz_at_1_us / 10
        self.buffer = b""

    def vendor_request(self, request_type, request, value, index, length, data):
        reading = request in (0, 1, 3) or (4 <= request <= 7 and value & 1)
        if request > 7 or request_type != (0xC1 if reading else 0x41):
            self.reject(f"request {request} of type {request_type:02x}")
        if request == 0:
            return value.to_bytes(2, "little")
        if request == 1:
            return self.functions.to_bytes(4, "little")
        if request == 2:
            self.bus.clock_khz = self.khz_at_1_us / max(value, 1)
            return None
        if request == 3:
            return bytes([self.status])
        if index > 0x7F or length > self.longest or (reading and not length):
            self.reject(f"a message of {length} bytes for address {index:02x}")
        return self.message(index, reading, length, data, request & 3)

    def message(self, address, reading, length, data, place):
        # The plain START only pulls the lines down, which on a held bus is no START at all.
        if not (place & FIRST and self.bus.held):
            self.bus.start()
        self.status = ACK if self.bus.write(address << 1 | bool(reading)) else NAK
        reply = bytes(length) if reading else None
        if self.status == ACK and reading:
            reply = self.bus.read_bytes(length)
        elif self.status == ACK:
            for byte in data:  # a NAK here never reaches the status
                self.bus.write(byte)
        if place & LAST or self.status == NAK:
            self.bus.stop()
        return reply


class TinyUsbRp2040(TinyUsb):
    vendor_id, product_id, release = 0x1C40, 0x0534, 0x0100
    usb_version, device_class, control_size = 0x0210, 0xEF, 64
    interfaces = [Interface(VENDOR, pair(BULK, 0x01, 0x81, 32), "i2c-tiny-usb")]
    eddc = False
    longest = 1024
    khz_at_1_us = 1000

    def message(self, address, reading, length, data, place):
        receiving = reading or not length
        done = self.bus.free and self.bus.call(address, receiving)
        if done and receiving:
            self.buffer = self.bus.read_bytes(length or 1)
        elif done and not all(map(self.bus.write, data)):
            # The controller stops, but the firmware takes a short count for success.
            place |= LAST
        self.status = ACK if done else NAK
        if place & LAST or not done:
            self.bus.stop()
        return self.buffer.ljust(length, b"\x5a") if reading else None
