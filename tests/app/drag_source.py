"""drag_source.py FILE...: a small window from which those files can be dragged, as from a file manager."""

import sys

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import Gdk, Gio, GLib, Gtk  # noqa: E402

uris = GLib.Bytes.new("".join(f"{Gio.File.new_for_path(path).get_uri()}\r\n" for path in sys.argv[1:]).encode())
window = Gtk.Window(title="Drag source", default_width=100, default_height=100)
window.add_controller(Gtk.DragSource(content=Gdk.ContentProvider.new_for_bytes("text/uri-list", uris)))
window.present()
GLib.MainLoop().run()
