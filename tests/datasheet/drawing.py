"""Draws the PDFs of the tests, word by word, and scans them. The panel does not exist."""

import subprocess
import zlib

WIDTH, HEIGHT = 595, 842
ROW = 20


def measure(text, size):
    """Roughly, in Helvetica."""
    return size * sum(1 if ord(c) > 0x2000 else 0.28 if c in " .,ilIt/()-" else 0.68 if c.isupper() else 0.54 for c in text)


class Page:
    def __init__(self, title=None):
        self.stream, self.y, self.picture = b"", 90, None
        if title:
            self.line(title, size=12)

    def text(self, x, y, text, size=9, centered=False, matrix="1 0 0 1"):
        x -= measure(text, size) / 2 if centered else 0
        try:
            font, string = "F1", text.encode("cp1252").hex()
        except UnicodeEncodeError:
            font, string = "F2", text.encode("utf-16-be").hex()
        self.stream += f"BT /{font} {size} Tf {matrix} {x:.2f} {HEIGHT - y:.2f} Tm <{string}> Tj ET\n".encode()

    def rule(self, x, y, to_x, to_y):
        self.stream += f"0.6 w {x} {HEIGHT - y} m {to_x} {HEIGHT - to_y} l S\n".encode()

    def line(self, text, size=9, x=50):
        self.y += size + 8
        self.text(x, self.y, text, size)
        return self

    def table(self, widths, rows, left=50):
        """A cell "^" belongs to the one above it, and "\\n" wraps. The text is centered in its cell."""
        top = self.y + 10
        for r, row in enumerate(rows):
            x = left
            for c, (width, cell) in enumerate(zip(widths, row)):
                span = 1
                while r + span < len(rows) and rows[r + span][c] == "^":
                    span += 1
                if cell != "^":
                    self.rule(x, top + r * ROW, x + width, top + r * ROW)
                    lines = cell.split("\n")
                    for n, text in enumerate(filter(None, lines)):
                        self.text(x + width / 2, top + (r + span / 2) * ROW + 3 + 9.5 * (n - (len(lines) - 1) / 2), text, centered=True)
                x += width
        self.y = top + len(rows) * ROW
        self.rule(left, self.y, left + sum(widths), self.y)
        for c in range(len(widths) + 1):
            self.rule(left + sum(widths[:c]), top, left + sum(widths[:c]), self.y)
        self.y += 10
        return self


def draw(pages):
    ranges = "".join(f"1 beginbfrange <{n:02x}00> <{n:02x}ff> <{n:02x}00> endbfrange\n" for n in range(256) if not 0xd8 <= n <= 0xdf)
    streams = {6: f"begincmap 1 begincodespacerange <0000> <ffff> endcodespacerange\n{ranges}endcmap".encode()}
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", b"",
               b"<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
               b"<< /Type /Font /Subtype /Type0 /BaseFont /Wide /Encoding /Identity-H /DescendantFonts [5 0 R] /ToUnicode 6 0 R >>",
               b"<< /Type /Font /Subtype /CIDFontType2 /BaseFont /Wide /DW 1000 /W [32 126 500]"
               b" /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>", b""]
    kids = []
    for page in pages:
        picture = b""
        if page.picture:
            objects.append(b"/Subtype /Image /Width %d /Height %d /BitsPerComponent 8 /ColorSpace /DeviceGray" % page.picture[:2])
            streams[len(objects)] = page.picture[2]
            picture = b"/XObject << /Scan %d 0 R >>" % len(objects)
        objects.append(b"")
        streams[len(objects)] = page.stream
        objects.append(b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 %d %d] /Contents %d 0 R /Resources << /Font << /F1 3 0 R /F2 4 0 R >> %s >> >>"
                       % (WIDTH, HEIGHT, len(objects), picture))
        kids.append(b"%d 0 R" % len(objects))
    objects[1] = b"<< /Type /Pages /Kids [%s] /Count %d >>" % (b" ".join(kids), len(kids))
    for number, data in streams.items():
        data = zlib.compress(data)
        objects[number - 1] = b"<< %s /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream" % (objects[number - 1], len(data), data)
    return assemble(objects)


def assemble(objects):
    out, index = b"%PDF-1.4\n", b""
    for number, body in enumerate(objects, 1):
        index += b"%010d 00000 n \n" % len(out)
        out += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    return out + (b"xref\n0 %d\n0000000000 65535 f \n%strailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n"
                  % (len(objects) + 1, index, len(objects) + 1, len(out)))


def scan(page, slope=0.0):
    """The page as a picture at 200 dpi, which may lie askew."""
    gray = subprocess.run(["pdftoppm", "-gray", "-r", "200", "-"], input=draw([page]), capture_output=True, check=True).stdout
    width, height = map(int, gray.split(maxsplit=3)[1:3])
    result = Page()
    result.picture = (width, height, gray[-width * height:])
    result.stream = f"q {WIDTH} {-slope * WIDTH} {slope * HEIGHT} {HEIGHT} 0 0 cm /Scan Do Q\n".encode()
    return result


