"""What the scripts in guides/ share: a reader at the real window, who takes the manual's pictures."""

import pathlib
import shutil
import subprocess
import tempfile
from collections.abc import Callable

from support.cli import SOURCE
from support.gui import SCREEN, GuiTest, Widget, xdotool

PICTURES = SOURCE / "docs/pictures"
SAMPLES = SOURCE / "docs/guides/samples"
COLOURS = 128
MARGIN_PX = 12

Box = tuple[int, int, int, int]  # left, top, width and height on the screen


def overlap(a: Box, b: Box) -> bool:
    return all(a[axis] < b[axis] + b[axis + 2] and b[axis] < a[axis] + a[axis + 2] for axis in (0, 1))


class Reader(GuiTest):
    """Works in an empty home folder, `dir`, which has a copy of the guides' samples in samples/."""

    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(SAMPLES, self.dir / "samples")

    def area(self, *widgets: Widget, margin_px: int = MARGIN_PX) -> Box:
        """The part of the screen that holds these widgets of the active window."""
        corners = [corner for widget in widgets
                   for corner in (self.point(widget, 0, 0), self.point(widget, *widget.box[2:]))]
        left, top = (max(0, min(axis) - margin_px) for axis in zip(*corners))
        right, bottom = (max(axis) + margin_px for axis in zip(*corners))
        return left, top, right - left, bottom - top

    def refuse_local_paths(self, box: Box) -> None:
        local = str(pathlib.Path(tempfile.gettempdir(), "panelsmith-")), self.dir.name, str(SOURCE)
        for widget, name, role in self.on_screen():
            words = widget.text if role == "text" else name
            if any(path in words for path in local) and widget.window.has("active"):
                self.assertFalse(overlap(box, self.area(widget, margin_px=0)), f"the picture would show {words!r}")

    def picture(self, name: str, box: Box | None = None) -> None:
        """Save a part of the screen, or else the active window, as docs/pictures/NAME.png."""
        xdotool("mousemove", *SCREEN.split("x"))  # No tooltip, and nothing lit by the pointer.
        self.settle()
        left, top, width, height = box = box or self.area(self.windows()[0], margin_px=0)
        self.refuse_local_paths(box)
        whole, target = self.dir / ".screen.png", PICTURES / f"{name}.png"
        self.screenshot(whole)
        PICTURES.mkdir(exist_ok=True)
        subprocess.run(["convert", whole, "-crop", f"{width}x{height}+{left}+{top}", "+repage", "+dither",
                        "-colors", str(COLOURS), "-strip", "-define", "png:compression-level=9", f"PNG8:{target}"],
                       check=True)
        print(f"{target.relative_to(SOURCE)}: {target.stat().st_size // 1024} kB")


def follow(steps: Callable[[Reader], None]) -> None:
    """Take a guide's steps. It is an error if the program crashes or prints a critical on the way."""
    reader = Reader()
    reader.setUp()
    try:
        steps(reader)
        reader.stop()
    finally:
        reader.doCleanups()
