"""make-manual.py CMARK-GFM OUT DEPFILE: write README.md and docs/ to the folder OUT as web pages,
which is the manual that F1 opens."""

import html
import os
import pathlib
import re
import shutil
import subprocess
import sys
from collections import Counter

ROOT = pathlib.Path(__file__).resolve().parents[1]
README = ROOT / "README.md"
STYLE = ROOT / "docs/manual.css"
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="stylesheet" href="{style}">
</head>
<body>
<main>
{body}</main>
<nav>
{contents}
</nav>
</body>
</html>
"""


def web_path(source: pathlib.Path) -> pathlib.Path:
    """Where a file of the tree is in the manual. The folders stay, so that relative links hold."""
    if source == README:
        return pathlib.Path("index.html")
    if source.name == "LICENSE":
        return pathlib.Path("LICENSE.txt")
    path = pathlib.Path(os.path.relpath(source, ROOT))
    return path.with_suffix(".html") if path.suffix == ".md" else path


def address(target: pathlib.Path, page: pathlib.Path) -> str:
    return os.path.relpath(web_path(target), web_path(page).parent)


def list_contents(page: pathlib.Path) -> str:
    """The README's tables of pages, under their headings."""
    lines = [f'<h2><a href="{address(README, page)}">Panelsmith</a></h2>']
    for heading, section in re.findall(r"^## ([^\n]+)\n(.*?)(?=^## |\Z)", README.read_text("utf-8"), re.S | re.M):
        if rows := re.findall(r"^\| \[(.+?)\]\((.+?\.md)\)", section, re.M):
            lines.append(f"<h3>{html.escape(heading)}</h3>")
        for title, target in rows:
            current = ' aria-current="page"' if ROOT / target == page else ""
            lines.append(f'<a href="{address(ROOT / target, page)}"{current}>{html.escape(title)}</a>')
    return "\n".join(lines)


def plain(markup: str) -> str:
    return html.unescape(re.sub("<.*?>", "", markup))


def name_headings(body: str) -> str:
    """Give each heading the anchor that GitHub gives it, so that one link serves both."""
    seen: Counter[str] = Counter()

    def name(heading: re.Match[str]) -> str:
        anchor = re.sub(r"[^\w -]", "", plain(heading[2]).lower()).replace(" ", "-")
        repeat = f"-{seen[anchor]}" if seen[anchor] else ""
        seen[anchor] += 1
        return f'<{heading[1]} id="{anchor}{repeat}">{heading[2]}</{heading[1]}>'

    return re.sub(r"<(h\d)>(.*?)</\1>", name, body)


def convert(cmark: str, page: pathlib.Path) -> str:
    body = subprocess.run([cmark, "--extension", "table", page], check=True, stdout=subprocess.PIPE,
                          encoding="utf-8").stdout
    body = re.sub(r'(?<=<a href=")[^"#:]+(?=["#])',
                  lambda link: address((page.parent / link[0]).resolve(), page), body)
    title = re.search("<h1>(.*?)</h1>", body)
    return PAGE.format(title=html.escape(plain(title[1]) if title else page.stem), style=address(STYLE, page),
                       body=name_headings(body), contents=list_contents(page))


def main(cmark: str, out: pathlib.Path, depfile: pathlib.Path) -> None:
    docs = [path for path in sorted((ROOT / "docs").rglob("*")) if not path.name.startswith(".")]
    sources = [README, ROOT / "LICENSE", ROOT / "docs", *docs]
    shutil.rmtree(out, ignore_errors=True)
    for source in sources:
        target = out / web_path(source)
        target.parent.mkdir(parents=True, exist_ok=True)
        if source.suffix == ".md":
            target.write_text(convert(cmark, source), "utf-8")
        elif source.is_file() and source.name != "meson.build":
            shutil.copyfile(source, target)
    # With the folders, whose times change when a page is added.
    depfile.write_text(f"{out}: " + " ".join(str(source).replace(" ", "\\ ") for source in sources) + "\n", "utf-8")


main(sys.argv[1], pathlib.Path(sys.argv[2]), pathlib.Path(sys.argv[3]))
