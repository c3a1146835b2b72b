"""Drives the real window: Xvfb shows it, AT-SPI names its widgets, and XTEST types and drags.

Nothing here waits for a length of time. Every step ends with settle(), which asks a library
preloaded into the program (probe/) to answer when the program has nothing left to do.

Importing this starts a private display and session bus, which last until the process ends.
"""

import atexit
import itertools
import os
import pathlib
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import typing

from support import x11
from support.cli import CliTest

APP = os.environ["PS_APP"]
PROBE = pathlib.Path(os.environ["PS_BUILD_DIR"], "tests/support/probe/libprobe.so")
APP_ID = "org.panelsmith.Panelsmith"
SCREEN = os.environ.get("PS_SCREEN", "1366x768")
WIDTH, HEIGHT = map(int, SCREEN.split("x"))
PATIENCE_S = int(os.environ.get("PS_PATIENCE_S", 120))
FOCUS_PATIENCE_S = 5
MAX_ROUNDS = 12  # of talk between the program and the window manager, in one settle()
# GTK drops a click on a row, and parts a double click, when the double-click time runs out between two
# events. Here it never does by itself: settle() ends it. Nor does a slow click become a long press.
SETTINGS = """[Settings]
gtk-enable-animations=false
gtk-cursor-blink=false
gtk-font-name=Cantarell 11
gtk-decoration-layout=:close
gtk-double-click-time=86400000
gtk-long-press-time=3600000
"""
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}

# No service directories, so that nothing but our own programs joins the bus.
BUS_CONFIG = """<busconfig><type>session</type><listen>unix:path={}/bus</listen>
<policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
</policy></busconfig>"""
NO_DECORATIONS = """<openbox_config xmlns="http://openbox.org/3.4/rc"><keyboard/>
<applications><application class="*"><decor>no</decor></application></applications>
</openbox_config>"""


def wait_for(condition, what="the condition"):
    """Return the first true result of condition()."""
    deadline, pause_s = time.monotonic() + PATIENCE_S, 0.005
    while True:
        try:
            if result := condition():
                return result
        except GLib.Error:
            pass  # A widget went away while it was being read.
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(pause_s)
        pause_s = min(pause_s * 1.5, 0.2)


def _serve(*command, **options):
    """The settings that make the program under test fail early are not for the desktop around it."""
    env = {name: value for name, value in os.environ.items() if name not in ("G_DEBUG", "G_SLICE", "MALLOC_PERTURB_")}
    process = subprocess.Popen(command, env=env, **{**QUIET, **options})
    atexit.register(lambda: (process.terminate(), process.wait()))
    return process


def _has_owner(name):
    return BUS.call_sync("org.freedesktop.DBus", "/", "org.freedesktop.DBus", "NameHasOwner",
                         GLib.Variant("(s)", [name]), None, 0, -1, None)[0]


_folder = pathlib.Path(tempfile.mkdtemp(prefix="panelsmith-desktop-"))
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
signal.signal(signal.SIGTERM, lambda *_: exit(1))
(_folder / "bus.conf").write_text(BUS_CONFIG.format(_folder))
(_folder / "openbox.xml").write_text(NO_DECORATIONS)
os.environ.pop("WAYLAND_DISPLAY", None)
# One spare row: Openbox takes a window that covers the screen for a full-screen one, and when that
# loses the focus, Openbox 3.6.1 reads freed memory and may crash.
_x = _serve("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", f"{WIDTH}x{HEIGHT + 1}x24",
            stdout=subprocess.PIPE)
_bus = _serve("dbus-daemon", "--nofork", "--print-address", f"--config-file={_folder}/bus.conf",
              stdout=subprocess.PIPE)
os.environ.update(DISPLAY=":" + _x.stdout.readline().decode().strip(), HOME=str(_folder),
                  DBUS_SESSION_BUS_ADDRESS=_bus.stdout.readline().decode().strip(),
                  XDG_RUNTIME_DIR=str(_folder), GDK_BACKEND="x11", GSETTINGS_BACKEND="keyfile", GTK_A11Y="atspi")
os.environ["AT_SPI_BUS_ADDRESS"] = os.environ["DBUS_SESSION_BUS_ADDRESS"]

import gi  # noqa: E402

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib  # noqa: E402

