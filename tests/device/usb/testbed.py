"""Modelled adapters, as real libusb sees them through umockdev.

    testbed = Testbed(self)                   # in a test case, which then cleans it up
    self.env.update(testbed.env)              # for the program under test
    chip = Eeprom(edid + b"\xff" * 128)
    port = testbed.plug(Ch341(chip))          # before the program starts, or while it runs
    ...
    port.unplug()
    self.assertEqual(chip.data[:128], edited)

The test fails at its end if the program made a mistake in any model's protocol.
"""

import errno
import os
import pathlib
import struct
import threading
import time
import traceback

import gi

from support.cli import CliTest
from .models.usb_device import Bystander, Stall

gi.require_version("UMockdev", "1.0")
from gi.repository import UMockdev  # noqa: E402

# The numbers of usbfs's requests, from <linux/usbdevice_fs.h>.
SET_INTERFACE, SET_CONFIGURATION, GET_DRIVER, SUBMIT, DISCARD, REAP = 4, 5, 8, 10, 11, 13
CLAIM, RELEASE, DRIVER_IOCTL, CLEAR_HALT, DISCONNECT, CONNECT, CAPABILITIES = 15, 16, 18, 21, 22, 23, 26
URB = struct.Struct("BBiIPiiiiiIP")
URB_STATUS, URB_BUFFER = 4, struct.calcsize("BBiI0P")
URB_ACTUAL_LENGTH = struct.calcsize("BBiIPi")
URB_TYPES = {1: 3, 3: 2}  # usbfs's interrupt and bulk, as descriptors number them
POINTER = struct.calcsize("P")
SETUP = struct.Struct("<BBHHH")
RESTART_S = 0.3


class Urb:
    def __init__(self, argument):
        self.header = argument.resolve(0, URB.size)
        self.type, self.endpoint, _, _, _, self.length, *_ = URB.unpack(bytes(self.header.retrieve()))
        self.buffer = self.header.resolve(URB_BUFFER, self.length) if self.length else None
        self.received = b""
        self.done = False

    def sent(self):
        return bytes(self.buffer.retrieve()) if self.buffer else b""

    def finish(self, code=0, length=None):
        if self.received:
            self.buffer.update(SETUP.size if self.endpoint == 0 else 0, self.received)
        self.header.update(URB_STATUS, struct.pack("i", -code))
        self.header.update(URB_ACTUAL_LENGTH,
                           struct.pack("i", len(self.received) if length is None else length))
        self.done = True


