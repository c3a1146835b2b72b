"""Drives the real window: Xvfb shows it, AT-SPI finds its widgets, xdotool types and drags.

Importing this starts a private display and session bus, which last until the process ends.
"""

import atexit
import os
import pathlib
import shutil
import re
import signal
import subprocess
import tempfile
import time

from support.cli import CliTest

APP = os.environ["PS_APP"]
APP_ID = "org.panelsmith.Panelsmith"
SCREEN = os.environ.get("PS_SCREEN", "1366x768")
PATIENCE_S = int(os.environ.get("PS_PATIENCE_S", 120))
FOCUS_PATIENCE_S = 20  # after this, a window that the window manager left without the focus is given it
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
    deadline = time.monotonic() + PATIENCE_S
    while True:
        try:
            if result := condition():
                return result
        except GLib.Error:
            pass  # A widget went away while it was being read.
        if time.monotonic() > deadline:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.05)


def _serve(*command, **options):
    process = subprocess.Popen(command, **{**QUIET, **options})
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
_x = _serve("Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", SCREEN + "x24",
            stdout=subprocess.PIPE)
_bus = _serve("dbus-daemon", "--nofork", "--print-address", f"--config-file={_folder}/bus.conf",
              stdout=subprocess.PIPE)
os.environ.update(DISPLAY=":" + _x.stdout.readline().decode().strip(), HOME=str(_folder),
                  DBUS_SESSION_BUS_ADDRESS=_bus.stdout.readline().decode().strip(),
                  XDG_RUNTIME_DIR=str(_folder), GSK_RENDERER="cairo", GDK_BACKEND="x11",
                  GDK_DEBUG="gl-disable", GSETTINGS_BACKEND="keyfile", GTK_A11Y="atspi")
os.environ["AT_SPI_BUS_ADDRESS"] = os.environ["DBUS_SESSION_BUS_ADDRESS"]

import gi  # noqa: E402

gi.require_version("Atspi", "2.0")
from gi.repository import Atspi, Gio, GLib  # noqa: E402

BUS = Gio.bus_get_sync(Gio.BusType.SESSION)
_serve("openbox", "--config-file", _folder / "openbox.xml", "--startup", f"touch {_folder}/ready")
_serve("/usr/libexec/at-spi2-registryd")
wait_for(lambda: _has_owner("org.a11y.atspi.Registry") and (_folder / "ready").exists(), "the desktop")


