#!/ usr / bin / env python3
"""Draws docs/guides/samples/zx050wv2.pdf, the datasheet of a panel that does not exist."""

import pathlib
import sys

SOURCE = pathlib.Path(__file__).resolve().parents[1]
sys.path.insert(0, str(SOURCE / "tests"))

from datasheet.drawing import HEADING, LIMITS, Page, draw, split  # noqa: E402

HEIGHT_POINTS = 22  # of a waveform


def summary() -> Page:
    return Page("1. General Specifications").table([150, 220, 60], split("""
        Item|Specification|Unit
        Resolution|800 x 3(RGB) x 480|dots
        Pixel pitch|0.135 (H) x 0.135 (V)|mm
        Active area|108.0 (H) x 64.8 (V)|mm
        Interface|Parallel RGB, 18 bits|-
        Operating temperature|-20 ~ +70|°C""")).line("2. Pin Assignment", size=12).table([60, 90, 280], split("""
        Pin No.|Symbol|Function
        1|LEDK|Backlight cathode
        2|LEDA|Backlight anode
        3|GND|Ground
        4|VDD|Power supply
        5-10|R0-R5|Red data
        11-16|G0-G5|Green data
        17-22|B0-B5|Blue data
        23|DCLK|Data is latched at the rising edge of DCLK
        24|DISP|Display on, active high
        25|HSYNC|Horizontal sync, active low
        26|VSYNC|Vertical sync, active low
        27|DE|Data enable, active high
        28-30|GND|Ground"""))


def limits() -> Page:
    """The typical clock is misprinted, for the review to find."""
    return Page("3. Electrical Characteristics").table(LIMITS, split(HEADING + """Supply voltage|VDD|3.0|3.3|3.6|V
        Supply current|IDD|-|110|160|mA""")).line("4. Timing Characteristics", size=12).table(LIMITS, split(
            HEADING + """Clock frequency|fclk|26.4|38.3|46.8|MHz
        Frame rate|fv|-|60|-|Hz
        Horizontal total|th|908|1056|1200|DCLK
        Horizontal active|thd|-|800|-|DCLK
        Horizontal blanking|thb|108|256|400|DCLK
        Horizontal front porch|thfp|20|120|200|DCLK
        Horizontal pulse width|thpw|8|48|80|DCLK
        Horizontal back porch|thbp|80|88|120|DCLK
        Vertical total|tv|510|525|650|lines
        Vertical active|tvd|-|480|-|lines
        Vertical blanking|tvb|30|45|170|lines
        Vertical front porch|tvfp|7|13|100|lines
        Vertical pulse width|tvpw|1|3|20|lines
        Vertical back porch|tvbp|22|29|50|lines""")).line("Note 1: The panel is tested with a clock of 33.3 MHz.")


def add_waveform(page: Page, name: str, y: int, corners: tuple[int, int, int, int]) -> None:
    page.text(55, y - 6, name, size=10)
    points = [(120, y), *zip(corners, (y, y - HEIGHT_POINTS, y - HEIGHT_POINTS, y)), (490, y)]
    for start, end in zip(points, points[1:]):
        page.rule(*start, *end)


def add_interval(page: Page, name: str, y: int, start: tuple[int, int], end: tuple[int, int]) -> None:
    """An arrow at the height y, between two points of the waveforms."""
    page.text((start[0] + end[0]) / 2, y - 4, name, size=10, centered=True)
    page.rule(start[0], y, end[0], y)
    for (x, on_waveform), inwards in (start, 5), (end, -5):
        page.stream += b"[2 2] 0 d\n"
        page.rule(x, y, x, on_waveform)
        page.stream += b"[] 0 d\n"
        page.rule(x, y, x + inwards, y - 2)
        page.rule(x, y, x + inwards, y + 2)


def sequence() -> Page:
    page = Page("5. Power On/Off Sequence")
    add_waveform(page, "VDD", 170, (135, 175, 450, 475))
    add_waveform(page, "DISP", 230, (215, 215, 420, 420))
    add_waveform(page, "Signals", 290, (255, 255, 385, 385))
    add_waveform(page, "Backlight", 350, (300, 300, 340, 340))
    page.text(116, 165, "10%", size=8)
    page.text(152, 149, "90%", size=8)
    add_interval(page, "T1", 192, (139, 168), (171, 150))
    add_interval(page, "T2", 192, (171, 150), (215, 208))
    add_interval(page, "T3", 312, (255, 290), (300, 328))
    add_interval(page, "T4", 312, (340, 328), (385, 290))
    page.y = 365
    return page.table([110, 80, 80, 80, 80], split("""
        Symbol|Min.|Typ.|Max.|Unit
        T1|0.5|-|10|ms
        T2|20|-|-|ms
        T3|200|-|-|ms
        T4|100|-|-|ms"""))


def optics() -> Page:
    return Page("6. Optical Characteristics").table(LIMITS, split(HEADING + """Contrast ratio|CR|400|500|-|-
        Luminance|L|200|250|-|cd/m2
        White x|Wx|0.280|0.310|0.340|-
        White y|Wy|0.300|0.330|0.360|-"""))


def main() -> None:
    pages = [summary(), limits(), sequence(), optics()]
    for number, page in enumerate(pages, 1):
        page.text(50, 60, "Model: ZX050WV2")
        page.text(400, 60, "Example Displays Ltd")
        page.text(50, 800, "A sample for Panelsmith's manual. Neither this panel nor its maker exists.")
        page.text(460, 800, f"{number} / {len(pages)}")
    (SOURCE / "docs/guides/samples/zx050wv2.pdf").write_bytes(draw(pages))


main()
