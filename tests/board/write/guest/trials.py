"""A panel and one way of exporting it, ready for a slot of the fake board."""

import json
import re

from board.write.guest.machine import BOARD_BACKLIGHT_LINE
from board.write.linux.made_up import PWM

STOCK_PINS = "reset", "enable", "standby"


class Trial:
    def __init__(self, test, name, panel, formats, *settings, options=()):
        """Each trial has a model name of its own, so that one boot can hold several of one panel."""
        self.name, self.path = name, f"{name}.panel.json"
        self.overlay = self.entry = self.module = None
        self.driver, self.firmware, self.warnings = {}, {}, ""
        self.failing_transfer = 0

        test.cli("set", panel, f"general.model={name}", *settings, "-o", self.path)
        if "backlight.chosen_pwm_hz" in test.cli("export", self.path, "-f", formats[0], "-o", "probe/").stderr:
            test.cli("set", self.path, PWM, "-o", self.path)
        for each in formats:
            folder = test.dir / name / each
            folder.mkdir(parents=True)
            self.warnings += test.cli("export", self.path, "-f", each, "-o", folder, *options).stderr
            self.take({path.name: path.read_bytes() for path in folder.iterdir()}, each)

        shown = test.json("show", self.path)
        self.edid, self.panel = shown.get("hex"), shown["panel"]
        self.profile = json.loads((test.dir / self.path).read_text())
        self.signals = {signal["id"]: signal for signal in self.profile["sequences"][0]["signals"]}
        self.edges_ms = test.json("sequence", self.path, "--sequence", "power")["edges_ms"]
        self.stops_autosuspend = False
        self.lines, self.volts = self.find_lines()

    def take(self, files, format_name):
        for name, data in files.items():
            if name.endswith(".bin"):
                self.firmware[name] = data
            elif name.endswith((".dts", ".dtso")):
                self.overlay = data.decode()
            if format_name == "kernel":
                self.entry = data.decode()
            elif format_name == "linux-driver":
                self.driver[name] = data.decode()
                self.module = name[:-1] + "ko" if name.endswith(".c") else self.module

    def heed_warnings(self):
        """Does the two things that the exports ask of whoever uses panel-simple."""
        self.stops_autosuspend = "autosuspend_delay_ms" in self.warnings
        if "ddc-i2c-bus" in self.warnings:
            self.overlay = re.sub(r".*ddc-i2c-bus = .*\n", "", self.overlay)
        return self

    def uses_panel_simple(self):
        return '"panel-dpi"' in self.overlay or "panel-simple.c" in (self.entry or "")

    def list_unkept(self):
        """What the exports say that they cannot keep, whatever the user does."""
        lists = re.findall(r"(?m)^Warning: \S+ cannot keep (.*?)\. Th", self.warnings)
        return {name for each in lists for name in re.split(", | and ", each)}

    def find_pin(self, role):
        roles = {signal.get("control", id): id for id, signal in self.signals.items()}
        if role == "enable" and not self.driver:
            return next(roles[each] for each in STOCK_PINS if each in roles)
        return roles.get(role, role.replace("-", "_"))

    def find_lines(self):
        """Which signal each GPIO switches, and the supplies' voltages, as the overlay has them."""
        lines, volts = {}, {}
        if "&board_backlight" in self.overlay:
            lines[BOARD_BACKLIGHT_LINE] = "backlight_enable"
        for node in re.split(r"(?m)^(?=\t+(?:panel_\w+: (?:regulator|backlight)|panel(?:@0)? \{))", self.overlay)[1:]:
            label = re.match(r"\s*(?:panel_(\w+):)?", node)[1]
            for role, line in re.findall(r"(?:([\w-]+)-gpios|gpio) = <&board_gpio (\d+)", node):
                lines[int(line)] = {"backlight": "backlight_enable"}.get(label, label) or self.find_pin(role)
            microvolts = re.search(r"min-microvolt = <(\d+)>", node)
            if label not in (None, "backlight"):
                sign = -1 if self.signals[label].get("negative") else 1
                volts[label] = sign * (int(microvolts[1]) / 1e6 if microvolts else 1)
        return lines, volts
