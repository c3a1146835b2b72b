"""Includes run one way, and a name means one thing."""

import collections
import re
import unittest

from support.cli import SOURCE

LAYERS = ["core", "timing", "edid", "sequence", "panel", "capture", "dump", "datasheet", "board", "document",
          "draw", "device"]
ALLOWED = {name: set(LAYERS[:index + 1]) for index, name in enumerate(LAYERS)}
ALLOWED.update(sequence={"core", "sequence"}, device={"core", "timing", "edid", "device"},
               cli={*LAYERS, "cli"}, app={*LAYERS, "app"})
CONFINED = {"gtk/": "app", "adwaita": "app", "libusb": "device"}


class TreeTest(unittest.TestCase):
    def test_includes(self):
        files = list((SOURCE / "src").rglob("*.[ch]"))
        self.assertGreater(len(files), 100)
        for file in files:
            layer, text = file.relative_to(SOURCE / "src").parts[0], file.read_text()
            self.assertLessEqual(set(re.findall(r'#include "(\w+)/', text)) - {"data"}, ALLOWED[layer], file)
            for header, owner in CONFINED.items():
                self.assertTrue(layer == owner or f"#include <{header}" not in text, file)

    def test_a_name_means_one_thing(self):
        headers = list((SOURCE / "src").rglob("*.h"))
        files = [file.name for file in (SOURCE / "src").rglob("ps-*.[ch]")]
        types = [name for file in headers
                 for name in set(re.findall(r"^(?:\} |G_DECLARE_\w+ \()(Ps\w+)", file.read_text(), re.M))]
        self.assertGreater(len(types), 100)
        self.assertEqual([name for name, count in collections.Counter(files + types).items() if count > 1], [])
