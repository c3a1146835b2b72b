"""Linux's I2C buses, each as its driver's source or its users describe it, in a sysfs tree and
device nodes that umockdev makes up."""

import errno
import struct

from device.usb.models import Bus
from device.usb.testbed import TestbedTest, UMockdev

I2C_SLAVE, I2C_FUNCS, I2C_RDWR = 0x0703, 0x0705, 0x0707
FUNC_I2C, FUNC_SMBUS_BYTE_DATA = 0x1, 0x180000
MESSAGE = struct.Struct("HHHP")
BUFFER_AT = struct.calcsize("HHH0P")


class Failure(Exception):
    """Its argument is the errno."""


class Node(UMockdev.IoctlBase):
    """The kernel's side of one bus. This one is ideal."""

    name, parent, connector = "i915 gmbus dpb", "gpu", "HDMI-A-1"
    address_nak, data_nak = errno.ENXIO, errno.EREMOTEIO
    eddc = True

    def __init__(self, chip, functions=FUNC_I2C, owned=False):
        super().__init__()
        self.chip, self.functions, self.owned = chip, functions, owned
        self.bus = Bus(chip)
        self.bus.clock_khz = 100
        self.requests = self.transfers = 0
        self.present = self.given_back = True

    def plug(self):
        self.present = True

    def unplug(self):
        self.present = False

    def do_handle_ioctl(self, client):
        self.requests += 1
        request, argument = client.get_request(), client.get_arg()
        result, code = 0, 0
        if request == I2C_FUNCS:
            argument.resolve(0, struct.calcsize("L")).update(0, struct.pack("L", self.functions))
        elif request == I2C_SLAVE:
            code = errno.EBUSY if self.owned else 0
        elif request == I2C_RDWR:
            result, code = self.transfer(argument.resolve(0, struct.calcsize("PI")))
        else:
            code = errno.ENOTTY
        client.complete(-1 if code else result, code)
        return True

    def transfer(self, header):
        self.transfers += 1
        _, count = struct.unpack("PI", bytes(header.retrieve()))
        table = header.resolve(0, count * MESSAGE.size)
        buffers, messages = [], []
        for index, (address, reading, length, _) in enumerate(MESSAGE.iter_unpack(bytes(table.retrieve()))):
            buffers.append(table.resolve(index * MESSAGE.size + BUFFER_AT, length))
            messages.append((address, length if reading else bytes(buffers[-1].retrieve())))
        if not self.present or not self.bus.free:
            return 0, errno.EAGAIN if self.present else errno.ENODEV
        try:
            if data := self.run(messages):
                buffers[-1].update(0, data)
        except Failure as failure:
            return 0, failure.args[0]
        return count, 0

    def run(self, messages):
        """A message is an address with the bytes to write or the number to read. Returns what was read."""
        return self.transaction(*messages)

    def transaction(self, *messages):
        try:
            for address, data in messages:
                if not self.bus.call(address, isinstance(data, int)):
                    raise Failure(self.address_nak)
                if isinstance(data, int):
                    return self.bus.read_bytes(data)
                if not all(self.bus.write(byte) for byte in data):
                    raise Failure(self.data_nak)
            return b""
        finally:
            self.bus.stop()


class Mphsi(Node):
    """WCH's ch34x_mphsi with a CH347."""

    name, parent, connector = "ch34x-mphsi-i2c at bus 001 device 004", "usb", None
    address_nak = data_nak = errno.EPROTO
    eddc = False


class DwHdmi(Node):
    """The first byte written is a register number, and each byte after it a transaction of its own."""

    name, parent = "DesignWare HDMI", "soc"
    address_nak = data_nak = errno.EIO

    def run(self, messages):
        segment = [messages.pop(0)] if messages[0][0] == 0x30 else []
        address, first = messages[0]
        register, written = (0, b"") if isinstance(first, int) else (first[0], first[1:])
        for byte in written:
            self.transaction((address, bytes([register, byte])))
            register = (register + 1) % 256
        count = messages[-1][1] if isinstance(messages[-1][1], int) else 0
        return b"".join(self.transaction(*segment, (address, bytes([(register + at) % 256])), (address, 1))
                        for at in range(count))


class InnoHdmi(Node):
    """Rockchip's, which can only read an EDID."""

    name, parent = "Inno HDMI", "soc"

    def run(self, messages):
        if any(isinstance(data, bytes) and len(data) != 1 for _, data in messages):
            raise Failure(errno.EINVAL)
        return super().run(messages)


class RadeonAux(Node):
    name, connector = "card0-eDP-1", "eDP-1"
    address_nak = data_nak = errno.EREMOTEIO
    max_write, max_read, too_long = 12, 255, errno.E2BIG

    def run(self, messages):
        if any(data > self.max_read if isinstance(data, int) else len(data) > self.max_write
               for _, data in messages):
            raise Failure(self.too_long)
        return super().run(messages)


class AtomHardware(Node):
    """radeon's and amdgpu's hardware bus, which sends three bytes at most to a transaction."""

    name = "Radeon i2c hw bus 0x90"
    address_nak = data_nak = errno.EIO
    eddc = False

    def run(self, messages):
        pieces = [(address, piece) for address, data in messages for piece in
                  ([data] if isinstance(data, int) else [data[at:at + 3] for at in range(0, len(data), 3)])]
        return b"".join(self.transaction(piece) for piece in pieces)


class PiHeader(Node):
    name, parent, connector = "Synopsys DesignWare I2C adapter", "platform/axi/1f00074000.i2c", None
    address_nak = errno.EREMOTEIO
    eddc = False


class Nvidia(Node):
    name, connector = "NVIDIA i2c adapter 4 at 1:00.0", None
    fragment = 4

    def run(self, messages):
        data = super().run(messages)
        return (data[:self.fragment] * len(data))[:len(data)]


def variant(model, **quirks):
    return type(model.__name__, (model,), quirks)


class Computer(TestbedTest):
    def setUp(self):
        super().setUp()
        self.sys = self.testbed.root / "sys"
        self.put("devices/gpu/class", "0x030000")
        self.put("devices/chipset/class", "0x0c0500")

    def put(self, path, text):
        (self.sys / path).parent.mkdir(parents=True, exist_ok=True)
        (self.sys / path).write_text(text + "\n")

    def link(self, path, target):
        (self.sys / path).parent.mkdir(parents=True, exist_ok=True)
        (self.sys / path).symlink_to("../" * path.count("/") + target)

    def add_bus(self, number, parent, name, node=None):
        self.put(f"devices/{parent}/i2c-{number}/name", name)
        self.link(f"bus/i2c/devices/i2c-{number}", f"devices/{parent}/i2c-{number}")
        if node:
            (self.testbed.root / "dev").mkdir(exist_ok=True)
            (self.testbed.root / f"dev/i2c-{number}").touch()
            self.testbed.umockdev.attach_ioctl(f"/dev/i2c-{number}", node)
        return node

    def add_connector(self, name, ddc, parent="gpu"):
        self.link(f"devices/{parent}/card0-{name}/ddc", f"devices/{parent}/i2c-{ddc}")
        self.link(f"class/drm/card0-{name}", f"devices/{parent}/card0-{name}")

    def install(self, number, node):
        """The bus under its driver's name, with its connector if it has one."""
        self.add_bus(number, node.parent, node.name, node)
        if node.connector:
            self.add_connector(node.connector + str(number), number, node.parent)
        return node
