"""FT260: output reports that carry START and STOP flags, and a status read as a feature."""

from .usb_device import (FEATURE, HID, INPUT, INTERRUPT, OUTPUT, Interface, UsbDevice, pair,
                         report_descriptor)

WORKING, ERROR, ADDRESS_NAK, DATA_NAK, ARBITRATION_LOST, IDLE, BUS_BUSY = (1 << n for n in range(7))
START, STOP = 0x02, 0x04
REPORTS = report_descriptor(
    [(0xA0, FEATURE, 12), (0xA1, FEATURE, 24), (0xC0, FEATURE, 4), (0xC2, OUTPUT, 4)]
    + [(0xD0 + n, kind, 4 * n + 7) for n in range(15) for kind in (INPUT, OUTPUT)])


class Ft260(UsbDevice):
    kind = "ft260"
    vendor_id, product_id, release = 0x0403, 0x6030, 0x2200
    interfaces = [Interface(HID, pair(INTERRUPT, 0x02, 0x81, 64), "usbhid", REPORTS),
                  Interface(HID, pair(INTERRUPT, 0x04, 0x83, 64), "usbhid", REPORTS)]

    mode = 3
    enabled = True
    junk_after_nak = True  # whether a read that was not acknowledged still sends data
    early_statuses = ()  # what is reported after each transfer, before the truth

    def power_on(self):
        self.bus.clock_khz = 100
        self.errors = 0
        self.early = []

    def get_feature(self, report_id):
        if report_id == 0xA0:
            return bytes.fromhex("a0 02600200").ljust(13, b"\0")
        if report_id == 0xA1:
            return bytes([0xA1, self.mode, 2, 0, 1, self.enabled]).ljust(25, b"\0")
        if report_id == 0xC0:
            status = self.errors | (BUS_BUSY if self.bus.held or not self.bus.free else IDLE)
            status = self.early.pop(0) if self.early else status
            return bytes([0xC0, status]) + self.bus.clock_khz.to_bytes(2, "little") + b"\0"
        return super().get_feature(report_id)

    def set_feature(self, report):
        khz = int.from_bytes(report[2:4], "little")
        if report[:2] == b"\xa1\x20":
            if self.bus.held:
                self.bus.stop()
            self.errors, self.early = 0, []
        elif report[:2] == b"\xa1\x22" and len(report) >= 4 and 60 <= khz <= 3400:
            self.bus.clock_khz = khz
        elif report[:3] == b"\xa1\x02\x01":
            self.enabled = True
        else:
            super().set_feature(report)

    def packet(self, data):
        report_id, address, flag = data[:3]
        if not self.enabled or self.mode == 2:
            self.reject("a transfer while I2C is off")
        if address > 0x7F or flag not in (0x00, 0x02, 0x03, 0x04, 0x06, 0x07):
            self.reject(f"address {address:02x} with flag {flag:02x}")
        if report_id == 0xC2 and len(data) >= 5:
            self.receive(address, flag, int.from_bytes(data[3:5], "little"))
        elif 0xD0 <= report_id <= 0xDE and 1 <= data[3] <= min(4 * (report_id - 0xCF), len(data) - 4):
            if self.begin(address, flag, False) and not all(map(self.bus.write, data[4:4 + data[3]])):
                self.errors = ERROR | DATA_NAK
        else:
            self.reject(f"report {data[:5].hex()}")
        if self.bus.held and (flag & STOP or self.errors):
            self.bus.stop()
        self.early = list(self.early_statuses)

    def begin(self, address, flag, reading):
        if flag & START:
            self.errors = 0
            if not self.bus.free:
                self.errors = ERROR | ARBITRATION_LOST
            elif not self.bus.call(address, reading):
                self.errors = ERROR | ADDRESS_NAK
        return not self.errors

    def receive(self, address, flag, count):
        if self.begin(address, flag, True):
            data = self.bus.read_bytes(count, last=flag & STOP)
        else:
            data = b"\x5a" * count if self.junk_after_nak or count > 60 else b""
            if count > 60:
                self.errors = 0
        for at in range(0, len(data), 60):
            chunk = data[at:at + 60]
            number = (len(chunk) - 1) // 4
            self.replies.append((bytes([0xD0 + number, len(chunk)]) + chunk).ljust(4 * number + 8, b"\0"))
