"""The installed JSON Schema and the loader accept and refuse the same profiles."""

import json
import subprocess
import sys

import jsonschema

from support.cli import SOURCE, CliTest

PANELS = SOURCE / "data/panels"
SCHEMA = json.loads((PANELS / "panel.schema.json").read_text("utf-8"))
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
HEAD = {"format": "panelsmith-panel", "version": 1}


def trials(fact):
    """Values on both sides of each of a fact's limits, in both shapes."""
    rule = fact["anyOf"][0]
    values = [None, "ABC", True, []]
    if "minimum" in rule:
        low, high = rule["minimum"], rule["maximum"]
        values += [low, high, low - 1, high + 1, low + 0.5]
    else:
        values += [1, *SCHEMA["$defs"][rule["$ref"].split("/")[-1]].get("enum", [])]
    key = "max" if "limits" in fact["anyOf"][1]["$ref"] else "value"
    return [*values, {key: values[4]}, {key: values[-1]}, {"value" if key == "max" else "min": 1}]


class SchemaTest(CliTest):
    def assert_agree(self, profiles):
        """The library reads every file in one run, and lists those that load."""
        folder = self.dir / "data/panelsmith/panels"
        folder.mkdir(parents=True)
        for number, profile in enumerate(profiles):
            (folder / f"p{number}.panel.json").write_text(json.dumps(profile))
        listed = {json.loads(line)["id"] for line in self.cli("panels", "--json").stdout.splitlines()}
        loads = [f"p{number}" in listed for number in range(len(profiles))]
        self.assertEqual([p for p, ok in zip(profiles, loads) if ok != VALIDATOR.is_valid(p)], [])
        self.assertEqual(set(loads), {True, False})

    def test_schema_is_current(self):
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        subprocess.run([sys.executable, PANELS / "update-schema.py", "--check"], check=True)

    def test_our_own_profiles_are_valid(self):
        for template in "lvds", "lvds-dual", "edp", "dsi", "rgb", "spi", "mcu":
            self.cli("new", "--template", template, "-o", f"{template}.panel.json")
        paths = [*PANELS.glob("*.panel.json"), *self.dir.glob("*.panel.json")]
        self.assertGreaterEqual(len(paths), 12)
        for path in paths:
            VALIDATOR.validate(json.loads(path.read_text("utf-8")))

    def test_every_fact(self):
        self.assert_agree([
            {**HEAD, section: {key: value}}
            for section, rules in SCHEMA["properties"].items()
            for key, fact in rules.get("properties", {}).items()
            if section != "commands"
            for value in trials(fact)
        ])

    def test_structure(self):
        pins = [{}, {"pin": 1, "name": "A", "role": "vdd", "later": 1}, {"pin": 0}, {"role": "x"},
                {"name": 1}, {"lane": 7}, {"lane": 8}, {"lane": 0.5}, {"link": 0}, {"link": 4},
                {"origin": "inferred"}, {"origin": "guessed"}, {"note": "é" * 4096},
                {"note": "é" * 4097}, 3]
        connectors = [{"kind": "backlight"}, {"kind": "x"}, {"part": 1}, {"pitch_mm": 0.5},
                      {"pitch_mm": 0}, {"pins": {}}, {"pins": [{}] * 200}, {"pins": [{}] * 201},
                      *({"pins": [pin]} for pin in pins)]
        signal = {"id": "vdd", "kind": "supply"}
        sequences = [{"id": "power"}, {}, {"id": "No Good"}, {"id": "a", "signals": [signal]},
                     {"id": "a", "signals": [{**signal, "kind": "x"}]},
                     {"id": "a", "intervals": [{"name": "T1", "min_ms": 1}]},
                     {"id": "a", "intervals": [{"name": "T1", "min_ms": "1"}]}]
        changes = [{}, {"later": {}}, {"version": 2}, {"version": 3}, {"version": 0}, {"version": "1"},
                   {"version": None}, {"format": "other"}, {"timing": []}, {"timing": None},
                   {"general": {"vendor_id": "AU"}}, {"general": {"vendor_id": "auo"}},
                   {"general": {"model": {"value": "A", "printed": 1}}},
                   {"edid": ["00 FF", "ff00"]}, {"edid": []}, {"edid": ["0"]}, {"edid": [0]},
                   {"edid": "00"}, {"connectors": [{}] * 8}, {"connectors": [{}] * 9},
                   *({"connectors": [connector]} for connector in connectors),
                   *({"sequences": [sequence]} for sequence in sequences)]
        self.assert_agree([{**HEAD, **change} for change in changes])
