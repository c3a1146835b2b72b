"""drag_source.py FILE...: a small window from which those files can be dragged, as from a file manager.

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
uris = GLib.Bytes.new("".join(f"{Gio.File.new_for_path(path).get_uri()}\r\n" for path in sys.argv[1:]).encode())
source = Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris))
source.connect("drag-begin", begin)
source.connect("drag-end", lambda *_: loop.quit())
area = Gtk.DrawingArea()
area.connect("resize", lambda *_: say("drawn"))
window = Gtk.Window(title="Drag source", default_width=200, default_height=200, decorated=False, child=area)
window.add_controller(source)
window.present()
loop.run()
