"""Datasheets for the tests. Those in sheets/ describe panels that do not exist."""

import pathlib

from datasheet.drawing import assemble
from dump.forms import SHORT

SHEETS = pathlib.Path(__file__).parent / "sheets"

COVER = "Product Specification\nItem\tMin\tTyp\tMax\tUnit\nSupply voltage\t3.0\t3.3\t3.6\tV\n\n9. Appendix: EDID\n"

# A heading, and a row for the byte v at the address a.
APPENDICES = {
    "hex, binary, decimal": ("Address\tFunction\tValue\tValue\tValue", "{a:02X}\t{words}\t{v:02X}\t{v:08b}\t{v}"),
    "two addresses": ("Byte #  Byte #  Field name  Value  Value", " {a:3d}    {a:2X}   {words:32}  {v:02X}    {v:08b}"),
    "hex and decimal": ("Address  Function  Hex  Dec  Notes", "  {a:02X}   {words:32} {v:02X}   {v:3d}    60  see note 2"),
    "decimal address": ("| No | Name | Dec | Hex | Bin |", "| {a} | {words} | {v} | {v:02X}h | {v:08b} |"),
    "hex alone": ("Address  Description  Data", " 0x{a:02X}   {words:32} {v:02X}"),
    "copied from a viewer": ("Address Function HEX BIN DEC", "{a:02X} {words} {v:02X} {v:08b} {v}"),
}


def sheet(name):
    return (SHEETS / name).read_text()


def appendix_rows(style="hex, binary, decimal", edid=SHORT):
    words = ["Header", "", "Standard timing 1", "Lower 8 bits", "Descriptor #2, 10 ms", "Pad A"]
    return [APPENDICES[style][1].format(a=a, v=v, words=words[a % 6 if a > 7 else 0]) for a, v in enumerate(edid)]


def appendix(rows, style="hex, binary, decimal"):
    """With a page break, and its numbers, every fifty rows."""
    heading = APPENDICES[style][0]
    pages = ["\n".join([heading, *rows[at:at + 50], f"Version 1.0   18 May 2020   {30 + at // 50} / 48", "32 of 48", ""])
             for at in range(0, len(rows), 50)]
    return COVER + "\f".join(pages)


def pdf(pages):
    """Each page is a text to set in Courier, or None for a picture."""
    objects = [b"<< /Type /Catalog /Pages 2 0 R >>", b"",
               b"<< /Type /Font /Subtype /Type1 /BaseFont /Courier /Encoding /WinAnsiEncoding >>"]
    for page in pages:
        if page is None:
            stream = b"500 0 0 700 50 50 cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 00ffff00> EI"
        else:
            lines = page.encode("cp1252").replace(b"(", b"\\(").replace(b")", b"\\)").split(b"\n")
            stream = b"BT /F1 7 Tf 9 TL 20 1480 Td " + b" ".join(b"(%s) '" % line for line in lines) + b" ET"
        objects.append(b"<< /Length %d >>\nstream\n%s\nendstream" % (len(stream), stream))
        objects.append(b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 1500] /Contents %d 0 R"
                       b" /Resources << /Font << /F1 3 0 R >> >> >>" % len(objects))
    kids = b" ".join(b"%d 0 R" % (5 + 2 * n) for n in range(len(pages)))
    objects[1] = b"<< /Type /Pages /Kids [%s] /Count %d >>" % (kids, len(pages))
    return assemble(objects)
