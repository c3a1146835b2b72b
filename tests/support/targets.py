"""Profiles to export, and the tools that read the exports back."""

import json
import re
import subprocess

from support.cli import CliTest

HOSTILE = '1 */ "; %s%n $(touch x) <b>é&\\ ??/ /* \\'
PORCHES = "h_front_porch", "h_sync", "h_back_porch", "v_front_porch", "v_sync", "v_back_porch"


def mode(clock_khz, horizontal, vertical, positive=False):
    """The settings of a mode. Each axis is active, front porch, sync, back porch."""
    figures = zip(PORCHES, (*horizontal[1:], *vertical[1:]))
    return {"timing.h_active": horizontal[0], "timing.v_active": vertical[0],
            "mode.pixel_clock_khz": clock_khz, **{f"mode.{name}": value for name, value in figures},
            **{f"mode.{axis}_sync_positive": "yes" if positive else "no" for axis in "hv"}}


def rgb(samples_on, de="high", bus="rgb888"):
    return {"interface.type": "rgb", "interface.sample_edge": samples_on, "interface.de_active": de,
            "interface.bus_format": bus, "interface.sync_mode": "both"}


SIZE = {"mechanical.active_width_mm": 62, "mechanical.active_height_mm": 110}
# The ILI9881C panel of Espressif's esp-bsp.
DSI = {"interface.type": "dsi", "interface.links": 1, "interface.lanes": 2, "interface.dsi_format": "rgb888",
       "interface.dsi_mode": "video", **SIZE, **mode(80000, (800, 40, 40, 140), (1280, 16, 4, 16))}
SPI = {"interface.type": "spi", "interface.spi_wiring": "4-wire", "interface.spi_mode": 0, **SIZE,
       "interface.spi_clock_mhz.max": 62.5, "interface.bus_format": "rgb565", "timing.h_active": 135,
       "timing.v_active": 240, "interface.column_offset": 52, "interface.row_offset": 40}


def steps(*items):
    """A number is a wait, a string a write in hex, and a dict any step."""
    return [each if isinstance(each, dict) else {"write": each} if isinstance(each, str) else {"wait_ms": each}
            for each in items]


def prose(text):
    """The text with its comments unwrapped."""
    return " ".join(re.sub(r"(?m)^\s*(\*|#) ", "", text).split())


class TargetTest(CliTest):
    def tool(self, *words, status=0):
        done = subprocess.run([*map(str, words)], cwd=self.dir, env=self.env, capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stderr)
        if status == 0:
            self.assertEqual(done.stderr, "", words)
        return done.stdout if status == 0 else done.stderr

    def profile(self, *settings, on=(), off=(), sequence=None, base=None):
        """A profile of nothing but these dicts of fields, or @base with them."""
        path = self.dir / "p.panel.json"
        fields = {"general.model": "P"}
        for each in settings:
            fields |= each
        if base is None:
            self.cli("set", "panel:b116xw01-v0", "general.notes=-", "-o", path)
            kept = {key: value for key, value in json.loads(path.read_text()).items() if key in ("format", "version")}
            path.write_text(json.dumps(kept))
        self.cli("set", base or path, *(f"{key}={value}" for key, value in fields.items()), "-o", path)
        members = {"commands": {"on": steps(*on), "off": steps(*off)}} if on or off else {}
        members |= {"sequences": sequence} if sequence else {}
        path.write_text(json.dumps(json.loads(path.read_text()) | members))
        return path.name

    def export(self, panel, name, *options):
        return self.cli("export", panel, "--format", name, *options).stdout

    def refusal(self, panel, name, *options):
        done = self.cli("export", panel, "--format", name, *options, status=2)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def lacks(self, panel, name, *options):
        """The fields that an INCOMPLETE export asks for, in its file and on standard error."""
        done = self.cli("export", panel, "--format", name, *options)
        fields = re.findall(r"- Set (\S+) in the profile", prose(done.stdout))
        self.assertEqual("INCOMPLETE" in done.stdout, "INCOMPLETE" in done.stderr)
        for field in fields:
            self.assertIn(field, done.stderr)
        return fields

    def run_c(self, header, body, before=""):
        """The lines that a program prints, which includes the header."""
        (self.dir / "exported.h").write_text(header)
        (self.dir / "main.c").write_text(
            f'#include <stdio.h>\n{before}\n#include "exported.h"\nint main(void) {{ {body} return 0; }}\n')
        self.tool("gcc", "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-I.", "-o", "main", "main.c")
        return self.tool("./main").splitlines()

    def evaluate(self, header, *expressions, before=""):
        body = "".join(f'printf("%lld\\n", (long long)({each}));' for each in expressions)
        return [int(line) for line in self.run_c(header, body, before)]

    def compile_overlay(self, text):
        """Compile it without a warning, and return a function that reads a property back."""
        (self.dir / "overlay.dts").write_text(text if "/dts-v1/" in text else "/dts-v1/;\n/plugin/;\n" + text)
        self.tool("dtc", "-@", "-o", "overlay.dtbo", "overlay.dts")
        paths = {}

        def walk(path):
            for child in self.tool("fdtget", "-l", "overlay.dtbo", path or "/").split():
                paths.setdefault(child, f"{path}/{child}")
                if child.startswith("fragment") or path:
                    walk(f"{path}/{child}")

        walk("")
        return lambda node, name, kind="u": self.tool(
            "fdtget", "-t", kind, "-d", "absent", "overlay.dtbo", paths[node], name).strip()


def timeline(*chain):
    """A sequence of edges in this order, with the least time between each two. A bare id follows at once."""
    kinds = {"video": "data", "commands": "state", "pwm": "pwm"}
    edge_kinds = {"init": "on", "init_end": "off", "exit": "on", "exit_end": "off", "pulse_start": "off", "pulse_end": "on"}
    signals, intervals, last, least = {}, [], None, None
    for item in chain:
        if not isinstance(item, str):
            least = item
            continue
        name, edge = item.split(".")
        kind = "supply" if edge.startswith("rise") else kinds.get(name, "logic")
        signal = signals.setdefault(name, {"id": name, "label": name.upper(), "kind": kind, "edges": []})
        if name == "reset":
            signal |= {"control": "reset", "active_low": True}
        signal["edges"].append({"name": edge} | ({"kind": edge_kinds[edge]} if edge in edge_kinds else {}))
        if least is not None:
            intervals.append({"name": f"T{len(intervals) + 1}", "from": last, "to": item, "min_ms": least, "value_ms": least})
        elif last is not None:
            signal["edges"][-1] |= {"after": last, "delay_ms": 1000 if item == "backlight_enable.off" else 0}
        last, least = item, None
    return [{"id": "power", "title": "Power", "signals": [*signals.values()], "intervals": intervals}]
