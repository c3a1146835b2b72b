"""window.py BUILD-DIR: the window's start-up beside wxEDID's, its memory, and an edit's delay.

Everything is timed from outside, by watching the pixels of an X server. Both programs start as on a
desktop, with its accessibility bus and with no switch for the toolkit.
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

RUNS = 11
TOOLKIT_SWITCHES = ("GDK_DEBUG", "GSK_RENDERER", "GTK_A11Y", "GDK_BACKEND", "G_DEBUG")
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


def read_peak_mb(pid: int) -> float:
    status = pathlib.Path(f"/proc/{pid}/status").read_text()
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) * 1024 / 1e6


def start(driver: GuiTest, screen: Screen, program: str) -> tuple[float, float]:
    """The milliseconds until text is painted where wxEDID lists the EDID's parts, and Panelsmith
    its pages; and the peak memory in MB a little later."""
    def has_text() -> bool:
        return len(set(screen.pixels((70, 180, 150, 100))[1::4])) > 40

    wait_ms(time.perf_counter(), lambda: not has_text(), 0.01)
    since = time.perf_counter()
    process = subprocess.Popen([program, "panel.bin"], cwd=driver.dir, stderr=subprocess.DEVNULL,
                               env=driver.env)
    elapsed = wait_ms(since, has_text, 0.004)
    time.sleep(0.3)
    peak_mb = read_peak_mb(process.pid)
    process.kill()
    process.wait()
    return elapsed, peak_mb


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
        for name in TOOLKIT_SWITCHES:
            driver.env.pop(name, None)
        runs = [[*start(driver, screen, APP), *start(driver, screen, "wxedid")] for _ in range(RUNS)]
        ours_ms, ours_mb, peer_ms, peer_mb = map(statistics.median, zip(*runs))
        met = [report("window up", f"{ours_ms:.0f} ms, wxEDID {peer_ms:.0f} ms", ours_ms / peer_ms, 1.3)]
        print(f"memory then: {ours_mb:.0f} MB, wxEDID {peer_mb:.0f} MB; ratio {ours_mb / peer_mb:.2f}")

        driver.start("panel:b116xan06.1", title="B116XAN06.1", env={"PS_KEEP_EVENTS": "1"})
        for page, entry, text in [("Timing", "Back porch, horizontal", "20"),
                                  ("Color", "Red x", "0.58"),
                                  ("EDID", "Product code", "24920"),
                                  ("Power Sequence", "T4", "10")]:
            delay = edit_ms(driver, screen, page, entry, text)
            met.append(report(f"edit on the {page} page", f"{delay:.1f} ms, a frame {FRAME_MS:.1f} ms",
                              delay / FRAME_MS, 1))
        for number in range(10):
            driver.key(f"alt+{number}")
        peak_mb = read_peak_mb(driver.app.pid)
        met.append(report("peak memory with every page built", f"{peak_mb:.0f} MB of 150 MB", peak_mb / 150, 1))
    finally:
        driver.doCleanups()
    return 0 if all(met) else 1


sys.exit(main())