def xdotool(*words):
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, text=True).stdout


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
        """GTK 4.8 gives a button its label twice, once with the mnemonic's underscore."""
        name = self.get("Accessible", "Name")
        once = name[len(name) // 2 + 1:]
        return once if name.replace("_", "") == f"{once} {once}" else name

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


class GuiTest(CliTest):
    """Fails if the program prints a critical or crashes. Widgets are found by accessible name."""

    app = None

    def start(self, *arguments, dark=False, prefix=(), env=None, title="", accessible=True):
        """Start the program and wait for a window whose title contains title."""
        env = dict(self.env, ADW_DEBUG_COLOR_SCHEME="prefer-dark" if dark else "prefer-light", **(env or {}))
        # GTK frees little at exit; growth is measured by a test of its own.
        env["ASAN_OPTIONS"] = env.get("ASAN_OPTIONS", "") + ":detect_leaks=0"
        settings = self.dir / "config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text("[Settings]\ngtk-enable-animations=false\ngtk-cursor-blink=false\n"
                            "gtk-font-name=Cantarell 11\ngtk-decoration-layout=:close\n")
        wait_for(lambda: not _has_owner(APP_ID), "the last run to end")
        self.log = self.dir / "window.log"
        with self.log.open("ab") as log:
            self.app = subprocess.Popen([*prefix, APP, *map(str, arguments)], env=env, cwd=self.dir,
                                        stdout=log, stderr=log, start_new_session=True)
        self.addCleanup(self.stop, self.app)
        self.wait_title(title)
        if accessible:
            self.wait(self.windows, "the accessibility tree")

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
        # After a window goes away, the window manager sometimes names no active one.
        return (xdotool("getactivewindow", "getwindowname") or xdotool("getwindowfocus", "getwindowname")).strip()

    def wait_title(self, part):
        overdue = time.monotonic() + FOCUS_PATIENCE_S

        def has_title():
            title = self.title()
            if part not in title and time.monotonic() > overdue:
                for window in xdotool("search", "--onlyvisible", "--name", re.escape(part)).split():
                    xdotool("windowactivate", window, "windowfocus", window)
            return title and part in title
        self.wait(has_title, f"the title {part!r}")

    def windows(self):
        """The program's windows, dialogs before the main one."""
        root = Widget("org.a11y.atspi.Registry", "/org/a11y/atspi/accessible/root")
        found = [Widget(window.owner, window.path) for app in root.children() for window in app.children()]
        return sorted(reversed(found), key=lambda window: not window.has("active"))

    def widgets(self):
        return (widget for window in self.windows() for widget in window.walk())

    def find_now(self, name, role=None, exact=True):
        """The first widget on screen with this name, or None. Controls come before labels."""
        label = None
        for widget in self.widgets():
            found = widget.name
            if (found == name if exact else name in found) and widget.box[2] > 0:
                if widget.role == role or not role and widget.role not in ("label", "filler", "panel"):
                    return widget
                label = label or (None if role else widget)
        return label

    def find(self, name, role=None, exact=True):
        return self.wait(lambda: self.find_now(name, role, exact), repr(name))

    def see(self, text):
        """Wait until some widget's name or label contains text."""
        return self.find(text, exact=False)

    def point(self, widget, x=None, y=None):
        """The screen position of a widget's middle, or of (x, y) inside it."""
        left, top, width, height = widget.box
        geometry = dict(line.split("=") for line in
                        xdotool("getactivewindow", "getwindowgeometry", "--shell").split())
        _, _, window_width, window_height = widget.window.box
        return (int(geometry["X"]) + (int(geometry["WIDTH"]) - window_width) // 2 + left
                + round(width / 2 if x is None else x),
                int(geometry["Y"]) + (int(geometry["HEIGHT"]) - window_height) // 2 + top
                + round(height / 2 if y is None else y))

    def settle(self):
        """Let the program take the input that was sent, and lay out the result."""
        for _ in range(3):
            time.sleep(0.04)
            try:
                BUS.call_sync(APP_ID, "/" + APP_ID.replace(".", "/"), "org.gtk.Actions", "List",
                              None, None, 0, PATIENCE_S * 1000, None)
            except GLib.Error:
                return  # It has quit.

    def click(self, target, role=None, x=None, y=None):
        widget = self.find(target, role) if isinstance(target, str) else target
        self.settle()
        xdotool("mousemove", *self.point(widget, x, y), "click", 1)
        self.settle()

    def drag(self, widget, start, end, steps=6):
        """start and end are (x, y) inside the widget."""
        (x1, y1), (x2, y2) = self.point(widget, *start), self.point(widget, *end)
        xdotool("mousemove", x1, y1, "mousedown", 1)
        for step in range(1, steps + 1):
            self.settle()
            xdotool("mousemove", x1 + (x2 - x1) * step // steps, y1 + (y2 - y1) * step // steps)
        self.settle()
        xdotool("mouseup", 1)
        self.settle()

    def key(self, *keys):
        for key in keys:
            xdotool("key", key)
            self.settle()

    def type(self, text):
        xdotool("type", "--", text)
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
        self.settle()
        self.key("ctrl+l", "ctrl+a")
        self.type(str(path))
        time.sleep(0.5)  # The dialog looks at the folder before it accepts a name.
        self.key("Return")

    def set_clipboard(self, text):
        subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(), check=True, **QUIET)

    def maximize(self):
        width, height = SCREEN.split("x")
        xdotool("getactivewindow", "windowmove", 0, 0, "windowsize", "--sync", width, height)
        self.settle()

    def screenshot(self, path):
        self.settle()
        subprocess.run(["import", "-window", "root", str(path)], check=True)
