"""CH341A and CH347, which share a stream of sub-commands and differ in what comes back."""

import itertools
import struct

from .usb_device import (BULK, HID, INPUT, INTERRUPT, OUTPUT, VENDOR, Endpoint, Interface,
                         UsbDevice, pair, report_descriptor, serial_port)

SPEEDS_KHZ = {0x60: 20, 0x61: 100, 0x62: 400, 0x63: 750}
READ_VERSION = bytes.fromhex("ca 0100 00")


class Stream(UsbDevice):
    vendor_id = 0x1A86
    eddc = True
    max_count = max_reply = None
    other_ops = ()  # sub-commands that are accepted, and change nothing that is modelled

    def run(self, packet):
        """Returns the reply to one packet. A NAK does not stop it."""
        if packet[0] != 0xAA:
            self.reject(f"a packet that starts with {packet[0]:02x}")
        reply = b""
        self.sampled = 0
        rest = iter(packet[1:])
        for op in itertools.takewhile(bool, rest):
            count = op & 0x3F
            if op >= 0x80 and count > self.max_count:
                self.reject(f"a count of {count}")
            elif op >= 0xC0:
                reply += self.bus.read_bytes(count or 1, last=count == 0)
            elif op >= 0x80:
                data = bytes(itertools.islice(rest, count or 1))
                if len(data) < (count or 1):
                    self.reject("a sub-command that runs past its packet")
                reply += self.statuses([self.bus.write(byte) for byte in data], count, packet)
            elif op in (0x74, 0x75):
                self.bus.start() if op == 0x74 else self.bus.stop()
            elif op in SPEEDS_KHZ:
                self.bus.clock_khz = SPEEDS_KHZ[op]
            elif not 0x40 <= op <= 0x5F and op not in self.other_ops:
                self.reject(f"sub-command {op:02x}")
        if len(reply) > self.max_reply:
            self.reject(f"a reply of {len(reply)} bytes")
        return reply


class Ch341(Stream):
    kind = "ch341"
    product_id, release, usb_version, device_class, control_size = 0x5512, 0x0303, 0x0110, 0xFF, 8
    interfaces = [Interface(VENDOR, pair(BULK, 0x02, 0x82, 32) + [Endpoint(0x81, INTERRUPT, 8)],
                            subclass=1, protocol=2)]
    max_count = max_reply = 32

    def statuses(self, acks, count, packet):
        if count:
            return b""
        self.sampled += 1
        if self.sampled > 1:
            self.reject("two ACKs sampled in one packet, which no source shows")
        # Only the top bit means anything.
        return b"\x6f" if acks[0] else b"\xef"

    def packet(self, data):
        if data[0] == 0xAB:
            self.set_parallel_pins(data[1:])
        elif reply := self.run(data):
            self.replies.append(reply)

    def set_parallel_pins(self, ops):
        """Directions and levels of D0 to D5, which WCH's driver sets for SPI. I2C has other pins."""
        if ops[-1:] != b"\x20" or not all(0x40 <= op < 0xC0 for op in ops[:-1]):
            self.reject(f"pin commands {ops.hex()}")


class Ch347T(Stream):
    kind = "ch347"
    product_id, release, high_speed = 0x55DB, 0x0140, True
    interfaces = serial_port(0x83, 0x04, 0x84, 512) + [Interface(VENDOR, pair(BULK, 6, 0x86, 512))]
    i2c_interface = 2
    max_count, max_reply = 63, 510
    setups = ()  # the packets that give the pins to I2C
    setup_reply = b""
    always_nak = False  # whatever the chip did

    def power_on(self):
        self.pins_ready = not self.setups

    def statuses(self, acks, count, packet):
        # As reported of a CH347F: a counted byte alone in its packet always reads as a NAK.
        lone = count == 1 and len(packet) == 4
        return bytes(len(acks)) if lone or self.always_nak else bytes(acks)

    def packet(self, data):
        if data == READ_VERSION:
            # WCH's driver reads four bytes, and uses two. That they equal the release is a guess.
            self.answer(READ_VERSION[:1] + struct.pack("<HH2x", 4, self.release))
        elif data in self.setups:
            self.pins_ready = True
            self.answer(self.setup_reply)
        elif not self.pins_ready:
            self.reject("I2C before the pins were given to it")
        else:
            self.answer(self.run(data))

    def answer(self, reply):
        size = self.endpoint(0x80).size
        self.replies.extend(reply[at:at + size] for at in range(0, len(reply), size))


class Ch347Jtag(Ch347T):
    product_id = 0x55DD
    setups = [bytes.fromhex("cc 0800 000000f800000000")]
    setup_reply = bytes.fromhex("cc 0800 000000c000000000")


class Ch347F(Ch347T):
    product_id = 0x55DE
    interfaces = (serial_port(0x81, 0x02, 0x82, 512) + serial_port(0x83, 0x04, 0x84, 512)
                  + [Interface(VENDOR, pair(BULK, 0x06, 0x86, 512))])
    i2c_interface = 4
    other_ops = 0x15, 0x16  # clock stretching on and off
    # The second also gives SPI its pins.
    setups = [bytes.fromhex("e2 0800 0000818100000000"), bytes.fromhex("e2 0800 8100818100000000")]
    setup_reply = bytes.fromhex("e2 0100 00")


class Ch347Hid(Ch347T):
    product_id = 0x55DC
    interfaces = [Interface(HID, pair(INTERRUPT, out, 0x80 | out, 512), "usbhid",
                            report_descriptor([(None, INPUT, 512), (None, OUTPUT, 512)]))
                  for out in (0x04, 0x06)]
    i2c_interface = 1

    def packet(self, data):
        length = int.from_bytes(data[:2], "little")
        if not 0 < length <= len(data) - 2:
            self.reject("a report without its length")
        super().packet(data[2:2 + length])

    def answer(self, reply):
        if reply:
            self.replies.append((len(reply).to_bytes(2, "little") + reply).ljust(512, b"\xa5"))