def split(text):
    return [[cell.replace("\\", "\n") for cell in row.strip().split("|")] for row in text.strip().split("\n")]


LIMITS = [130, 70, 60, 60, 60, 50]
HEADING = "Item|Symbol|Min.|Typ.|Max.|Unit\n"


def summary():
    return Page("1. General Specifications").line(
        "The module has a measured active area with WVGA resolution (800 horizontal by 480 vertical pixel array).").table([150, 200, 60], split("""
        Item|Specification|Unit
        Resolution|800 x 3(RGB) x 480|dots
        Pixel pitch|0.135 (H) x 0.135 (V)|mm
        Active area|108.0 (H) x 64.8 (V)|mm
        Operating temperature|-20 ~ +70|°C"""))


PINS = (["VLED-", "VLED+", "GND", "DVDD"] + [f"{color}{bit}" for color in "RGB" for bit in range(6)]
        + ["DCLK", "DISP", "HSYNC", "VSYNC", "DE", "RESET", "AVDD", "VGH", "VGL"])


def pin_rows(first, last):
    words = {"DVDD": "Digital power", "AVDD": "Analog power", "RESET": "Reset, active low", "DCLK": "Data is latched at the falling edge of DCLK"}
    return [[str(n), PINS[n - 1], words.get(PINS[n - 1], "Signal")] for n in range(first, last + 1)]


def pins(last=len(PINS)):
    return Page("2. Pin Assignment").table([50, 90, 240], [["Pin No.", "Symbol", "Function"], *pin_rows(1, last)])


def supplies():
    return Page("3. Absolute Maximum Ratings").table(LIMITS, split(HEADING + """Power voltage|DVDD|-0.3|-|5.0|V
        ^|VGH|-0.3|-|40|V""")).line("4. Electrical Characteristics", size=12).table(LIMITS, split(HEADING + """Power voltage|DVDD|3.0|3.3|3.6|V
        ^|AVDD|10.2|10.4|10.6|^
        ^|VGH|15.3|16.0|16.7|^
        ^|VGL|-7.7|-7.0|-6.3|^
        Input logic\\high voltage|VIH|0.7 DVDD|-|DVDD|V"""))


def timing():
    """Only the merged cells say which axis a row is of."""
    return Page("5. Timing Characteristics").table([80, 100, 60, 60, 60, 50], split("""
        Signal|Item|Min.|Typ.|Max.|Unit
        DCLK|Frequency|26.4|33.3|46.8|MHz
        Horizontal|Display area|-|800|-|
        ^|Period|862|1056|1200|
        ^|Pulse width|1|-|40|
        ^|Blanking|46|46|46|
        ^|Front porch|16|210|354|
        Vertical|Display area|-|480|-|
        ^|Period|510|525|650|
        ^|Pulse width|1|-|20|
        ^|Blanking|23|23|23|
        ^|Front porch|7|22|147|"""))


def sequence():
    page = Page("6. Power On/Off Sequence")
    for row, name in enumerate(["DVDD", "Signals", "Backlight"]):
        page.text(60, 150 + 40 * row, name)
        page.rule(120, 150 + 40 * row, 480, 150 + 40 * row)
        page.text(160 + 60 * row, 165 + 40 * row, f"T{row + 1}")
    page.y = 290
    return page.table([90, 70, 70, 70, 60], split("""
        Symbol|Min.|Typ.|Max.|Unit
        T1|0.5|-|10|ms
        T2|20|-|50|ms
        T3|200|-|-|ms"""))


def optics():
    return Page("7. Optical Characteristics").table([100, 50, 40, 60, 60, 60, 50], split("""
        Item||Symbol|Min.|Typ.|Max.|Unit
        Contrast ratio||CR|400|500|-|
        Luminance of\\white||L|200|250|-|cd/m2
        Color\\chromaticity|Red|x|0.560|0.590|0.620|
        ^|^|y|0.320|0.350|0.380|
        ^|White|x|0.280|0.310|0.340|
        ^|^|y|0.300|0.330|0.360|"""))


def framed(pages):
    """With a title block, a page number and a slanted watermark."""
    for number, page in enumerate(pages, 1):
        page.text(50, 50, "Model: ZX050WV2-A1")
        page.text(450, 50, "Product Specification")
        page.text(290, 810, f"{number} / {len(pages)}")
        page.stream += b"0.9 g\n"
        page.text(120, 600, "Preliminary 2024", size=50, matrix="0.7 0.7 -0.7 0.7")
        page.stream += b"0 g\n"
    return pages


def whole_sheet():
    return [summary(), pins(), supplies(), timing(), sequence(), optics()]
