"""Serves a modelled device to QEMU's usb-redir, as <usbredirproto.h> lays the packets out."""

import socket
import struct
import threading
import traceback

from ..models.usb_device import Stall

HELLO, DEVICE_CONNECT, RESET, INTERFACE_INFO, ENDPOINT_INFO = 0, 1, 3, 4, 5
SET_CONFIGURATION, GET_CONFIGURATION, CONFIGURATION_STATUS = 6, 7, 8
SET_ALTERNATE, GET_ALTERNATE, ALTERNATE_STATUS = 9, 10, 11
START_RECEIVING, STOP_RECEIVING, RECEIVING_STATUS, CANCEL = 15, 16, 17, 21
CONTROL, BULK, INTERRUPT = 100, 101, 103
SUCCESS, CANCELLED, STALL, BABBLE = 0, 1, 4, 6
# QEMU's xHCI insists on device releases, packet sizes, 64-bit IDs and 32-bit bulk lengths.
CAPABILITIES = 1 << 1 | 1 << 4 | 1 << 5 | 1 << 6

FIRST_HEADER, HEADER = struct.Struct("<III"), struct.Struct("<IIQ")
CONTROL_HEADER = struct.Struct("<BBBBHHH")
DATA_HEADERS = {BULK: struct.Struct("<BBH6x"), INTERRUPT: struct.Struct("<BBH")}


class Redirector(threading.Thread):
    """The device is plugged in from start() until unplug()."""

    def __init__(self, path, model):
        super().__init__(daemon=True)
        self.model = model
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.connect(str(path))
        self.receiving = set()
        self.bulk_reads = {}

    def unplug(self):
        self.socket.shutdown(socket.SHUT_RDWR)
        self.join()
        self.socket.close()

    def send(self, kind, packet_id, body, header=HEADER):
        self.socket.sendall(header.pack(kind, len(body), packet_id) + body)

    def send_data(self, kind, packet_id, endpoint, status, data=b"", length=None):
        head = DATA_HEADERS[kind].pack(endpoint, status, len(data) if length is None else length)
        self.send(kind, packet_id, head + data)

    def run(self):
        try:
            with self.socket.makefile("rb") as stream:
                stream.read(FIRST_HEADER.unpack(stream.read(FIRST_HEADER.size))[1])
                self.announce()
                while len(head := stream.read(HEADER.size)) == HEADER.size:
                    kind, length, packet_id = HEADER.unpack(head)
                    self.handle(kind, packet_id, stream.read(length))
                    self.deliver()
        except ConnectionError:
            pass
        except Exception:
            self.model.mistakes.append(traceback.format_exc())

    def announce(self):
        model = self.model
        self.send(HELLO, 0, struct.pack("<64sI", b"model", CAPABILITIES), FIRST_HEADER)
        classes = bytes(interface.usb_class for interface in model.interfaces)
        self.send(INTERFACE_INFO, 0,
                  struct.pack("<I32s32s64x", len(classes), bytes(range(len(classes))), classes))

        kinds, owners, sizes = [255] * 32, [0] * 32, [0] * 32
        kinds[0] = kinds[16] = 0
        for number, interface in enumerate(model.interfaces):
            for address, kind, size in interface.endpoints:
                slot = address >> 3 & 16 | address & 15
                kinds[slot], owners[slot], sizes[slot] = kind, number, size
        self.send(ENDPOINT_INFO, 0, struct.pack("<96B32H", *kinds, *[1] * 32, *owners, *sizes))
        self.send(DEVICE_CONNECT, 0,
                  struct.pack("<BBxxHHH", 2 if model.high_speed else 1, model.device_class,
                              model.vendor_id, model.product_id, model.release))

    def handle(self, kind, packet_id, body):
        if kind in (SET_CONFIGURATION, GET_CONFIGURATION):
            self.send(CONFIGURATION_STATUS, packet_id, bytes([SUCCESS, 1]))
        elif kind in (SET_ALTERNATE, GET_ALTERNATE):
            self.send(ALTERNATE_STATUS, packet_id, bytes([SUCCESS, body[0], 0]))
        elif kind in (START_RECEIVING, STOP_RECEIVING):
            (self.receiving.add if kind == START_RECEIVING else self.receiving.discard)(body[0])
            self.send(RECEIVING_STATUS, packet_id, bytes([SUCCESS, body[0]]))
        elif kind == CANCEL and packet_id in self.bulk_reads:
            self.send_data(BULK, packet_id, self.bulk_reads.pop(packet_id)[0], CANCELLED)
        elif kind == CONTROL:
            self.control(packet_id, body)
        elif kind in DATA_HEADERS:
            self.data(kind, packet_id, body)

    def control(self, packet_id, body):
        endpoint, request, request_type, _, value, index, length = CONTROL_HEADER.unpack_from(body)
        try:
            status, reply = SUCCESS, self.model.control(request_type, request, value, index, length,
                                                        body[CONTROL_HEADER.size:])
        except Stall:
            status, reply, length = STALL, b"", 0
        length = len(reply) if request_type & 0x80 else length
        self.send(CONTROL, packet_id, CONTROL_HEADER.pack(endpoint, request, request_type, status,
                                                          value, index, length) + reply)

    def data(self, kind, packet_id, body):
        endpoint, _, length = DATA_HEADERS[kind].unpack_from(body)
        if endpoint & 0x80:
            self.bulk_reads[packet_id] = endpoint, length
            return
        try:
            self.model.write(endpoint, body[DATA_HEADERS[kind].size:])
            self.send_data(kind, packet_id, endpoint, SUCCESS, length=length)
        except Stall:
            self.send_data(kind, packet_id, endpoint, STALL)

    def deliver(self):
        for endpoint in self.receiving:
            while (packet := self.model.read(endpoint)) is not None:
                self.send_data(INTERRUPT, 0, endpoint, SUCCESS, packet)
        for packet_id, (endpoint, length) in list(self.bulk_reads.items()):
            if (packet := self.model.read(endpoint)) is not None:
                del self.bulk_reads[packet_id]
                self.send_data(BULK, packet_id, endpoint, BABBLE if len(packet) > length else SUCCESS,
                               packet[:length])
