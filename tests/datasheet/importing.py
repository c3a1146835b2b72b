"""Runs import, and looks into its report and its draft."""

import json

from support.cli import CliTest

SUMMARY = "Pixels H x V\t{} x {}\n"
HEADING = "Parameter\t\tSymbol\tMin.\tTyp.\tMax.\tUnit\n"
TIMING = SUMMARY.format(1366, 768) + HEADING + (
    "Frame rate\t\t-\t50\t60\t-\tHz\n"
    "Clock frequency\t\t1/Tc\t66\t72\t80\tMHz\n"
    "Vertical\tPeriod\tTV\t780\t803\t1023\tlines\n"
    "\tActive\tTVD\t768\t768\t768\n"
    "\tBlanking\tTVB\t12\t35\t255\n"
    "Horizontal\tPeriod\tTH\t1426\t1494\t2047\tclocks\n"
    "\tActive\tTHD\t1366\t1366\t1366\n"
    "\tBlanking\tTHB\t60\t128\t681\n")


class ImportTest(CliTest):
    def read(self, text, *options):
        contents = text.encode() if isinstance(text, str) else text
        self.report = json.loads(self.cli("import", "-", "--json", "-o", "a.panel.json", *options, stdin=contents).stdout)
        self.profile = json.loads((self.dir / "a.panel.json").read_text())

    def refusal(self, contents):
        message = self.cli("import", "-", "-o", "b.panel.json", stdin=contents, status=2).stderr
        self.assertFalse((self.dir / "b.panel.json").exists())
        return message

    def value(self, path):
        """From the saved profile: a number, a text, or (min, typ, max)."""
        section, key = path.split(".")
        value = self.profile.get(section, {}).get(key)
        if isinstance(value, dict):
            return value["value"] if "value" in value else tuple(map(value.get, ("min", "typ", "max")))
        return value

    def show(self):
        return json.loads(self.cli("show", "a.panel.json", "--json").stdout)

    def shown(self, path):
        return next(field.get("value") for field in self.show()["fields"] if field["path"] == path)

    def rails(self):
        return {rail["name"]: (rail["min_v"], rail["typ_v"], rail["max_v"]) for rail in self.show()["panel"]["rails"]}

    def commands(self):
        lists = self.show()["panel"]["commands"]
        return {name: [step.get("write", step.get("wait_ms")) for step in lists[name]] for name in ("on", "off")}

    def reading(self, path):
        return next(reading for reading in self.report["readings"] if any(key.startswith(path) for key in reading["values"]))

    def expect(self, values):
        self.assertEqual({path: self.value(path) for path in values}, values)

    def flagged(self):
        return {reading["label"] for reading in self.report["readings"] if reading["trust"] not in ("read", "inferred")}

    def intervals(self):
        rows = [reading for reading in self.report["readings"] if any(key.startswith("sequence.") for key in reading["values"])]
        return {row["label"]: tuple(value and float(value) for key, value in row["values"].items() if "typ" not in key) for row in rows}

    def edges(self):
        return {row["name"]: (row.get("from"), row.get("to")) for row in self.profile["sequences"][0]["intervals"]}

    def pins(self, connector=1):
        names = {key: value for reading in self.report["readings"] for key, value in reading["values"].items()}
        return [names[key] for n in range(1, 60) if (key := f"connector{connector}.pin{n}.name") in names]
