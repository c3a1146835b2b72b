"""An I2C bus, a byte at a time, and a 24Cxx EEPROM."""

import time

SEGMENT_ADDRESS = 0x30
WRITE_CYCLE_S = 0.004


class Eeprom:
    """`data` is what the chip holds, and its length is the chip's size.

    protection: None; "silent" (acknowledges, stores nothing); "busy" (the same, with a write
    cycle); "refusing" (NAKs data); or a range of offsets that are silently protected.
    segments: an E-DDC pointer at 0x30 instead of banks at 0x51 and up; "sticky" if a STOP does
    not clear it. lockable: a complete write to 0x30 protects the first 128 bytes for ever.
    """

    def __init__(self, data, page=8, offset_bytes=1, address=0x50, protection=None,
                 segments=False, lockable=False):
        self.data = bytearray(data)
        self.page, self.offset_bytes, self.address = page, offset_bytes, address
        self.protection, self.segments, self.lockable = protection, segments, lockable
        self.write_cycles = 0
        self.after_cycle = lambda count: None
        self.pointer = self.segment = self.ready_at = 0
        self.start()
        self.phase = None

    def start(self):
        self.phase = "address"
        self.received = []
        self.latched = {}

    def stop(self):
        if self.phase == "segment" and self.lockable and self.received:
            self.protection = range(128)
        if self.latched and self.protection != "silent":
            self._store()
        if self.segments != "sticky":
            self.segment = 0
        self.phase = None
        self.latched = {}

    def _store(self):
        for offset, byte in self.latched.items():
            protected = isinstance(self.protection, range) and offset in self.protection
            if not protected and self.protection != "busy":
                self.data[offset] = byte
        self.ready_at = time.monotonic() + WRITE_CYCLE_S
        self.write_cycles += 1
        self.after_cycle(self.write_cycles)

    def _select(self, address, reading):
        banked = self.offset_bytes == 1 and not self.segments
        banks = max(1, len(self.data) // 256) if banked else 1
        self.phase = None
        if time.monotonic() < self.ready_at:
            return False
        if address == SEGMENT_ADDRESS and not reading and (self.segments or self.lockable):
            self.phase = "segment"
        elif 0 <= address - self.address < banks:
            self.phase = "read" if reading else "write"
            self.bank = address - self.address + self.segment
        return self.phase is not None

    def write(self, byte):
        if self.phase == "address":
            return self._select(byte >> 1, byte & 1)
        if self.phase not in ("segment", "write"):
            return False
        self.received.append(byte)
        if self.phase == "segment":
            self.segment = byte if self.segments else 0
        elif len(self.received) > self.offset_bytes:
            if self.protection == "refusing":
                return False
            self.latched[self.pointer] = byte
            self.pointer += (self.pointer + 1) % self.page - self.pointer % self.page
        elif self.offset_bytes == 1:
            self.pointer = (self.bank << 8 | byte) % len(self.data)
        elif len(self.received) == 1:
            self.pointer = (byte << 8 | self.pointer & 0xFF) % len(self.data)
        else:
            self.pointer = self.pointer & ~0xFF | byte
        return True

    def next_byte(self):
        """What the chip is about to send, or None."""
        return self.data[self.pointer] if self.phase == "read" else None

    def byte_sent(self, acknowledged):
        self.pointer = (self.pointer + 1) % len(self.data)
        if not acknowledged:
            self.phase = None


class Bus:
    """`chip` may be None. `deaf` is asked about each address, and makes the chip miss it."""

    def __init__(self, chip=None):
        self.chip = chip
        self.sda_low = self.scl_low = False
        self.deaf = lambda: False
        self.held = self.at_address = False
        self.clock_khz = None
        self.fastest_khz = 0
        self.starts = 0
        self.mistakes = []

    def next_byte(self):
        return self.chip.next_byte() if self.chip else None

    @property
    def sda_high(self):
        byte = self.next_byte()
        return not self.sda_low and (byte is None or byte >= 0x80)

    @property
    def free(self):
        return self.sda_high and not self.scl_low

    def start(self):
        self.held = True
        self.starts += 1
        if self.clock_khz is None:
            self.mistakes.append("a transfer before the clock was set")
        self.fastest_khz = max(self.fastest_khz, self.clock_khz or 0)
        if self.free:
            self.at_address = True
            if self.chip:
                self.chip.start()

    def stop(self):
        if self.next_byte() is not None:
            self.mistakes.append("a STOP in a read whose last byte was not NAKed")
        self.held = False
        if self.chip and self.free:
            self.chip.stop()

    def write(self, byte):
        """Returns whether SDA was low in the ninth bit."""
        at_address, self.at_address = self.at_address, False
        if not self.held:
            self.mistakes.append("a byte without a START")
        if self.sda_low or self.scl_low or not self.chip:
            return self.sda_low
        if self.next_byte() is not None:
            self.chip.byte_sent(False)
            return False
        if at_address and byte >> 1 == self.chip.address and self.deaf():
            self.chip.phase = None
        return self.chip.write(byte)

    def read(self, acknowledge):
        byte = self.next_byte()
        if byte is None or self.sda_low or self.scl_low:
            # To a chip that is listening, eight released bits are a byte like any other.
            self.write(0xFF)
            return 0x00 if self.sda_low else 0xFF
        self.chip.byte_sent(acknowledge)
        return byte

    def call(self, address, reading):
        self.start()
        return self.write(address << 1 | bool(reading))

    def read_bytes(self, count, last=True):
        return bytes(self.read(not last or index < count - 1) for index in range(count))
