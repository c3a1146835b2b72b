"""CP2112: numbered HID reports, and defaults that wait for a missing chip for ever."""

import struct

from .usb_device import (FEATURE, HID, INPUT, INTERRUPT, OUTPUT, Interface, UsbDevice, pair,
                         report_descriptor)

IDLE, BUSY, DONE, FAILED = range(4)
ADDRESS_NAK, BUS_NOT_FREE, WRITE_INCOMPLETE, SUCCESS = 0, 1, 4, 5
CONFIGURATION = struct.Struct(">BIBBHHBH")
REPORTS = ([(0x05, FEATURE, 2), (0x06, FEATURE, 13), (0x13, INPUT, 63), (0x16, INPUT, 63)]
           + [(report_id, OUTPUT, 63) for report_id in (0x10, 0x11, 0x12, 0x14, 0x15, 0x17)])


class Cp2112(UsbDevice):
    kind = "cp2112"
    vendor_id, product_id, usb_version, serial = 0x10C4, 0xEA90, 0x0110, "00C0FFEE"
    interfaces = [Interface(HID, pair(INTERRUPT, 0x01, 0x81, 64), "usbhid",
                            report_descriptor(REPORTS))]

    version = 2  # the first puts a STOP inside a write-read
    slow_polls = 0  # how often each transfer is seen in progress
    always_busy = False
    empty_before_data = False  # the stale empty report turns up at the worst moment
    counts_received = True  # no client that we know reads this part of the status
    locks_up = False  # after a write-read that fails, until it loses power

    def power_on(self):
        self.configure(CONFIGURATION.pack(0x06, 100000, 2, 0, 0, 0, 0, 0))
        self.result = IDLE, 0
        self.data = b""
        self.received = self.polls_left = 0
        self.owes_empty = False

    def configure(self, report):
        self.configuration = report
        _, hertz, _, self.auto_send, *timeouts, self.watches_scl, retries = CONFIGURATION.unpack(report)
        self.gives_up = 0 < retries <= 1000 or all(0 < ms <= 1000 for ms in timeouts)
        self.bus.clock_khz = hertz / 1000

    def get_feature(self, report_id):
        features = {0x05: bytes([0x05, 0x0C, self.version]), 0x06: self.configuration,
                    0x02: b"\x02\0\0\0\0", 0x20: b"\x20\xff"}  # GPIO and lock bits, for Linux
        return features.get(report_id) or super().get_feature(report_id)

    def set_feature(self, report):
        if report[0] != 0x06 or len(report) != CONFIGURATION.size:
            super().set_feature(report)
        self.configure(report)

    def answer(self, report):
        if self.owes_empty:
            self.replies.append(bytes([0x13]).ljust(64, b"\0"))
        self.owes_empty = False
        self.replies.append(bytes(report).ljust(64, b"\0"))

    def packet(self, data):
        length = int.from_bytes(data[2:4], "big")
        if data[0] == 0x10 and 1 <= length <= 512:
            self.transfer(data[1], b"", length)
        elif data[0] == 0x11 and 1 <= length <= 512 and 1 <= data[4] <= min(16, len(data) - 5):
            self.transfer(data[1], data[5:5 + data[4]], length)
            self.mute |= self.locks_up and self.result[0] != DONE
        elif data[0] == 0x14 and 1 <= data[2] <= min(61, len(data) - 3):
            self.transfer(data[1], data[3:3 + data[2]], 0)
        elif data[0] == 0x12:
            self.owes_empty |= self.empty_before_data
            self.send_data(min(int.from_bytes(data[1:3], "big"), 5 * 61))
        elif data[:2] == b"\x15\x01":
            self.report_status()
        elif data[:2] == b"\x17\x01":
            self.result, self.data, self.polls_left = (IDLE, 0), b"", 0
        else:
            self.reject(f"report {data[:6].hex()}")

    def report_status(self):
        self.polls_left -= 1
        result = (BUSY, 0) if self.polls_left >= 0 else self.result
        self.answer(struct.pack(">BBBHH", 0x16, *result, 0, self.received))
        if result[0] != BUSY:
            self.result = IDLE, 0

    def send_data(self, count):
        wanted, self.data = self.data[:count], self.data[count:]
        for at in range(0, max(len(wanted), 1), 61):
            chunk = wanted[at:at + 61]
            self.answer(bytes([0x13, self.result[0], len(chunk)]) + chunk)
        self.owes_empty = not self.data

    def transfer(self, address, sent, count):
        if address & 1 or self.result[0] == BUSY or self.polls_left > 0:
            self.reject("a transfer with the read bit in its address, or while one is running")
        self.data, self.polls_left = b"", self.slow_polls
        if self.always_busy or not self.bus.free:
            cause = BUS_NOT_FREE
        else:
            cause = self.on_the_bus(address >> 1, sent, count)
            self.bus.stop()
        self.received = len(self.data) * self.counts_received
        if (self.always_busy or (self.bus.scl_low and not self.watches_scl)
                or (cause in (ADDRESS_NAK, BUS_NOT_FREE) and not self.gives_up)):
            self.result = BUSY, 1
        else:
            self.result = DONE if cause == SUCCESS else FAILED, cause
        if self.auto_send and self.data:
            self.data = b"\0" + self.data[1:]
            self.send_data(len(self.data))

    def on_the_bus(self, address, sent, count):
        if sent:
            if not self.bus.call(address, False):
                return ADDRESS_NAK
            if not all(map(self.bus.write, sent)):
                return WRITE_INCOMPLETE
            if count and self.version == 1:
                self.bus.stop()
        if count:
            if not self.bus.call(address, True):
                return ADDRESS_NAK
            self.data = self.bus.read_bytes(count)
        return SUCCESS
