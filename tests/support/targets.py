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

    def profile(self, *settings, on=(), off=(), base=None):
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
        if on or off:
            commands = {"on": steps(*on), "off": steps(*off)}
            path.write_text(json.dumps(json.loads(path.read_text()) | {"commands": commands}))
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
