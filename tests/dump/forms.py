"""Ways in which people save an EDID, each as a function from its bytes to a text."""

import base64
import itertools
import json
import struct
import textwrap


def seal(block):
    block = bytes(block).ljust(127, b"\0")
    return block + bytes([-sum(block) % 256])


def make_edid(extensions=(), name=b"12 ab 3456 |*"):
    """The name reads as hex in a dump's text column."""
    base = bytes.fromhex(
        "00ffffffffffff0006af5c6100000000001b0104951a0e78029985955556922822505400000001010101010101"
        "010101010101010101121b565a50001930302046000090100000180000000f0000000000000000000000000020"
        "000000fe0041554f0a202020202020202020000000fe00") + name.ljust(13)
    return seal(base + bytes([len(extensions)])) + b"".join(map(seal, extensions))


SHORT = make_edid()
LONG = make_edid([bytes.fromhex("02030a00421001e20040"), bytes.fromhex("7012170300") + bytes(11) + b"beef 00 11 2233."])


def rows(data, size=16):
    return [(at, data[at:at + size]) for at in range(0, len(data), size)]


def gutter(row):
    return "".join(chr(byte) if 32 <= byte < 127 else "." for byte in row)


def lines(template, size=16, joint=" ", cell="{:02x}", head="", tail=""):
    def write(data):
        return head + "".join(
            template.format(at=at, row=joint.join(map(cell.format, row)), text=gutter(row), n=at // size) + "\n"
            for at, row in rows(data, size)) + tail
    return write


def squeezed(offset, spell, size=16):
    """As hexdump and od do: a star for repeated rows, and the length at the end."""
    def write(data):
        out, previous = [], None
        for at, row in rows(data, size):
            line = "*" if row == previous else f"{offset.format(at)} {spell(row)}"
            if line != "*" or out[-1] != "*":
                out.append(line)
            previous = row
        return "\n".join([*out, offset.format(len(data)), ""])
    return write


def words(code, cell):
    def spell(row):
        size = struct.calcsize(code)
        return " ".join(cell.format(*struct.unpack(code, word.ljust(size, b"\0"))) for _, word in rows(row, size))
    return spell


def records(start, record, end):
    return lambda data: "\n".join([*start, *(record(at, row) for at, row in rows(data)), end, ""])


def intel_record(at, row):
    body = bytes([len(row), at >> 8, at & 255, 0]) + row
    return ":" + (body + bytes([-sum(body) % 256])).hex().upper()


def motorola_record(at, row):
    body = bytes([len(row) + 3, at >> 8, at & 255]) + row
    return "S1" + (body + bytes([~sum(body) % 256])).hex().upper()


def table(template, head):
    return lambda data: head + "".join(template.format(at=at, v=v) + "\n" for at, v in enumerate(data))


def blocks(template, spell, head="", tail=""):
    return lambda data: head + "".join(template.format(n=at // 128, row=spell(row)) + "\n"
                                       for at, row in rows(data, 128)) + tail


def registry(data):
    value = textwrap.wrap('"EDID"=hex:' + data.hex(",").replace(",", ", "), 100)
    return ("Windows Registry Editor Version 5.00\n\n"
            "[HKEY_LOCAL_MACHINE\\SYSTEM\\Enum\\DISPLAY\\AUO615C\\4&1\\Device Parameters]\n"
            + "\\\n  ".join(line.replace(" ", "") for line in value) + '\n"Other"=hex:01,02,03,04\n')


def labelled(data):
    parts = [("header", 8), ("serial number", 10), ("version", 2), ("basic params", 5), ("chroma info", 10),
             ("established", 3), ("standard", 16), *((f"descriptor {n}", 18) for n in range(1, 5)),
             ("extensions", 1), ("checksum", 1)]
    out, at = "Extracted contents:\n", 0
    for label, size in parts:
        out += f"{label + ':':17}{data[at:at + size].hex(' ')}\n"
        at += size
    return out + lines("{row}")(data[128:])


def memory_file(data):
    """Quartus writes a range of addresses where bytes repeat."""
    out, at = "WIDTH=8;\nDEPTH=128;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n", 0
    for byte, run in itertools.groupby(data):
        count = len(list(run))
        out += f"\t{f'[{at}..{at + count - 1}]' if count > 1 else at} : {byte:02X};\n"
        at += count
    return out + "END;\n"


def bus_log(row, between):
    return lambda data: "".join(between.format(segment=at >> 8, offset=at & 255) + "".join(row.format(v=v) + "\n" for v in block)
                                for at, block in rows(data, 128))


# Each row says where it belongs, so that one that is missing must be noticed.
ADDRESSED = {
    "hexdump -C": squeezed("{:08x} ", lambda row: f"{row[:8].hex(' ')}  {row[8:].hex(' ')}".ljust(48) + f"  |{gutter(row)}|"),
    "hexdump": squeezed("{:07x}", words("<H", "{:04x}")),
    "od": squeezed("{:07o}", words("<H", "{:06o}")),
    "od -b": squeezed("{:07o}", words("B", "{:03o}")),
    "od -x": squeezed("{:07o}", words("<H", "{:04x}")),
    "od -tx1": squeezed("{:07o}", lambda row: row.hex(" ")),
    "od -Ad -tu1": squeezed("{:07d}", words("B", "{:3d}")),
    "od -Ax -tx4": squeezed("{:06x}", words("<I", "{:08x}")),
    "od -Ax -tx1z": squeezed("{:06x}", lambda row: f"{row.hex(' ')}  >{gutter(row)}<"),
    "xxd": lambda data: "".join(f"{at:08x}: {row.hex(' ', -2):39}  {gutter(row)}\n" for at, row in rows(data)),
    "xxd -g1 -c8": lines("{at:08x}: {row}  {text}", 8),
    "xxd -b": lines("{at:08x}: {row}  {text}", 8, cell="{:08b}"),
    "i2cdump": lines("{at:02x}: {row}    {text}", head="     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"),
    "hex editor": lines("{at:08X}  {row}  {text}", cell="{:02X}",
                        head="Offset(h) 00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F  Decoded text\n\n"),
    "hex editor, through a web page": lines("{at:08X} {row} {text}", cell="{:02X}"),
    "offsets like bytes": lines("{at:02X} {row}", cell="{:02X}", head="   00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n"),
    "decimal offsets": lines("{at:03d} | {row}", 10, cell="{:02X}"),
    "prefixed offsets": lines("0x{at:02X} {row}", cell="0x{:02X}"),
    "kernel hex dump": lines("[   12.0001{n:02d}] edid: {at:08x}: {row}  {text}"),
    "debugger": lambda data: "".join(f"0x{0x404040 + at:x} <edid+{at}>:\t" + "\t".join(f"0x{b:02x}" for b in row) + "\n"
                                     for at, row in rows(data, 8)),
    "spreadsheet grid": lines("0x{at:02X},{row}", joint=",", cell="{:02X}"),
    "markdown grid": lines("| {at:02X}h | {row} |", joint=" | ", cell="{:02X}"),
    "dat": lines("{at:04X} | {row}", cell="{:02X}",
                 head="EDID BYTES:\n0x     00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n      ------\n"),
    "C with offsets": lines("\t{row}, // 0x{at:02x}", 8, ", ", "{:#x}", "/* rev 0x10 */\nconst u8 edid[] = {\n", "};\n"),
    "Intel HEX": records([":020000040000FA"], intel_record, ":00000001FF"),
    "S-records": records(["S0030000FC"], motorola_record, "S9030000FC"),
    "spreadsheet": table("{at:X};Field {at};{v:X};{v}", "EDID table;;;\n;;;\nAddress;Function;Hex;Dec\n"),
    "spreadsheet, rows from 1": lambda data: "No,Value\n" + "".join(f"{at + 1},0x{v:02X}\n" for at, v in enumerate(data)),
    "spreadsheet, zeros dropped": table('{at},"a, b",{v:X},{v:b},{v}', "Byte,Field,Hex,Binary,Decimal\n"),
    "spreadsheet, address last": table("{v};{v:X};Field;{at:X}", "Dec;Hex;Function;Address\n"),
    "row numbers": blocks("   00 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F\n{row}", lines("{n} | {row}", cell="{:02X}")),
    "DOS debug": lambda data: "".join(f"0B3C:{at + 256:04X}  {row[:8].hex(' ')}-{row[8:].hex(' ')}   {gutter(row)}\n" for at, row in rows(data)),
    "Format-Hex": lambda data: "".join(f"{at:08X}   {row.hex(' ')}  {''.join(chr(b) if b > 160 else gutter([b]) for b in row)}\n" for at, row in rows(data)),
    "memory display": lambda data: "".join(f"{0x80000000 + at:08x}: {words('<I', '{:08x}')(row)}    {gutter(row)}\n" for at, row in rows(data)),
    "od -d": squeezed("{:07o}", words("<H", "{:5d}")),
    "od -tx8": squeezed("{:07o}", words("<Q", "{:016x}")),
    "Verilog case": table("  8'h{at:02x}: q = 8'h{v:02x};", "always @(*) case (a)\n"),
    "VHDL choices": table('  when {at} => q <= x"{v:02X}";', ""),
    "assignments": table("edid[{at}] = 0x{v:02x};", ""),
    "i2cset": table("i2cset -y 1 0x50 0x{at:02x} 0x{v:02x}", "#!/bin/sh\n"),
    "readmemh with addresses": lines("@{at:04x} {row}"),
    "memory file": memory_file,
    "two columns": table("{at:02X}\t{v:02X}", ""),
}

PLAIN = {
    "spaced": lines("{row}", cell="{:02X}"),
    "one line": bytes.hex,
    "colons": lambda data: data.hex(":"),
    "dashes": lambda data: data.hex("-").upper(),
    "xxd -p": lines("{row}", 30, ""),
    "wrapped by a mailer": lambda data: "".join(f"> {line}\n" for line in textwrap.wrap(data.hex(), 75)),
    "a byte a line": lines("{row}", 1),
    "unpadded": lines("{row}", cell="{:x}"),
    "numbered lines": lines("{n:4d}  {row}"),
    "no-break spaces": lines("{row}", joint="\u00a0"),
    "commented rows": lines("{row}  # row {n}, add 10", 8),
    "block headings": blocks("Block {n}:\n{row}", lines("  {row}")),
    "labelled rows": labelled,
    "xrandr": lines("\t\t{row}", joint="", head="eDP-1 connected 1366x768+0+0\n\tEDID: \n",
                    tail="\tGUID: \n\t\t0123456789abcdef0123456789abcdef\n\tscaling mode: Full\n"),
    "Xorg log": lines("[     6.6{n:02d}] (II) modeset(0): \t{row}", joint="",
                      head="[     6.600] (II) modeset(0): EDID (in hex):\n", tail="[     6.700] (II) modeset(0): 60\n"),
    "kernel log": lines("[    3.1358{n:02d}] \t[00] BAD  {row}", head="[    3.135] eDP-1: EDID is invalid:\n"),
    "journal": lines("Dec 20 10:55:42 bench kernel: {row}"),
    "ioreg": lambda data: f'  | |   "DisplayVendorID" = 1711\n  | |   "IODisplayEDID" = <{data.hex()}>\n',
    "registry": registry,
    "reg query": lambda data: f"    EDID    REG_BINARY    {data.hex().upper()}\n",
    "inf": blocks('HKR,EDID_OVERRIDE,"{n}",0x01,{row}', lambda row: ",".join(f"0x{b:02X}" for b in row), "[Panel.AddReg]\n"),
    "XML blocks": blocks("  <BLOCK{n}>{row}</BLOCK{n}>", bytes.hex, "<DATAOBJ>\n", "</DATAOBJ>\n"),
    "xxd -i": lines("  {row},", 12, ", ", "0x{:02x}", "unsigned char edid[] = {\n", "};\nunsigned int edid_len = 128;\n"),
    "C, by block": blocks("  {{ {row} }},", lambda row: ", ".join(f"0x{b:02X}U" for b in row), "u8 edid[][128] = {\n", "};\n"),
    "devicetree": lines("\t\t{row}", 8, head="panel {\n\tedid = [\n", tail="\t];\n};\n"),
    "devicetree cells": lines("\t{row}", 8, cell="0x{:02x}", head="edid = /bits/ 8 <\n", tail=">;\n"),
    "assembler": lines("\tdb {row} ; row", 8, ", ", "0{:02X}h"),
    "Verilog": lines("  {row},", 8, ", ", "8'h{:02X}", "localparam rom = {\n", "};\n"),
    "Java": lambda data: "byte[] edid = {" + ", ".join(str(b - 256 * (b > 127)) for b in data) + "};\n",
    "JSON numbers": lambda data: json.dumps({"edid": list(data)}, indent=1),
    "PowerShell": lines("{row}", 1, cell="{}"),
    "Python bytes": lambda data: f">>> edid\n{data!r}\n",
    "C string": lines('  "{row}"', joint="", cell="\\x{:02x}", head="const char *edid =\n", tail=";\n"),
    "base64": lambda data: base64.encodebytes(data).decode(),
    "plist": lambda data: f"<key>a</key><data>AAAFVgAAAwA=</data>\n<data>\n{base64.encodebytes(data).decode()}</data>\n",
    "bits": lines("{row}", 1, cell="{:08b}"),
    "bits in rows": lines("{row},", 4, ", ", "0b{:08b}"),
    "decimal rows": lines("{row}", cell="{:d}"),
    "colours": lines("\x1b[32m[  3.1{n:02d}]\x1b[0m \x1b[31m{row}\x1b[0m"),
    "quoted labels": lambda data: textwrap.indent(labelled(data), "> > "),
    "trailing labels": lambda data: "".join(f"{row.hex(' ')}  part {chr(103 + at % 9)}\n" for at, row in rows(data, 10)),
    "array for each block": blocks("static u8 block{n}[128] = {{\n{row}}};\n", lines("{row},", joint=", ", cell="0x{:02X}")),
    "array with remarks": lines("  {row}, /* 0x00, 0x01\n   * 0x02 */", 8, ", /* b */ ", "0x{:02x}", "u8 a[] = {\n", "};\n"),
    "array of words": lambda data: "u32 a[] = {\n" + "".join(words("<I", "0x{:08x},")(row) + "\n" for _, row in rows(data)) + "};\n",
    "VHDL": lines("  {row}, -- 00", 8, ", ", 'x"{:02X}"', "constant ROM : rom_t := (\n", ");\n"),
    "block RAM": lambda data: "".join(f'  INIT_{at // 32:02X} => X"{row[::-1].hex()}",\n' for at, row in rows(data, 32)),
    "Pascal": lines("  {row},", joint=",", cell="${:02X}"),
    "Basic": lines("  {row}, _", joint=", ", cell="&H{:X}"),
    "casts": lambda data: "{" + ", ".join(("(byte) " if b > 127 else "") + f"0x{b:02X}" for b in data) + "}",
    "Python strings": lambda data: str([hex(b) for b in data]),
    "HTML table": lines("<tr>{row}</tr>", joint="", cell="<td>{:02X}</td>"),
    "URL": lambda data: "edid=" + "".join(f"%{b:02X}" for b in data) + "&x=1",
    "escaped line ends": lambda data: json.dumps({"log": lines("{row}")(data)}),
    "xxd on one line": lambda data: ADDRESSED["xxd"](data).replace("\n", " "),
    "bus decoder": bus_log("i2c-1: Data read: {v:02X}", "i2c-1: Address write: 30\ni2c-1: Data write: {segment:02X}\ni2c-1: Address write: 50\ni2c-1: Data write: {offset:02X}\ni2c-1: Address read: 50\n"),
    "bus analyser": bus_log('"I2C","data",0.0125,true,,0x{v:02X}', '"I2C","address",0.0125,true,0x50,\n'),
    "cell with a line break": lambda data: table("0x{at:02X},Field,0x{v:02X},{v:08b},{v}", "")(data).replace("Field", '"Header\n(fixed)"', 1),
    "JSON base64": lambda data: json.dumps({"edid": base64.b64encode(data).decode()}).replace("/", "\\/"),
}

FORMS = ADDRESSED | PLAIN