BUS = Gio.bus_get_sync(Gio.BusType.SESSION)
_serve("openbox", "--config-file", _folder / "openbox.xml", "--startup", f"touch {_folder}/ready")
_serve("/usr/libexec/at-spi2-registryd")
wait_for(lambda: _has_owner("org.a11y.atspi.Registry") and (_folder / "ready").exists(), "the desktop")
DISPLAY = x11.Display(os.environ["DISPLAY"], PATIENCE_S)


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout


def _probe(method, *texts):
    return BUS.call_sync(APP_ID, "/probe", "org.panelsmith.Probe", method,
                         GLib.Variant(f"({'s' * len(texts)})", texts), None, 0, PATIENCE_S * 1000, None).unpack()


def _said_once(name):
    """GTK 4.8 gives a button its label twice, once with the mnemonic's underscore."""
    once = name[len(name) // 2 + 1:]
    return once if name.replace("_", "") == f"{once} {once}" else name


class Widget:
    """One accessible object, read over D-Bus afresh each time."""

    def __init__(self, owner, path, window=None):
        self.owner, self.path, self.window = owner, path, window or self

    def call(self, interface, method, signature="()", *arguments):
        return BUS.call_sync(self.owner, self.path, interface, method,
                             GLib.Variant(signature, arguments), None, 0, PATIENCE_S * 1000,
                             None).unpack()

    def get(self, interface, name):
        return self.call("org.freedesktop.DBus.Properties", "Get", "(ss)",
                         f"org.a11y.atspi.{interface}", name)[0]

    @property
    def name(self):
        return _said_once(self.get("Accessible", "Name"))

    @property
    def role(self):
        return Atspi.role_get_name(self.call("org.a11y.atspi.Accessible", "GetRole")[0])

    @property
    def text(self):
        count = self.get("Text", "CharacterCount")
        return self.call("org.a11y.atspi.Text", "GetText", "(ii)", 0, count)[0]

    def has(self, state):
        """state: "checked", "sensitive", "focused", "selected", "pressed"..."""
        low, high = self.call("org.a11y.atspi.Accessible", "GetState")[0]
        return bool((low | high << 32) >> int(getattr(Atspi.StateType, state.upper())) & 1)

    @property
    def box(self):
        """x, y, width and height in its window."""
        return self.call("org.a11y.atspi.Component", "GetExtents", "(u)", 1)[0]

    def children(self):
        return [Widget(*child, self.window)
                for child in self.call("org.a11y.atspi.Accessible", "GetChildren")[0]]

    def walk(self):
        yield self
        for child in self.children():
            yield from child.walk()


class Shown(typing.NamedTuple):
    """A widget that was on the screen, with the name and role that it had then."""
    widget: Widget
    name: str
    role: str


class GuiTest(CliTest):
    """Fails if the program prints a critical or crashes. Widgets are found by accessible name."""

    app = None
    x_requests = None  # how many the program had made when it was last at rest

    def start(self, *arguments, dark=False, prefix=(), env=None, title="", accessible=True):
        """Start the program and wait for a window whose title contains title."""
        env = dict(self.env, ADW_DEBUG_COLOR_SCHEME="prefer-dark" if dark else "prefer-light", **(env or {}))
        # GTK frees little at exit; growth is measured by a test of its own.
        env["ASAN_OPTIONS"] = env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
        settings = self.dir / "config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(SETTINGS)
        self.assertTrue(PROBE.exists(), f"{PROBE} is not built")
        env["LD_PRELOAD"] = f"{PROBE} {env.get('LD_PRELOAD', '')}"
        wait_for(lambda: not _has_owner(APP_ID), "the last run to end")
        self.log = self.dir / "window.log"
        with self.log.open("ab") as log:
            self.app = subprocess.Popen([*prefix, APP, *map(str, arguments)], env=env, cwd=self.dir,
                                        stdout=log, stderr=log, start_new_session=True)
        self.addCleanup(self.stop, self.app)
        self.wait(lambda: _probe("Rest"), "the program to start")
        self.wait_title(title)
        if accessible:
            self.wait(lambda: self.on_screen(self.title()), "the accessibility tree")

    def stop(self, app=None):
        """Kill the program, as a crash would."""
        app = app or self.app
        status = app.poll()
        if status is None:
            os.killpg(app.pid, signal.SIGKILL)
            app.wait()
        self.assertIn(status, (None, 0, -signal.SIGKILL), self.log.read_text())
        self.assertNotRegex(self.log.read_text(), "CRITICAL|runtime error|Sanitizer")

    def wait(self, condition, what="the condition"):
        def alive_and_met():
            if self.app.poll() is not None:
                self.fail(f"the program ended while waiting for {what}\n{self.log.read_text()}")
            return condition()
        try:
            return wait_for(alive_and_met, what)
        except AssertionError:
            self.screenshot(pathlib.Path(os.environ["PS_BUILD_DIR"], f"{self.id()}.png"))
            raise

    def title(self):
        """The active window's, or "" while there is none."""
        self.settle()
        return DISPLAY.title()

    def wait_title(self, part):
        overdue = time.monotonic() + FOCUS_PATIENCE_S

        def has_title():
            if (title := self.title()) and part in title:
                return True
            # When two dialogs close together, Openbox may hand the focus to the second, and so to nobody.
            if part and time.monotonic() > overdue:
                subprocess.run(["xdotool", "search", "--onlyvisible", "--name", re.escape(part),
                                "windowactivate", "windowfocus"], **QUIET)
            return False
        self.wait(has_title, f"the title {part!r}")
        self.settle()

    def windows(self):
        """The program's windows, dialogs before the main one."""
        root = Widget("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        found = [Widget(window.owner, window.path) for app in root.children() for window in app.children()]
        return sorted(reversed(found), key=lambda window: not window.has("active"))

    def widgets(self):
        return (widget for window in self.windows() for widget in window.walk())

    def on_screen(self, text=""):
        """All that is on the screen with text in its name, dialogs first. Far quicker than widgets()."""
        self.settle()
        owner, found = _probe("Find", text)
        return [Shown(Widget(owner, path, Widget(owner, window)), _said_once(name), Atspi.role_get_name(role))
                for path, window, name, role in found]

    def find_now(self, name, role=None, exact=True):
        """The first widget on screen with this name, or None. Controls come before labels."""
        found = [each for each in self.on_screen(name)
                 if (each.name == name if exact else name in each.name) and role in (None, each.role)]
        found.sort(key=lambda each: each.role in ("label", "filler", "panel"))
        return found[0].widget if found else None

    def find(self, name, role=None, exact=True):
        return self.wait(lambda: self.find_now(name, role, exact), repr(name))

    def see(self, text):
        """Wait until some widget's name or label contains text."""
        return self.find(text, exact=False)

    def point(self, widget, x=None, y=None):
        """The screen position of a widget's middle, or of (x, y) inside it."""
        left, top, width, height = widget.box
        window_x, window_y = _probe("Locate", widget.window.path)
        return (window_x + left + round(width / 2 if x is None else x),
                window_y + top + round(height / 2 if y is None else y))

    def settle(self):
        """Return when the program has handled all input, and has drawn what came of it.

        That covers its idle callbacks, its short timers, its threads while they compute, and its
        dealings with the window manager. It does not cover a wait for a device or another program.
        """
        for _ in range(MAX_ROUNDS):
            DISPLAY.sync()
            before = self.x_requests
            try:
                self.x_requests, at_rest = _probe("Rest")
            except GLib.Error as error:
                if error.matches(Gio.io_error_quark(), Gio.IOErrorEnum.TIMED_OUT):
                    raise AssertionError("the program hangs, or never stops being busy") from error
                return  # It has quit.
            if self.x_requests == before:
                return
            if not at_rest:
                break
        DISPLAY.sync()

    def move(self, place):
        """Put the pointer at a place on the screen."""
        DISPLAY.move(*place)
        self.settle()

    def click_at(self, place, button=1, times=1):
        """Click at a place on the screen. Buttons 4 and 5 are the wheel."""
        DISPLAY.move(*place)
        for down in [True, False] * times:
            DISPLAY.button(button, down)
        self.settle()

    def click(self, target, role=None, x=None, y=None, button=1, times=1):
        """Click a widget, or the one with this name once it is enabled."""
        if isinstance(target, str):
            name = target
            target = self.wait(lambda: (found := self.find_now(name, role)) and found.has("sensitive") and found,
                               f"{name!r} to be there and enabled")
        else:
            self.settle()
        self.click_at(self.point(target, x, y), button, times)

    def hold(self, down=True):
        """Press or release the first button where the pointer is."""
        DISPLAY.button(1, down)
        self.settle()

    def pull(self, start, end, steps=3):
        """Drag in a straight line between two places on the screen."""
        DISPLAY.move(*start)
        self.hold()
        for step in range(1, steps + 1):
            self.move([a + (b - a) * step // steps for a, b in zip(start, end)])
        self.hold(False)

    def drag(self, widget, start, end, steps=6):
        """start and end are (x, y) inside the widget."""
        self.settle()
        self.pull(self.point(widget, *start), self.point(widget, *end), steps)

    def drop(self, paths, place=(400, 400)):
        """Drag files, or ["--text", TEXT], out of another program, and drop them at a place on the screen."""
        news = self.dir / "drag.log"
        with news.open("w") as log:
            source = subprocess.Popen([sys.executable, pathlib.Path(__file__).with_name("drag_source.py"), *paths],
                                      env=dict(self.env, GTK_A11Y="none", GDK_DEBUG="gl-disable",
                                               GSK_RENDERER="cairo"), stdout=log)
        self.addCleanup(source.wait)
        self.addCleanup(source.kill)
        self.wait(lambda: "drawn" in news.read_text(), "the source of the drag")
        # Openbox keeps the focus from another program's new window for a second after any input.
        window = self.wait(lambda: xdotool("search", "--onlyvisible", "--name", "Drag source"), "its window")
        xdotool("windowactivate", window.strip())
        self.wait_title("Drag source")
        self.resize(200, 200)
        self.move((20, 20))
        self.hold()
        # Each side acts only when the pointer moves.
        for (x, y), word in ((80, 80), "began"), (place, "accepted"):
            offsets = itertools.cycle(range(4))
            self.wait(lambda: word in news.read_text() or self.move((x + next(offsets), y)), f"the drag: {word}")
        self.hold(False)
        self.wait(lambda: source.poll() is not None, "the end of the drag")
        self.settle()

    def _strike(self, names):
        keysyms = [DISPLAY.keysym(name) for name in names]
        for keysym in keysyms:
            if keysym not in DISPLAY.keys:
                self.settle()
                DISPLAY.lend_key(keysym)
        DISPLAY.chord(keysyms)

    def key(self, *keys):
        """Each is a key as X calls it, after any modifiers: "Return", "ctrl+shift+z", "alt+minus"."""
        for key in keys:
            self._strike(key.split("+"))
            self.settle()

    def type(self, text):
        for character in text:
            self._strike([character])
        self.settle()

    def fill(self, name, text):
        """Replace what an entry on screen holds, and press Enter."""
        self.click(name, "text")
        self.key("ctrl+a")
        self.type(text)
        self.key("Return")

    def set_field(self, query, text):
        """Go to a field by searching for its name or path, and type a value."""
        self.key("ctrl+f")
        self.type(query)
        self.key("Return", "ctrl+a")
        self.type(text)
        self.key("Return")

    def page(self, title):
        self.click(title, "list item")

    def action(self, name, parameter=None, window=1, settle=True):
        """Activate a window action, as its menu item would."""
        BUS.call_sync(APP_ID, f"/{APP_ID.replace('.', '/')}/window/{window}", "org.gtk.Actions", "Activate",
                      GLib.Variant("(sava{sv})", (name, [parameter] if parameter else [], {})),
                      None, 0, PATIENCE_S * 1000, None)
        if settle:
            self.settle()

    def choose_file(self, path):
        """Answer the open or save dialog that is coming up."""
        self.find("Other Locations", "label")
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        self.key("Return")

    def heap_kb(self):
        """How much the program has allocated and not freed."""
        self.settle()
        return _probe("Heap")[0] / 1000

    def set_clipboard(self, text):
        subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(), check=True, **QUIET)
        # xclip returns before its child owns the clipboard.
        paste = ["xclip", "-o", "-selection", "clipboard"]
        wait_for(lambda: subprocess.run(paste, capture_output=True).stdout == text.encode(), "the clipboard")
        if self.app is not None:
            self.settle()

    def resize(self, width, height):
        """Give the active window this size, in the screen's corner."""
        self.settle()
        DISPLAY.place_active_window(0, 0, width, height)
        self.settle()

    def maximize(self):
        self.resize(WIDTH, HEIGHT)

    def screenshot(self, path):
        self.settle()
        subprocess.run(["import", "-window", "root", "-crop", f"{SCREEN}+0+0", "+repage", str(path)], check=True)
