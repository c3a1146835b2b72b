"""F1 and the menu give a web browser the page of the manual that fits the screen."""

import os
import pathlib
import shutil

from support.gui import APP, GuiTest

BUILD = pathlib.Path(os.environ["PS_BUILD_DIR"]).resolve()


class ManualTest(GuiTest):
    def setUp(self):
        """A desktop with none of this computer's programs, and a text editor that takes any text."""
        super().setUp()
        (self.dir / "system").mkdir()
        for name in "icons", "mime", "glib-2.0":
            (self.dir / "system" / name).symlink_to(f"/usr/share/{name}")
        self.env["XDG_DATA_DIRS"] = str(self.dir / "system")
        self.programs = self.dir / "data/applications"
        self.programs.mkdir(parents=True)
        (self.programs / "mimeinfo.cache").write_text("[MIME Cache]\n")
        self.add_program("editor", "text/plain")

    def add_program(self, name, kind):
        """It notes what it was asked to open in NAME.log."""
        script = self.dir / name
        script.write_text('#!/bin/sh\necho "$1" >>"$0.log"\n')
        script.chmod(0o755)
        (self.programs / f"{name}.desktop").write_text(
            f"[Desktop Entry]\nType=Application\nName={name}\nExec={script} %u\nMimeType={kind};\n")
        with (self.programs / "mimeinfo.cache").open("a") as cache:
            cache.write(f"{kind}={name}.desktop;\n")

    def opens(self, page, *keys):
        log = self.dir / "browser.log"
        log.write_text("")
        self.key(*keys)
        opened = self.wait(log.read_text, "the browser").strip().removeprefix("file://")
        self.assertEqual(pathlib.Path(opened), BUILD / "docs/manual" / page)

    def test_the_page_fits_the_screen(self):
        self.add_program("browser", "x-scheme-handler/https")
        self.start("panel:b116xan06.1", title="B116XAN06")
        self.opens("docs/window.html", "F1")
        self.opens("docs/sequences.html", "alt+5", "F1")
        self.key("ctrl+e")
        self.wait_title("Export")
        self.opens("docs/exports.html", "F1")
        self.key("Escape")
        self.wait_title("B116XAN06")
        self.key("ctrl+w")
        self.wait_title("Panelsmith")
        self.opens("index.html", "F10", "u")

    def test_an_installed_copy_without_a_browser_names_the_file(self):
        share = self.dir / "prefix/share"
        for folder in "../bin", "glib-2.0", "panelsmith":
            os.makedirs(os.path.normpath(share / folder))
        program = shutil.copy(APP, self.dir / "prefix/bin")
        (share / "glib-2.0/schemas").symlink_to(BUILD / "data")
        (share / "panelsmith/manual").symlink_to(BUILD / "docs/manual")
        self.start(prefix=["sh", "-c", f"exec {program}"], title="Panelsmith")
        self.key("F1")
        self.assertIn(f"{share}/panelsmith/manual/index.html", self.see("No web browser is installed.").name)
        self.assertFalse((self.dir / "editor.log").exists())
