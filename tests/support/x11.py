"""The keyboard, the pointer and the window manager of an X display, without a process for each event."""

import ctypes
import select
from ctypes import POINTER, byref, c_char_p, c_int, c_long, c_uint, c_ulong, c_void_p

XLIB, XTEST = ctypes.CDLL("libX11.so.6"), ctypes.CDLL("libXtst.so.6")
MODIFIERS = {"ctrl": "Control_L", "shift": "Shift_L", "alt": "Alt_L", "super": "Super_L"}
CONFIGURE_NOTIFY, STRUCTURE_NOTIFY_MASK = 22, 1 << 17
UNICODE_KEYSYMS = 0x1000000

XLIB.XOpenDisplay.restype = c_void_p
XLIB.XGetKeyboardMapping.restype = POINTER(c_ulong)
for _function in XLIB.XDefaultRootWindow, XLIB.XCreateSimpleWindow, XLIB.XInternAtom, XLIB.XStringToKeysym:
    _function.restype = c_ulong
# A window may go away between two requests, and Xlib's own handler would end the process.
_ignore_error = ctypes.CFUNCTYPE(c_int, c_void_p, c_void_p)(lambda display, error: 0)
XLIB.XSetErrorHandler(_ignore_error)


class Display:
    """Input is only queued. It goes to the server in one piece at the next sync()."""

    def __init__(self, name, patience_s):
        self.patience_s = patience_s
        self.x = c_void_p(XLIB.XOpenDisplay(name.encode()))
        self.root = c_ulong(XLIB.XDefaultRootWindow(self.x))
        self.own = c_ulong(XLIB.XCreateSimpleWindow(self.x, self.root, 0, 0, 1, 1, 0, c_ulong(0), c_ulong(0)))
        XLIB.XSelectInput(self.x, self.own, c_long(STRUCTURE_NOTIFY_MASK))
        self.own_x = 0
        XLIB.XAutoRepeatOff(self.x)
        self.read_keyboard()

    def read_keyboard(self):
        first, last, width = c_int(), c_int(), c_int()
        XLIB.XDisplayKeycodes(self.x, byref(first), byref(last))
        table = XLIB.XGetKeyboardMapping(self.x, first, last.value - first.value + 1, byref(width))
        rows = {code: table[row * width.value:row * width.value + 2]
                for row, code in enumerate(range(first.value, last.value + 1))}
        XLIB.XFree(table)
        self.spare_codes = [code for code, keysyms in rows.items() if not any(keysyms)]
        self.keys = {}  # keysym: its key code, and whether it needs Shift
        for shifted in 0, 1:
            for code, keysyms in rows.items():
                self.keys.setdefault(keysyms[shifted], (code, shifted))

    def atom(self, name):
        return c_ulong(XLIB.XInternAtom(self.x, name.encode(), 0))

    def sync(self):
        """Return once the window manager has dealt with all that came before, and with what that caused.

        A click goes to the window manager first, so without this a later key could overtake it. So
        does a request to move a window, even a hidden one, and that one has an answer.
        """
        for _ in range(2):
            self.own_x ^= 1
            XLIB.XMoveWindow(self.x, self.own, self.own_x, 0)
            event = (c_int * 48)()
            while event[0] != CONFIGURE_NOTIFY:
                while not XLIB.XPending(self.x):
                    ready, _, _ = select.select([XLIB.XConnectionNumber(self.x)], [], [], self.patience_s)
                    assert ready, "the window manager does not answer"
                XLIB.XNextEvent(self.x, event)

    def property(self, window, name, item):
        kind, bits, count, left, data = c_ulong(), c_int(), c_ulong(), c_ulong(), POINTER(item)()
        XLIB.XGetWindowProperty(self.x, window, self.atom(name), c_long(0), c_long(4096), 0, c_ulong(0),
                                byref(kind), byref(bits), byref(count), byref(left), byref(data))
        items = data[:count.value] if data else []
        XLIB.XFree(data)
        return items

    def active_window(self):
        """The program's window that gets the keys, or 0."""
        window = c_ulong()
        XLIB.XGetInputFocus(self.x, byref(window), byref(c_int()))
        while window.value and not self.property(window, "WM_STATE", c_ulong):
            parent, children = c_ulong(), c_void_p()
            XLIB.XQueryTree(self.x, window, byref(c_ulong()), byref(parent), byref(children), byref(c_uint()))
            XLIB.XFree(children)
            window = parent
        return window

    def title(self):
        """That of the active window, or "" while there is none."""
        return bytes(self.property(self.active_window(), "_NET_WM_NAME", ctypes.c_ubyte)).decode()

    def place_active_window(self, x, y, width, height):
        XLIB.XMoveResizeWindow(self.x, self.active_window(), x, y, width, height)

    def move(self, x, y):
        XTEST.XTestFakeMotionEvent(self.x, -1, round(x), round(y), c_ulong(0))

    def button(self, number, down):
        XTEST.XTestFakeButtonEvent(self.x, number, down, c_ulong(0))

    def chord(self, keysyms):
        codes = []
        for keysym in keysyms:
            code, shifted = self.keys[keysym]
            codes += [self.keys[self.keysym("shift")][0]] * shifted + [code]
        for down, order in (True, codes), (False, reversed(codes)):
            for code in dict.fromkeys(order):
                XTEST.XTestFakeKeyEvent(self.x, c_uint(code), down, c_ulong(0))

    @staticmethod
    def keysym(name):
        """name: a character, or a key as X calls it ("Return", "minus", "F2"), or a modifier."""
        name = {**MODIFIERS, "\n": "Return", "\t": "Tab"}.get(name, name)
        if len(name) == 1:
            return ord(name) if ord(name) < 0x100 else UNICODE_KEYSYMS + ord(name)
        keysym = XLIB.XStringToKeysym(c_char_p(name.encode()))
        assert keysym, f"there is no key {name!r}"
        return keysym

    def lend_key(self, keysym):
        """Put a character that the keyboard lacks on the spare key that was lent longest ago."""
        code = self.spare_codes.pop(0)
        self.spare_codes.append(code)
        self.keys = {each: key for each, key in self.keys.items() if key[0] != code} | {keysym: (code, 0)}
        XLIB.XChangeKeyboardMapping(self.x, code, 2, (c_ulong * 2)(keysym, keysym), 1)
