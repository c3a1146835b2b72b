"""FT232H, FT2232H and FT4232H: an MPSSE engine whose pins reach the bus an edge at a time."""

from .usb_device import BULK, VENDOR, Interface, UsbDevice, pair

SCL, SDA_OUT, SDA_IN = 1, 2, 4
MODEM_STATUS = b"\x32\x60"
ARGUMENTS = {0x11: 3, 0x13: 2, 0x20: 2, 0x22: 1, 0x80: 2, 0x82: 2, 0x86: 2, 0x9E: 2}
# 4 µs, if setting the pins takes as long as pyftdi reckons.
MIN_HOLD_COMMANDS = 8


class Wires:
    """Turns edges on SCL and SDA into the bus's conditions and bytes, as a chip's pins do."""

    def __init__(self, bus):
        self.bus = bus
        self.scl = self.master_sda = self.chip_sda = True
        self.bits = self.shift = 0
        self.sending = None

    @property
    def sda(self):
        return self.master_sda and self.chip_sda and not self.bus.sda_low

    def set_sda(self, level):
        """Returns whether that made a START or a STOP."""
        before, self.master_sda = self.sda, level
        if not self.scl or before == self.sda:
            return False
        if level and self.bus.held and self.bits > 1:
            self.bus.mistakes.append("a STOP inside a byte")
        self.bits = self.shift = 0
        self.sending = None
        if self.bus.next_byte() is not None:
            self.bus.chip.phase = None
        self.bus.stop() if level else self.bus.start()
        return True

    def set_scl(self, level):
        level = level and not self.bus.scl_low
        if level == self.scl:
            return
        self.scl = level
        if not self.bus.held:
            return
        if level:
            self.bits += 1
            self.shift = self.shift << 1 | self.sda
            return
        if self.bits == 9:
            if self.sending is not None:
                self.bus.read(not self.shift & 1)
            self.bits = self.shift = 0
            self.sending = self.bus.next_byte()
        if self.sending is not None:
            self.chip_sda = self.bits == 8 or bool(self.sending << self.bits & 0x80)
        else:
            self.chip_sda = self.bits != 8 or not self.bus.write(self.shift)


def ports(count, size=512):
    return [Interface(VENDOR, pair(BULK, 2 + 2 * n, 0x81 + 2 * n, size), "ftdi_sio")
            for n in range(count)]


