"""The manual's examples run, its links lead somewhere, and the translation is whole."""

import os
import pathlib
import re
import shutil
import subprocess
import urllib.parse

from support.cli import CLI, SOURCE, CliTest

PAGES = [SOURCE / "README.md", *sorted(SOURCE.glob("docs/**/*.md"))]
SAMPLES = SOURCE / "docs/guides/samples"
WEB = pathlib.Path(os.environ["PS_BUILD_DIR"], "docs/manual").resolve()
PICTURE_MAX_BYTES = 80 * 1024


def links(page):
    """The files that a page links to or shows."""
    return {(page.parent / target).resolve() for target in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text())}


class ManualTest(CliTest):
    def test_examples(self):
        """Each page's console blocks run in order, in a folder that has at most the guides' samples."""
        count = 0
        for page in PAGES:
            folder = self.dir / f"{page.parent.name}-{page.stem}"
            folder.mkdir()
            if page.parent.name == "guides" or "samples/" in page.read_text():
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

    def test_web_pages(self):
        """What F1 opens has every page, and each link in it leads to a file of it, and to a heading there."""
        pages, broken = list(WEB.rglob("*.html")), []
        self.assertEqual(len(pages), len(PAGES))
        for page in pages:
            text = page.read_text()
            self.assertNotRegex(text, r"raw HTML omitted|\| --- \|", page.name)
            for link in re.findall(r'<(?:a href|img src|link rel="stylesheet" href)="([^":]*)"', text):
                path, _, anchor = urllib.parse.unquote(link).partition("#")
                target = (page.parent / path).resolve() if path else page
                if not (target.is_relative_to(WEB) and target.exists()) or (
                        anchor and f'id="{anchor}"' not in target.read_text()):
                    broken.append(f"{page.stem}: {link}")
        self.assertEqual(broken, [])

    def test_topics_of_the_window_exist(self):
        code = "".join(file.read_text() for file in SOURCE.glob("src/app/**/*.c"))
        table = (SOURCE / "src/app/ps-manual.c").read_text()
        types, pages = re.findall(r'"(Ps\w+)"', table), re.findall(r'"(docs/[\w/-]+)"', table)
        self.assertGreater(len(pages), 10)
        self.assertEqual(set(types) - set(re.findall(r"G_DEFINE_\w+ \((\w+)", code)), set())
        self.assertEqual([page for page in pages if SOURCE / f"{page}.md" not in PAGES], [])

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
        commands = re.findall(r"^  ([a-z0-9-]+)  ", self.cli("--help").stdout, re.M)
        listed = re.findall(r"^\| `([a-z0-9-]+)", (SOURCE / "docs/command-line.md").read_text(), re.M)
        self.assertIn("i2c", commands)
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
