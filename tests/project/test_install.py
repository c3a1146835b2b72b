"""What `meson install` gives, each file before its usual validator."""

import json
import os
import pathlib
import re
import shutil
import subprocess
import tempfile

from support.cli import SOURCE, CliTest

APP_ID = "org.panelsmith.Panelsmith"
BUILD = os.environ["PS_BUILD_DIR"]
MANIFEST = SOURCE / f"flatpak/{APP_ID}.json"
NAMESPACE = ["unshare", "--mount", *(["--map-root-user"] if os.geteuid() else [])]


def known_part(parsed, wanted):
    """parsed, without the keys that wanted does not have."""
    if isinstance(wanted, dict):
        return {key: known_part(parsed[key], wanted[key]) for key in wanted if key in parsed}
    return list(map(known_part, parsed, wanted)) if isinstance(wanted, list) else parsed


class InstallTest(CliTest):
    @classmethod
    def setUpClass(cls):
        stage = tempfile.TemporaryDirectory(prefix="panelsmith-")
        cls.addClassCleanup(stage.cleanup)
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir", stage.name],
                       check=True, stdout=subprocess.DEVNULL)
        cls.prefix = next(pathlib.Path(stage.name).rglob("bin/panelsmith")).parents[1]
        cls.share = cls.prefix / "share"

    def run_tool(self, *command, quiet=True):
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.dir, env=self.env)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        if quiet:
            self.assertEqual(done.stdout + done.stderr, "")
        return done.stdout

    def test_desktop_files(self):
        self.run_tool("desktop-file-validate", self.share / f"applications/{APP_ID}.desktop")
        self.run_tool("appstreamcli", "validate", "--no-net", self.share / f"metainfo/{APP_ID}.metainfo.xml",
                      quiet=False)
        self.run_tool("glib-compile-schemas", "--strict", "--dry-run", self.share / "glib-2.0/schemas")
        for icon in f"scalable/apps/{APP_ID}.svg", f"symbolic/apps/{APP_ID}-symbolic.svg":
            self.run_tool("xmllint", "--noout", self.share / "icons/hicolor" / icon)
            self.run_tool("rsvg-convert", "-o", "icon.png", self.share / "icons/hicolor" / icon)

    def find_type(self, name):
        return self.run_tool("gio", "info", "-a", "standard::content-type", name, quiet=False)

    def test_mime_types(self):
        self.env["XDG_DATA_DIRS"] = f"{self.share}:/usr/share"
        self.run_tool("update-mime-database", self.share / "mime")
        for name, kind in ("a.panel.json", "application/x-panelsmith-panel"), ("a.edid", "application/x-edid"):
            self.cli("convert", "panel:b116xan06.1", "-o", name)
            self.assertIn(kind, self.find_type(name))
        (self.dir / "a.dts").write_text("/dts-v1/; / { };")
        self.run_tool("dtc", "-o", "a.dtb", "a.dts")
        self.assertIn("text/x-devicetree-binary", self.find_type("a.dtb"))

    def test_schema(self):
        import jsonschema

        schema = json.loads((self.share / "panelsmith/panel.schema.json").read_text())
        jsonschema.validators.validator_for(schema).check_schema(schema)

    def udev_test(self, rules, vendor, product):
        """What udev makes of a USB device, in a mount namespace with no other rules or devices."""
        device = self.dir / "sys/devices/1-1"
        if not device.exists():
            device.mkdir(parents=True)
            (self.dir / "sys/bus/usb").mkdir(parents=True)
            (device / "subsystem").symlink_to("../../bus/usb")
            (device / "uevent").write_text("DEVTYPE=usb_device\n")
        (device / "idVendor").write_text(vendor + "\n")
        (device / "idProduct").write_text(product + "\n")
        script = """mount --bind sys /sys && mount --bind "$0" /lib/udev/rules.d &&
            mount -t tmpfs none /run && mount -t tmpfs none /etc/udev &&
            SYSTEMD_DEVICE_VERIFY_SYSFS=0 udevadm test /sys/devices/1-1 2>&1"""
        return self.run_tool(*NAMESPACE, "sh", "-c", script, rules, quiet=False)

    def test_udev_rules(self):
        if subprocess.run([*NAMESPACE, "true"], capture_output=True).returncode:
            self.skipTest("this udevadm reads only the system's folders, and there are no namespaces here")
        rules = self.prefix / "lib/udev/rules.d"
        complaint = r"60-panelsmith.rules:\d+"
        for vendor, product, granted in [("1a86", "5512", True), ("1c40", "0534", True), ("1a86", "7523", False)]:
            said = self.udev_test(rules, vendor, product)
            self.assertIn("60-panelsmith.rules", said)
            self.assertNotRegex(said, complaint)
            self.assertEqual("CURRENT_TAGS=:uaccess:" in said, granted, said)

        broken = pathlib.Path(shutil.copytree(rules, self.dir / "broken"), "60-panelsmith.rules")
        broken.write_text(broken.read_text().replace("ENV{", "EVN{"))
        self.assertRegex(self.udev_test(broken.parent, "1a86", "5512"), complaint)

    def test_manual_pages(self):
        for page in "panelsmith.1", "panelsmith-cli.1":
            self.run_tool("groff", "-man", "-Tutf8", "-ww", "-z", self.share / "man/man1" / page)
        text = self.run_tool("groff", "-man", "-Tutf8", "-P-cbou", self.share / "man/man1/panelsmith-cli.1",
                             quiet=False)
        for words in "panelsmith-cli sequence", "panelsmith-cli i2c", "--capture", "--dry-run":
            self.assertIn(words, text)

    def test_manual_for_the_window(self):
        manual = self.share / "panelsmith/manual"
        self.assertIn('<img src="docs/pictures/readme-sequence.png"', (manual / "index.html").read_text())
        for name in "pictures/readme-sequence.png", "manual.css", "window.html":
            self.assertTrue((manual / "docs" / name).is_file(), name)

    def complete(self, line):
        script = self.share / "bash-completion/completions/panelsmith-cli"
        words = f"x {line}"
        return self.run_tool("bash", "-c", f"""source {script}; COMP_LINE='{words}' COMP_POINT={len(words)}
            COMP_WORDS=({words}) COMP_CWORD={words.count(" ")} COMP_WORDBREAKS=' :='
            _panelsmith_cli {self.prefix}/bin/panelsmith-cli; echo "${{COMPREPLY[@]}}" """, quiet=False).split()

    def test_completion(self):
        self.run_tool("shellcheck", "--shell=bash", self.share / "bash-completion/completions/panelsmith-cli")
        for line, expected in [("seq", "sequence"), ("i2", "i2c"), ("help exp", "export"), ("write x --dry", "--dry-run"),
                               ("show panel:m1", "m195rtn01.1"), ("read --adapter mc", "mcp2221"), ("read -a ft2", "ft260"),
                               ("export x -f ras", "raspberry-pi"), ("export x --format=sn", "sn65dsi8x"),
                               ("convert x --format int", "intel-hex"), ("collection f", "find"), ("timing g", "gtf")]:
            self.assertEqual(self.complete(line), [expected], line)
        self.assertEqual(self.complete("export x -o "), [])

    def test_completion_offers_the_values_that_the_help_names(self):
        for line in ("export --format", "export --delays", "convert --format", "sequence --format", "sequence --template",
                     "new --template", "new --kind", "modes --as", "commands --list", "collection", "timing"):
            offered, explained = self.complete(line + " "), self.cli(line.split()[0], "--help").stdout
            self.assertGreater(len(offered), 1, line)
            self.assertEqual(set(offered) - set(re.findall(r"[\w-]+", explained)), set(), line)

    def test_programs_run_from_another_prefix(self):
        self.run_tool(self.prefix / "bin/panelsmith-cli", "sequence", "panel:b116xan06.1", "-o", "a.svg", quiet=False)
        self.assertIn("<svg", (self.dir / "a.svg").read_text())
        versions = [self.run_tool(self.prefix / "bin" / program, "--version", quiet=False).split()
                    for program in ("panelsmith", "panelsmith-cli")]
        self.assertEqual(versions, [["panelsmith", versions[1][1]], ["panelsmith-cli", versions[0][1]]])
        self.assertIn("--capture", self.run_tool(self.prefix / "bin/panelsmith-cli", "help", "sequence", quiet=False))
        needed = self.run_tool("readelf", "-d", self.prefix / "bin/panelsmith-cli", quiet=False)
        self.assertNotRegex(needed, "cairo|pango|archive|gtk")

    def test_flatpak_builder_understands_the_manifest(self):
        """It prints back only the keys that it knows."""
        wanted = json.loads(MANIFEST.read_text())
        parsed = json.loads(self.run_tool("flatpak-builder", "--show-manifest", MANIFEST, quiet=False))
        self.assertEqual(wanted, known_part(parsed, wanted))

    def test_flatpak_options_install_under_app(self):
        manifest = json.loads(MANIFEST.read_text())
        self.run_tool("meson", "setup", "build", SOURCE, "--prefix=/app", *manifest["modules"][-1]["config-opts"],
                      quiet=False)
        paths = json.loads(self.run_tool("meson", "introspect", "--installed", "build", quiet=False)).values()
        self.assertIn(f"/app/bin/{manifest['command']}", paths)
        self.assertEqual([path for path in paths if not path.startswith("/app/")], [])

    def test_flatpak_exports_the_desktop_files(self):
        manifest = json.loads(MANIFEST.read_text())
        shutil.copytree(self.prefix, self.dir / "app/files", ignore=shutil.ignore_patterns("libexec"))
        (self.dir / "app/metadata").write_text(f"[Application]\nname={manifest['id']}\n")
        # Flatpak 1.14, which Debian 12 has, does not know --device=usb.
        arguments = [word for word in manifest["finish-args"] if word != "--device=usb"]
        self.run_tool("flatpak", "build-finish", "app", f"--command={manifest['command']}", *arguments, quiet=False)
        self.assertCountEqual([file.name for file in (self.dir / "app/export").rglob("*") if file.is_file()],
                              [APP_ID + end for end in (".desktop", ".svg", "-symbolic.svg", ".metainfo.xml", ".xml")])
