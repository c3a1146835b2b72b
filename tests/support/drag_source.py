"""drag_source.py FILE... | --text TEXT: a small window from which those files or that text can be dragged.

It prints how far the drag has come, and ends with it.
"""

import sys

import gi

gi.require_versions({"Gdk": "4.0", "Gtk": "4.0"})
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402



def say(word):
    print(word, flush=True)


def begin(source, drag):
    drag.connect("notify::selected-action", lambda *_: drag.props.selected_action and say("accepted"))
    say("began")


loop = GLib.MainLoop()
if sys.argv[1] == "--text":
    kind, data = "text/plain;charset=utf-8", sys.argv[2]
else:
    kind, data = "text/uri-list", "".join(f"{Gio.File.new_for_path(path).get_uri()}\r\n" for path in sys.argv[1:])
source = Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes(kind, GLib.Bytes.new(data.encode())))
source.connect("drag-begin", begin)
source.connect("drag-end", lambda *_: loop.quit())
area = Gtk.DrawingArea()
area.connect("resize", lambda *_: say("drawn"))
window = Gtk.Window(title="Drag source", default_width=200, default_height=200, decorated=False, child=area)
window.add_controller(source)
window.present()
loop.run()
