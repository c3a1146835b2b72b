"""A test case that talks to the USB layer through usb-shell."""

import collections
import os
import re
import subprocess
import time

from support.cli import SOURCE, CliTest

from .models.i2c import WRITE_CYCLE_S
from .testbed import Testbed

SHELL = os.path.join(os.environ["PS_BUILD_DIR"], "tests/device/usb/usb-shell")
HEADER = (SOURCE / "src/device/ps-bus.h").read_text()
ERRORS = re.findall(r"^  PS_DEVICE_ERROR_(\w+),", HEADER, re.MULTILINE)
FLAGS = {name: 1 << int(bit) for name, bit in re.findall(r"PS_BUS_(\w+) = 1 << (\d+)", HEADER)}

Caps = collections.namedtuple("Caps", "flags max_read max_write clock_khz")


class Failure(Exception):
    def __init__(self, code, message):
        super().__init__(code, message)
        self.code, self.message = code, message


class ShellTest(CliTest):
    def setUp(self):
        super().setUp()
        self.testbed = Testbed(self)
        self.shell = subprocess.Popen([SHELL], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                      text=True, env=self.env | self.testbed.env)
        self.addCleanup(self.end_shell)

    def end_shell(self):
        self.shell.communicate(timeout=60)
        self.assertEqual(self.shell.returncode, 0)

    def ask(self, line):
        print(line, file=self.shell.stdin, flush=True)
        verdict, *words = self.shell.stdout.readline().split()
        if verdict != "ok":
            raise Failure(ERRORS[int(words[0])], " ".join(words[1:]))
        return words

    def plug(self, model):
        self.port = self.testbed.plug(model)
        self.model, self.bus, self.chip = model, model.bus, model.bus.chip

    def open(self, model=None):
        if model:
            self.plug(model)
        flags, *limits = map(int, self.ask(f"open {self.model.kind}:{self.port.location}"))
        self.caps = Caps({name for name, bit in FLAGS.items() if flags & bit}, *limits)

    def transfer(self, messages):
        return bytes.fromhex("".join(self.ask(f"transfer {messages}")))

    def settle(self):
        time.sleep(WRITE_CYCLE_S)

    def assert_fails(self, code, action, *arguments):
        with self.assertRaises(Failure) as caught:
            action(*arguments)
        self.assertIn(caught.exception.code, code.split(), caught.exception.message)
        return caught.exception.message
