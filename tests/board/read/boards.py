"""Devicetrees of panels that do not exist, and a look into what import makes of them."""

import json
import subprocess

from support.cli import CliTest

TIMING = """clock-frequency = <30000000>;
hactive = <640>; hfront-porch = <100>; hsync-len = <20>; hback-porch = <40>;
vactive = <480>; vfront-porch = <12>; vsync-len = <3>; vback-porch = <5>;
"""
HANDHELD = """/dts-v1/;
/ {
  gpio: gpio { gpio-controller; #gpio-cells = <2>; };
  ldo: ldo { regulator-min-microvolt = <2800000>; regulator-max-microvolt = <2800000>; };
  dsi {
    lcd: panel@0 {
      compatible = "acme,pocket35", "simple-panel-dsi";
      vci-supply = <&ldo>;
      reset-gpios = <&gpio 16 1>;
      prepare-delay-ms = <4>;
      reset-delay-ms = <6>;
      init-delay-ms = <25>;
      enable-delay-ms = <35>;
      disable-delay-ms = <45>;
      unprepare-delay-ms = <55>;
      width-mm = <70>;
      height-mm = <52>;
      dsi,flags = <0xa03>;
      dsi,format = <0>;
      dsi,lanes = <2>;
      panel-init-sequence = [
        39 00 04 b9 01 02 03
        23 00 02 c0 7f
        15 00 02 36 00
        15 00 02 3a 77
        05 78 01 11
        05 14 01 29
      ];
      panel-exit-sequence = [05 00 01 28 05 78 01 10];
      display-timings {
        native-mode = <&fast>;
        slow { """ + TIMING.replace("30000000", "20000000") + """ };
        fast: fast { """ + TIMING + """ };
      };
    };
  };
};
"""
HANDHELD_ON = ["b9010203", "c07f", "3600", "3a77", "11", 120, "29", 20]


def compile_blob(text):
    return subprocess.run(["dtc", "-q", "-O", "dtb"], input=text.encode(), capture_output=True, check=True).stdout


def line_of(text, part):
    return text[:text.index(part)].count("\n") + 1


class BoardTest(CliTest):
    def read(self, contents, *options):
        (self.dir / "input").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        self.readings = self.json("import", "input", *options, "-o", "a.panel.json")["readings"]
        self.profile = json.loads((self.dir / "a.panel.json").read_text())
        self.shown = self.json("show", "a.panel.json")["panel"]

    def refusal(self, contents, *options):
        (self.dir / "input").write_bytes(contents.encode() if isinstance(contents, str) else contents)
        message = self.cli("import", "input", *options, "-o", "b.panel.json", status=2).stderr
        self.assertFalse((self.dir / "b.panel.json").exists())
        return message

    def value(self, path):
        section, key = path.split(".")
        value = self.profile.get(section, {}).get(key)
        return value.get("value", value.get("typ")) if isinstance(value, dict) else value

    def expect(self, values):
        self.assertEqual({path: self.value(path) for path in values}, values)

    def steps(self, which="on"):
        return [step.get("write", step.get("wait_ms", step)) for step in self.shown["commands"][which]]

    def waits(self):
        return [(row["from"], row["to"], row["value_ms"]) for row in self.profile["sequences"][0]["intervals"] if row.get("min_ms")]

    def rails(self):
        return [(rail["name"], rail["typ_v"]) for rail in self.shown["rails"]]

    def reading(self, path):
        return next(reading for reading in self.readings if any(key.startswith(path) for key in reading["values"]))

    def flagged(self):
        return [(row["line"], row["note"]) for row in self.readings if row["trust"] in ("doubtful", "left-empty")]

    def expect_flag(self, line, words):
        self.assertTrue(any(at == line and words in note for at, note in self.flagged()), self.flagged())