class Port(UMockdev.IoctlBase):
    """The kernel's side of one device. `before_transfer` may return an errno to fail one with."""

    def __init__(self, testbed, model, location):
        super().__init__()
        self.testbed, self.model, self.location = testbed, model, location
        self.before_transfer = lambda number: None
        self.transfers = self.requests = 0
        self.taken = False  # by another program
        self.present = False
        self.node = None
        self.urbs = {}

    def plug(self):
        """Also for plugging the same adapter in again."""
        model = self.model
        if self.node:
            model.lose_power()
        self.drivers = [interface.driver for interface in model.interfaces]
        self.claimed = set()
        bus, _, ports = self.location.partition("-")
        hops = ports.split(".") if ports else []
        names = [f"usb{bus}"] + [f"{bus}-{'.'.join(hops[:n + 1])}" for n in range(len(hops))]
        self.path = "/devices/" + "/".join(names)
        self.testbed.last_address += 1
        address = self.testbed.last_address
        self.node = f"/dev/bus/usb/{int(bus):03}/{address:03}"
        descriptors = (model.device_descriptor() + model.configuration_descriptor()).hex().upper()
        self.present = True
        self.testbed.umockdev.attach_ioctl(self.node, self)
        self.testbed.umockdev.add_from_string("\n".join([
            f"P: {self.path}", f"N: {self.node[5:]}={descriptors}", f"E: DEVNAME={self.node}",
            "E: SUBSYSTEM=usb", "E: DEVTYPE=usb_device", f"A: busnum={bus}\\n",
            f"A: devnum={address}\\n", "A: bConfigurationValue=1\\n",
            f"A: speed={480 if model.high_speed else 12}\\n", f"H: descriptors={descriptors}",
            *([f"H: serial={model.serial.encode().hex()}0a"] if model.serial else []), ""]))

    def unplug(self):
        if not self.present:
            return
        self.present = False
        self.testbed.umockdev.remove_device("/sys" + self.path)
        self.node_file.unlink(missing_ok=True)

    @property
    def node_file(self):
        return self.testbed.root / self.node[1:]

    @property
    def given_back(self):
        return not self.claimed and self.drivers == [each.driver for each in self.model.interfaces]

    def do_handle_ioctl(self, client):
        self.requests += 1
        try:
            code = self.handle(client.get_request() & 0xFF, client.get_arg(),
                               self.urbs.setdefault(client, []))
        except Exception:
            self.model.mistakes.append(traceback.format_exc())
            code = errno.EIO
        client.complete(-1 if code else 0, code or 0)
        return True

    def handle(self, request, argument, urbs):
        """Returns an errno, or None."""
        if request == REAP:
            return self.reap(argument, urbs)
        if request == DISCARD:
            waiting = [urb for urb in urbs if not urb.done]
            return waiting[0].finish(errno.ENOENT) if waiting else errno.EINVAL
        if not self.present:
            return errno.ENODEV
        if request == SUBMIT:
            return self.submit(Urb(argument), urbs)
        if request == CAPABILITIES:
            return argument.resolve(0, 4).update(0, struct.pack("I", 0x1F))
        if request in (CLAIM, RELEASE, GET_DRIVER, DRIVER_IOCTL):
            return self.change_owner(request, argument)
        return None if request in (SET_INTERFACE, SET_CONFIGURATION, CLEAR_HALT) else errno.ENOTTY

    def change_owner(self, request, argument):
        data = argument.resolve(0, {GET_DRIVER: 260, DRIVER_IOCTL: 8}.get(request, 4))
        number, code = struct.unpack("ii", bytes(data.retrieve()).ljust(8, b"\0")[:8])
        if number != self.model.i2c_interface:
            self.model.mistakes.append(f"meddled with interface {number}")
        owner = "usbfs" if self.taken or number in self.claimed else self.drivers[number]
        if request == GET_DRIVER:
            return data.update(4, owner.encode() + b"\0") if owner else errno.ENODATA
        if request == RELEASE:
            return self.claimed.discard(number)
        if request == CLAIM:
            return errno.EBUSY if self.taken or self.drivers[number] else self.claimed.add(number)
        if code & 0xFF == DISCONNECT:
            self.drivers[number] = None
            return None if owner else errno.ENODATA
        if owner:
            return errno.EBUSY
        self.drivers[number] = self.model.interfaces[number].driver
        return None

    def submit(self, urb, urbs):
        model = self.model
        if urb.endpoint:
            endpoint = model.endpoint(urb.endpoint & 0x80)
            if (not endpoint or (urb.endpoint, URB_TYPES.get(urb.type)) != endpoint[:2]
                    or model.i2c_interface not in self.claimed):
                model.mistakes.append(f"endpoint {urb.endpoint:02x}: wrong, or not claimed")
                return errno.EINVAL
        urbs.append(urb)
        self.transfers += 1
        fault = self.before_transfer(self.transfers)
        try:
            if fault or not self.present:
                urb.finish(fault or errno.EPROTO)
            elif urb.endpoint & 0x80:
                self.fill(urb)
            elif model.mute:
                pass
            elif urb.endpoint:
                model.write(urb.endpoint, urb.sent())
                urb.finish(length=urb.length)
            else:
                sent = urb.sent()
                urb.received = model.control(*SETUP.unpack_from(sent), sent[SETUP.size:])
                urb.finish(length=None if sent[0] & 0x80 else urb.length - SETUP.size)
        except Stall:
            urb.finish(errno.EPIPE)
        if model.wants_restart:
            model.wants_restart = False
            self.unplug()
            self.testbed.later(RESTART_S, self.plug)
        return None

    def fill(self, urb):
        """An IN transfer ends with a short packet or a full buffer, and overflows otherwise."""
        while not urb.done and (packet := self.model.read(urb.endpoint)) is not None:
            if len(urb.received) + len(packet) > urb.length:
                urb.finish(errno.EOVERFLOW)
                break
            urb.received += packet
            if len(urb.received) == urb.length or len(packet) < self.model.endpoint(0x80).size:
                urb.finish()

    def reap(self, argument, urbs):
        for urb in urbs:
            if not urb.done and not self.present:
                urb.finish(errno.ESHUTDOWN)
            elif urb.endpoint & 0x80:
                self.fill(urb)
            if urb.done:
                urbs.remove(urb)
                argument.resolve(0, POINTER).set_ptr(0, urb.header)
                return None
        # The node always polls as ready, so libusb would spin until its timeout.
        if urbs:
            time.sleep(0.002)
        return errno.EAGAIN


class TestbedTest(CliTest):
    """The programs that it runs see the test bed's devices."""

    def setUp(self):
        super().setUp()
        self.testbed = Testbed(self)
        self.env.update(self.testbed.env)


class Testbed:
    def __init__(self, test):
        self.umockdev = UMockdev.Testbed.new()
        self.root = pathlib.Path(self.umockdev.get_root_dir())
        preload = " ".join(["libumockdev-preload.so.0", os.environ.get("LD_PRELOAD", "")]).strip()
        self.env = {"UMOCKDEV_DIR": str(self.root), "LD_PRELOAD": preload}
        self.ports, self.timers = [], []
        self.last_address = 0
        test.addCleanup(self.close, test)
        self.plug_hub("1")

    def plug(self, model, location="1-4"):
        port = Port(self, model, location)
        port.plug()
        self.ports.append(port)
        return port

    def plug_hub(self, location):
        """"2" makes a bus, and "1-3" a hub that "1-3.1" can be plugged into."""
        return self.plug(Bystander(vendor_id=0x1D6B, product_id=2, device_class=9), location)

    def later(self, seconds, action):
        self.timers.append(threading.Timer(seconds, action))
        self.timers[-1].start()

    def close(self, test):
        for timer in self.timers:
            timer.join()
        ports, self.ports, self.umockdev = self.ports, [], None
        for port in ports:
            if port.model.mistakes:
                test.fail("\n".join([type(port.model).__name__, *port.model.mistakes[:5]]))
