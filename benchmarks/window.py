"""window.py BUILD-DIR: the window's start-up beside wxEDID's, its memory, and an edit's delay.

Everything is timed from outside, by watching the pixels of an X server, with the cairo renderer.
"""

import ctypes
import os
import pathlib
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable

BUILD = pathlib.Path(sys.argv[1]).resolve()
os.environ.update(PS_CLI=str(BUILD / "src/cli/panelsmith-cli"), PS_BUILD_DIR=str(BUILD),
                  PS_APP=str(BUILD / "src/app/panelsmith"))
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests"))
sys.dont_write_bytecode = True

from support.gui import APP, GuiTest  # noqa: E402

RUNS = 7
EDITS = 20
FRAME_MS = 1000 / 60
Box = tuple[int, int, int, int]


class XImage(ctypes.Structure):
    _fields_ = [("size", ctypes.c_int * 4), ("data", ctypes.c_void_p)]


class Screen:
    """Reads pixels and presses keys without starting a process, which would outlast a frame."""

    def __init__(self) -> None:
        self.x11, self.xtest = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
        self.x11.XOpenDisplay.restype = ctypes.c_void_p
        self.x11.XGetImage.restype = ctypes.POINTER(XImage)
        self.display = ctypes.c_void_p(self.x11.XOpenDisplay(None))
        self.root = ctypes.c_ulong(self.x11.XDefaultRootWindow(self.display))

    def pixels(self, box: Box) -> bytes:
        image = self.x11.XGetImage(self.display, self.root, *box, ctypes.c_ulong(0xFFFFFF), 2)
        data = ctypes.string_at(image.contents.data, box[2] * box[3] * 4)
        self.x11.XDestroyImage(image)
        return data

    def press(self, key: str) -> None:
        code = self.x11.XKeysymToKeycode(self.display, ctypes.c_ulong(ord(key)))
        for down in 1, 0:
            self.xtest.XTestFakeKeyEvent(self.display, code, down, ctypes.c_ulong(0))
        self.x11.XFlush(self.display)


def wait_ms(since: float, condition: Callable[[], bool], pause_s: float) -> float:
    while not condition():
        if time.perf_counter() - since > 30:
            sys.exit("nothing appeared on the screen")
        time.sleep(pause_s)
    return (time.perf_counter() - since) * 1000


def start_ms(driver: GuiTest, screen: Screen, program: str) -> float:
    """Until text is painted where wxEDID lists the EDID's parts, and Panelsmith its pages."""
    def has_text() -> bool:
        return len(set(screen.pixels((70, 180, 150, 100))[1::4])) > 40

    wait_ms(time.perf_counter(), lambda: not has_text(), 0.01)
    since = time.perf_counter()
    process = subprocess.Popen([program, "panel.bin"], cwd=driver.dir, stderr=subprocess.DEVNULL,
                               env=dict(driver.env, GTK_A11Y="none", NO_AT_BRIDGE="1", G_DEBUG=""))
    elapsed = wait_ms(since, has_text, 0.004)
    process.kill()
    process.wait()
    return elapsed


def edit_ms(driver: GuiTest, screen: Screen, page: str, entry: str, text: str) -> float:
    """From a key press until the entry shows it, which is the frame that redraws the picture too."""
    driver.page(page)
    if page == "EDID":
        driver.click("Base block", "list item")
    driver.fill(entry, text)
    widget = driver.find(entry, "text")
    left, top = driver.point(widget, 0, 0)
    box = (left, top, *widget.box[2:])
    delays = []
    for edit in range(EDITS):
        driver.key("End", "shift+Left")
        time.sleep(0.1)
        before = screen.pixels(box)
        since = time.perf_counter()
        screen.press("12"[edit % 2])
        delays.append(wait_ms(since, lambda: screen.pixels(box) != before, 0.0005))
    return statistics.median(delays)


def report(name: str, figure: str, ratio: float, target: float) -> bool:
    print(f"{name}: {figure}; ratio {ratio:.2f}, target at most {target}")
    return ratio <= target


def main() -> int:
    driver, screen = GuiTest(), Screen()
    driver.setUp()
    try:
        driver.cli("convert", "panel:b116xan06.1", "-o", "panel.bin")
        runs = [[start_ms(driver, screen, program) for program in (APP, "wxedid")] for _ in range(RUNS)]
        ours, peer = (statistics.median(times) for times in zip(*runs))
        met = [report("window up", f"{ours:.0f} ms, wxEDID {peer:.0f} ms", ours / peer, 1.5)]

        driver.start("panel:b116xan06.1", title="B116XAN06.1")
        for page, entry, text in [("Timing", "Back porch, horizontal", "20"),
                                  ("Color", "Red x", "0.58"),
                                  ("EDID", "Product code", "24920"),
                                  ("Power Sequence", "T4", "10")]:
            delay = edit_ms(driver, screen, page, entry, text)
            met.append(report(f"edit on the {page} page", f"{delay:.1f} ms, a frame {FRAME_MS:.1f} ms",
                              delay / FRAME_MS, 1))
        for number in range(10):
            driver.key(f"alt+{number}")
        status = pathlib.Path(f"/proc/{driver.app.pid}/status").read_text()
        peak_mb = int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6
        met.append(report("peak memory with every page built", f"{peak_mb:.0f} MB of 150 MB", peak_mb / 150, 1))
    finally:
        driver.doCleanups()
    return 0 if all(met) else 1


sys.exit(main())
