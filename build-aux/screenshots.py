"""screenshots.py FOLDER [FILE...]: every page in light and dark. Run it through `screenshots`."""

import pathlib
import sys

from support.gui import SCREEN, GuiTest, xdotool

PAGES = ["overview", "timing", "color", "edid", "sequence", "electrical", "link", "connector",
         "general", "program", "commands"]


def photograph(folder: pathlib.Path, document: str | None, dark: bool) -> None:
    driver = GuiTest()
    driver.setUp()
    try:
        driver.start(*filter(None, [document]), dark=dark)
        driver.maximize()
        if document:
            driver.find("Pages")
        stem = pathlib.Path(document or "").name.removeprefix("panel:")
        for number, page in enumerate(PAGES if document else ["start"], 1):
            driver.key("alt+minus" if page == "commands" else f"alt+{number % 10}")
            xdotool("mousemove", 90, 700)
            driver.find("Main Menu")
            name = "-".join(filter(None, [stem, page, "dark" if dark else "light", SCREEN]))
            driver.screenshot(folder / f"{name}.png")
    finally:
        driver.doCleanups()


def main(folder: pathlib.Path, documents: list[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for dark in False, True:
        for document in documents or [None, "panel:b116xan06.1"]:
            photograph(folder, document, dark)


main(pathlib.Path(sys.argv[1]), sys.argv[2:])
