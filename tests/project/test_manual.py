"""The manual's examples run, its links lead somewhere, and the translation is whole."""

import os
import pathlib
import re
import shutil
import subprocess

from support.cli import CLI, SOURCE, CliTest

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/**/*.md"))]
SAMPLES = SOURCE / "docs/guides/samples"
PICTURE_MAX_BYTES = 80 * 1024


def links(page):
    """The files that a page links to or shows."""
    return {(page.parent / target).resolve() for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text())}


class ManualTest(CliTest):
    def test_examples(self):
        """Each page's console blocks run in order, in a folder that has only the guides' samples."""
        count = 0
        for page in PAGES:
            folder = self.dir / f"{page.parent.name}-{page.stem}"
            folder.mkdir()
            if SAMPLES.exists():
                shutil.copytree(SAMPLES, folder / "samples")
            env = dict(self.env, PATH=f"{pathlib.Path(CLI).parent}:{os.environ['PATH']}",
                       XDG_DATA_HOME=str(folder / ".data"))
            blocks = "".join(re.findall(r"^```console\n(.*?)^```", page.read_text(), re.S | re.M))
            commands = re.findall(r"^\$ (.*<<'?(\w+)'?\n(?s:.*?)\n\2$|(?:.*\\\n)*.*)", blocks, re.M)
            for command, _ in commands:
                status = re.search(r"# exits (\d)", command)
                done = subprocess.run(["bash", "-c", command], cwd=folder, env=env, capture_output=True,
                                      stdin=subprocess.DEVNULL, errors="replace")
                with self.subTest(page=page.name, command=command):
                    self.assertEqual(done.returncode, int(status[1]) if status else 0, done.stderr)
                count += 1
        self.assertGreater(count, 40)

    def test_links(self):
        for page in PAGES:
            self.assertEqual([target for target in links(page) if not target.exists()], [], page.name)
        self.assertEqual(set(PAGES[1:]) - links(PAGES[0]), set(), "these have no row in README.md")

    def test_pictures_are_used_scripted_and_small(self):
        pictures = set(SOURCE.glob("docs/pictures/*"))
        self.assertEqual(pictures, {target for page in PAGES for target in links(page) if target.suffix == ".png"})
        scripted = [name for script in SOURCE.glob("build-aux/guides/*.py")
                    for name in re.findall(r'\.picture\(\s*"([\w-]+)"', script.read_text())]
        self.assertCountEqual([picture.name for picture in pictures], [f"{name}.png" for name in scripted])
        self.assertEqual([picture.name for picture in pictures if picture.stat().st_size > PICTURE_MAX_BYTES], [])

    def test_guides_have_scripts_and_commands(self):
        for guide in SOURCE.glob("docs/guides/*.md"):
            self.assertTrue((SOURCE / f"build-aux/guides/{guide.stem}.py").exists(), guide.name)
            self.assertIn("```console", guide.read_text(), guide.name)

    def test_every_command_is_listed(self):
        commands = re.findall(r"^  ([a-z-]+)  ", self.cli("--help").stdout, re.M)
        listed = re.findall(r"^\| `([a-z-]+)", (SOURCE / "docs/command-line.md").read_text(), re.M)
        self.assertIn("show", commands)
        self.assertEqual(set(commands) - set(listed), set())

    def test_template_is_current(self):
        for folder in "src", "ui", "data", "po", "build-aux":
            shutil.copytree(SOURCE / folder, self.dir / folder)
        subprocess.run([self.dir / "build-aux/update-po"], check=True)
        for name in "po/POTFILES", "po/panelsmith.pot":
            self.assertTrue((self.dir / name).read_bytes() == (SOURCE / name).read_bytes(),
                            f"{name} is out of date: run build-aux/update-po")

    def test_catalogue_is_complete(self):
        subprocess.run(["msgfmt", "--check", "-o", os.devnull, SOURCE / "po/zh_CN.po"], check=True)
        subprocess.run(["msgcmp", SOURCE / "po/zh_CN.po", SOURCE / "po/panelsmith.pot"], check=True)

    def test_programs_read_the_same_in_chinese(self):
        english = self.json("show", "panel:b116xan06.1")
        subprocess.run(["localedef", "-i", "zh_CN", "-f", "UTF-8", self.dir / "zh_CN.UTF-8"], check=True)
        self.env.update(LOCPATH=str(self.dir), LC_ALL="zh_CN.UTF-8")
        self.assertIn("警告", self.cli("check", "panel:b116xan06.1").stdout)
        chinese = self.json("show", "panel:b116xan06.1")
        for key in "hex", "panel", "timings":
            self.assertEqual(chinese[key], english[key])
        self.assertEqual([(field["path"], field["value"]) for field in chinese["fields"]],
                         [(field["path"], field["value"]) for field in english["fields"]])
