"""A host that reads an EDID, as the levels of two lines and as decoders' exports."""

import random


class Bus:
    def __init__(self):
        self.messages = []  # address, read, data, answered, stopped

    def say(self, address, read, data, answered=True, stopped=True):
        self.messages.append((address, read, bytes(data), answered, stopped))
        return self

    def read(self, at, data):
        if at >= 256:
            self.say(0x30, False, [at >> 8], stopped=False)
        return self.say(0x50, False, [at & 255], stopped=False).say(0x50, True, data)

    def frames(self):
        for address, read, data, answered, stopped in self.messages:
            yield "start", 0, True
            yield "address", address << 1 | read, answered
            for at, byte in enumerate(data):
                yield "data", byte, not read or at + 1 < len(data)
            if stopped:
                yield "stop", 0, True

    def levels(self):
        """Pairs of SCL and SDA."""
        out = [(1, 1)] * 4
        for kind, byte, acknowledged in self.frames():
            if kind == "start":
                out += [(out[-1][0], 1), (1, 1), (1, 0), (0, 0)]
            elif kind == "stop":
                out += [(0, 0), (1, 0), (1, 1), (1, 1)]
            else:
                for bit in [byte >> shift & 1 for shift in range(7, -1, -1)] + [int(not acknowledged)]:
                    out += [(0, bit), (1, bit), (1, bit), (0, bit)]
        return out

    def csv(self):
        return "Time [s],D0,D1,D2\n" + "".join(f"{at * 2.5e-6:.7f},{at // 7 % 2},{sda},{scl}\n" for at, (scl, sda) in enumerate(self.levels()))

    def scope_csv(self):
        noise = random.Random(3)
        return "Time [s],CH1,CH2\n" + "".join(f"{at * 2.5e-6:.7f}," + ",".join(f"{0.2 + 4.6 * level + noise.gauss(0, 0.1):.3f}" for level in pair) + "\n"
                                              for at, pair in enumerate(self.levels()))

    def logic2(self):
        cells = {"address": lambda byte, ack: f"{str(ack).lower()},0x{byte >> 1:02X},{str(bool(byte & 1)).lower()},",
                 "data": lambda byte, ack: f"{str(ack).lower()},,,0x{byte:02X}"}
        return 'name,type,start_time,duration,"ack","address","read","data"\n' + "".join(
            f'"I2C","{kind}",{at * 1e-4:.4f},9e-05,{cells[kind](byte, ack) if kind in cells else ",,,"}\n'
            for at, (kind, byte, ack) in enumerate(self.frames()))

    def logic1(self):
        return "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n" + "".join(
            f"0.5,{packet},0x{address << 1 | read:02X},0x{byte:02X},{'Read' if read else 'Write'},{'NAK' if read and at + 1 == len(data) else 'ACK'}\n"
            for packet, (address, read, data, _, _) in enumerate(self.messages) for at, byte in enumerate(data))
