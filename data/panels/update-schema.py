#!/usr/bin/env python3
"""Rewrite the facts and choices in panel.schema.json from the C tables; the rest is kept.

Run it after changing src/panel/ps-fact-rows.h. With --check it only tells whether that is due.
"""

import json
import pathlib
import re
import sys
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[2]
SCHEMA = ROOT / "data/panels/panel.schema.json"
WIDTH = 120
ROW = re.compile(r'^(FACT|CHOICE) \(\w+, "(\w+)\.(\w+)", ([^"]*?),\s+N_ \("(.*?)"\), N_ \("(.*?)"\)\)', re.M)

Json = dict[str, Any]


def ref(name: str) -> Json:
    return {"$ref": f"#/$defs/{name}"}


def read_choices(name: str) -> Json:
    for folder in "src/panel", "src/timing/link":
        for path in sorted((ROOT / folder).rglob("*.c")):
            table = re.search(rf"PsChoice {name}\[\] = {{(.*?)\n}};", path.read_text("utf-8"), re.S)
            if table:
                return {"enum": [*re.findall(r'\{ \w+, "([^"]+)"', table[1]), None]}
    raise SystemExit(f"There is no table of choices named {name}")


def describe_value(key: str, words: list[str]) -> Json:
    kind = words[0]
    if kind in ("TEXT", "FLAG"):
        return ref("vendor_id" if key == "vendor_id" else kind.lower())
    low, high = (int(n) if n.is_integer() else n for n in map(float, words[2:4]))
    whole = kind in ("INTEGER", "WHOLE_LIMITS")
    return {"type": ["integer" if whole else "number", "null"], "minimum": low, "maximum": high}


def update(schema: Json) -> Json:
    sections: dict[str, Json] = {}
    tables = ["ps_origin_choices", "ps_connector_kind_choices", "ps_pin_role_choices"]
    for macro, section, key, middle, label, help_text in ROW.findall(
            (ROOT / "src/panel/ps-fact-rows.h").read_text("utf-8")):
        words = [word.strip() for word in middle.split(",")]
        if macro == "CHOICE":
            tables.append(words[0])
        value = ref(words[0]) if macro == "CHOICE" else describe_value(key, words)
        shape, keys = ("limits", "^(min|typ|max)$") if "LIMITS" in words[0] else ("single", "^value$")
        sections.setdefault(section, {})[key] = {
            "description": f"{label}: {help_text}.",
            "anyOf": [value, {"type": "object", **ref(shape), "patternProperties": {keys: value}}],
        }
    for section, facts in sections.items():
        schema["properties"][section] = {"type": ["object", "null"], "properties": facts}
    schema["$defs"].update({name: read_choices(name) for name in tables})
    return schema


def dump(node: Any, indent: int = 0) -> str:
    line = json.dumps(node, ensure_ascii=False)
    if not isinstance(node, dict) or (indent > 0 and indent + len(line) <= WIDTH):
        return line
    pad = " " * (indent + 2)
    members = (f"{pad}{json.dumps(key)}: {dump(value, indent + 2)}" for key, value in node.items())
    return "{\n" + ",\n".join(members) + "\n" + " " * indent + "}"


def main() -> None:
    old = SCHEMA.read_text("utf-8")
    new = dump(update(json.loads(old))) + "\n"
    if "--check" not in sys.argv:
        SCHEMA.write_text(new, "utf-8")
    elif new != old:
        raise SystemExit(f"{SCHEMA.name} is out of date: run data/panels/update-schema.py")


if __name__ == "__main__":
    main()