class Ft232h(UsbDevice):
    kind = "ftdi"
    vendor_id, product_id, release, high_speed, serial = 0x0403, 0x6014, 0x0900, True, "FT0MODEL"
    interfaces = ports(1)
    eddc = True
    has_open_drain = True
    fifo = 1024

    joined = True  # AD1 to AD2
    slow_polls = 0  # packets without data before each reply

    def power_on(self):
        self.wires = Wires(self.bus)
        self.mpsse = False
        self.commands = self.results = b""
        self.levels = self.outputs = self.open_drain = self.held_for = self.polls_left = 0
        self.base_khz, self.divisor, self.three_phase = 6000, 0, False
        self.after_start = False

    def vendor_request(self, request_type, request, value, index, length, data):
        if (request_type, request) in ((0xC0, 0x0A), (0xC0, 0x90)):
            return b"\x10\x00"  # Linux reads the latency, and a word of the adapter's EEPROM
        if request_type != 0x40 or index & 0xFF != 1 or request not in (0, 6, 7, 9, 0x0B):
            self.reject(f"request {request:02x} for port {index}")
        if request == 0 and value != 2:
            self.commands = b""
        if request == 0 and value != 1:
            self.results = b""
        if request == 9 and not 1 <= value <= 255:
            self.reject(f"a latency of {value} ms")
        if request == 0x0B:
            if value >> 8 not in (0, 2):
                self.reject(f"mode {value >> 8}")
            self.mpsse = value >> 8 == 2
            self.levels = self.outputs = self.open_drain = 0
            self.wires.set_scl(True)
            self.wires.set_sda(True)
        return None

    def read(self, address):
        if self.mute:
            return None
        self.polls_left -= 1
        count = 0 if self.polls_left >= 0 else self.endpoint(0x80).size - 2
        data, self.results = self.results[:count], self.results[count:]
        return MODEM_STATUS + data

    def packet(self, data):
        if not self.mpsse:
            self.reject("data for the serial port")
        commands, at = self.commands + data, 0
        while at < len(commands):
            op = commands[at]
            end = at + 1 + ARGUMENTS.get(op, 0)
            if end > len(commands):
                break
            self.execute(op, *commands[at + 1:end])
            at = end
        self.commands = commands[at:]
        self.polls_left = self.slow_polls
        if len(self.results) > self.fifo:
            self.reject("more replies than the FIFO holds")

    def execute(self, op, first=0, second=0, third=0):
        if op == 0x80:
            self.held_for += 1
            if (first, second) != (self.levels, self.outputs):
                self.set_pins(first, second)
        elif op == 0x11 and first == second == 0:
            self.clock(8, third)
        elif op == 0x13:
            self.clock(first + 1, second)
        elif op == 0x20:
            self.results += bytes(self.clock(8) for _ in range(first + 256 * second + 1))
        elif op == 0x22:
            # Bits are shifted into a register that still holds old ones.
            self.results += bytes([(0xAA << first + 1 | self.clock(first + 1)) & 0xFF])
        elif op == 0x81:
            self.results += bytes([0xF8 | self.wires.scl | self.sda_out() << 1 | self.sda_in() << 2])
        elif op == 0x86:
            self.divisor = first + 256 * second
        elif op in (0x8A, 0x8B):
            self.base_khz = 30000 if op == 0x8A else 6000
        elif op in (0x8C, 0x8D):
            self.three_phase = op == 0x8C
        elif op == 0x9E and self.has_open_drain:
            self.open_drain = first
        elif op in (0xAA, 0xAB):
            self.results += bytes([0xFA, op])
        elif op not in (0x85, 0x87, 0x97) and (op, second) != (0x82, 0):
            self.reject(f"MPSSE command {op:02x}")

    def released(self, pin):
        return not self.outputs & pin or bool(self.levels & pin)

    def sda_out(self):
        return self.wires.sda

    def sda_in(self):
        return self.wires.sda or not self.joined

    def set_pins(self, levels, outputs):
        if outputs & ~(SCL | SDA_OUT):
            self.reject(f"pins {outputs:02x} made outputs")
        self.bus.clock_khz = self.base_khz / (self.divisor + 1) * (2 / 3 if self.three_phase else 1)
        before = self.released(SCL), self.released(SDA_OUT)
        self.levels, self.outputs = levels, outputs
        scl, sda = self.released(SCL), self.released(SDA_OUT)
        if scl and not before[0] and sda != before[1]:
            self.mistakes.append("SDA changed as SCL rose")
        self.wires.set_scl(scl)
        was_held = self.bus.held
        condition = self.wires.set_sda(sda)
        if (self.after_start or (condition and was_held)) and self.held_for < MIN_HOLD_COMMANDS:
            self.mistakes.append("a START or STOP that is too short")
        self.after_start = condition and not sda
        self.held_for = 0

    def clock(self, count, byte=None):
        if not self.three_phase or self.released(SCL):
            self.reject("bits clocked without three phases, or from a high or floating SCL")
        sampled = 0
        for bit in range(count):
            if byte is not None:
                self.levels = self.levels & ~SDA_OUT | (SDA_OUT if byte << bit & 0x80 else 0)
                self.wires.set_sda(self.released(SDA_OUT))
            self.wires.set_scl(True)
            if self.outputs & self.levels & ~self.open_drain & SDA_OUT and not self.wires.chip_sda:
                self.mistakes.append("SDA driven high against the chip")
            sampled = sampled << 1 | self.sda_in()
            self.wires.set_scl(False)
        return sampled


class Ft2232h(Ft232h):
    product_id, release, interfaces, has_open_drain, fifo = 0x6010, 0x0700, ports(2), False, 4096


class Ft4232h(Ft232h):
    product_id, release, interfaces, has_open_drain, fifo = 0x6011, 0x0800, ports(4), False, 2048
