"""MCP2221(A): one 64-byte reply for each command, and an engine whose state has to be polled."""

from .usb_device import (HID, INPUT, INTERRUPT, OUTPUT, Interface, UsbDevice, pair,
                         report_descriptor, serial_port)

IDLE, START_TIMEOUT, SENDING_ADDRESS, ADDRESS_NAK = 0x00, 0x12, 0x21, 0x25
SENDING_DATA, BUS_HELD, MORE_READY, LAST_READY, STOP_TIMEOUT = 0x41, 0x45, 0x54, 0x55, 0x62
CHUNK = 60


class Mcp2221(UsbDevice):
    kind = "mcp2221"
    vendor_id, product_id, release, device_class, control_size = 0x04D8, 0x00DD, 0x0100, 0xEF, 8
    interfaces = serial_port(0x81, 0x02, 0x82, 16) + [
        Interface(HID, pair(INTERRUPT, 0x03, 0x83, 64), "usbhid",
                  report_descriptor([(None, INPUT, 64), (None, OUTPUT, 64)]))]
    i2c_interface = 2

    wedges_when_unused = True  # a cancel before the first transfer lasts until a restart
    nak_state = ADDRESS_NAK  # Linux also expects SENDING_ADDRESS
    reports_data_nak = False  # no source says
    slow_polls = 0  # how often each transfer is seen in progress

    def power_on(self):
        self.state = IDLE
        self.used = self.nak = self.glitched = self.wedged = False
        self.remaining = self.polls_left = 0
        self.bus.clock_khz = 500

    def packet(self, data):
        code = data[0]
        reply = bytearray([code] + [0] * 63)
        if code == 0x10:
            self.status(data.ljust(64, b"\0"), reply)
        elif code == 0x40:
            self.fetch(reply)
        elif 0x90 <= code <= 0x94:
            reply[1] = not self.transfer(code, int.from_bytes(data[1:3], "little"), data[3], data[4:])
            reply[2] = self.state
        elif code == 0x51:  # Linux asks about the GP pins; none of them is a GPIO here
            reply[2:10] = b"\xee\xef" * 4
        elif data[:4] == bytes.fromhex("70abcdef"):
            self.wants_restart = True
            return
        else:
            self.reject(f"command {code:02x}")
        self.replies.append(bytes(reply))

    def still_working(self):
        self.polls_left -= 1
        return self.polls_left >= 0

    def status(self, request, reply):
        working = self.still_working()
        if request[2] == 0x10:
            self.cancel()
        if request[3] == 0x20:
            reply[3] = 0x20 if self.state == IDLE else 0x21
            if self.state == IDLE:
                self.bus.clock_khz = 12000 / (request[4] + 2)
        reply[8] = 0x60 if request[2] == 0x10 else SENDING_ADDRESS if working else self.state
        reply[18] = 0x08 if self.glitched or self.state == BUS_HELD else 0x10
        reply[20] = 0x40 if self.nak and not working else 0
        reply[21] = 0x60 if self.used else 0
        reply[22] = not self.bus.scl_low and not self.bus.held
        reply[23] = self.bus.sda_high
        reply[46:50] = b"A612"

    def cancel(self):
        self.wedged |= self.wedges_when_unused and not self.used
        if self.bus.held:
            self.bus.stop()
        self.state = IDLE if self.bus.free and not self.wedged else STOP_TIMEOUT
        self.nak = self.glitched = False
        self.remaining = self.polls_left = 0

    def refuse(self):
        self.bus.stop()
        self.state, self.nak = self.nak_state, True

    def transfer(self, code, length, address, data):
        """Returns whether the command is accepted, which says nothing about any ACK."""
        if self.state == SENDING_DATA and (code, length, address) == self.header:
            self.send(code, data)
            return True
        if self.state != (BUS_HELD if code in (0x92, 0x93) else IDLE) or self.polls_left > 0:
            if self.state in (IDLE, BUS_HELD):
                self.mistakes.append(f"command {code:02x} in state {self.state:02x}")
            return False
        if length == 0:
            self.reject("a transfer of no bytes, on which sources disagree")

        reading = code in (0x91, 0x93)
        self.used, self.remaining, self.header = True, length, (code, length, address)
        self.polls_left = self.slow_polls
        if not self.bus.free:
            self.state = START_TIMEOUT
        elif not self.bus.call(0x7F if self.glitched else address >> 1, reading):
            self.refuse()
        elif reading:
            self.receive()
        else:
            self.send(code, data)
        return True

    def send(self, code, data):
        count = min(self.remaining, CHUNK)
        if len(data) < count:
            self.reject("a report shorter than its data")
        self.remaining -= count
        for byte in data[:count]:
            if not self.bus.write(byte) and self.reports_data_nak:
                self.refuse()
                return
        self.state = SENDING_DATA if self.remaining else BUS_HELD if code == 0x94 else IDLE
        if self.state == IDLE:
            self.bus.stop()

    def receive(self):
        count = min(self.remaining, CHUNK)
        self.remaining -= count
        self.chunk = self.bus.read_bytes(count, last=not self.remaining)
        self.state = MORE_READY if self.remaining else LAST_READY
        if not self.remaining:
            self.bus.stop()

    def fetch(self, reply):
        if self.still_working():
            reply[1:4] = 0x41, 0x50, 127
        elif self.state in (MORE_READY, LAST_READY):
            reply[2:4 + len(self.chunk)] = bytes([self.state, len(self.chunk)]) + self.chunk
            if self.remaining:
                self.receive()
            else:
                self.state = IDLE
        elif self.state != IDLE:
            reply[1:4] = 0x41, self.state, 127
