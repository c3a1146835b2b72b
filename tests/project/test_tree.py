"""Includes run one way."""

import re
import unittest

from support.cli import SOURCE

LAYERS = ["core", "timing", "edid", "sequence", "panel", "capture", "dump", "datasheet", "board", "document",
          "draw", "device"]
ALLOWED = {name: set(LAYERS[:index + 1]) for index, name in enumerate(LAYERS)}
ALLOWED.update(device={"core", "timing", "edid", "device"}, cli={*LAYERS, "cli"}, app={*LAYERS, "app"})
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
