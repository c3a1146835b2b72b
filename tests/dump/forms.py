"""Ways in which people save an EDID, each as a function from its bytes to a text."""

import base64
import itertools
import json
import quopri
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


def listed(cell, joint=", ", head="", tail=""):
    return lambda data: head + joint.join(cell.format(at=at, v=v) for at, v in enumerate(data)) + tail + "\n"


def grouped(template, code, cell, size=16, head="", tail=""):
    return lambda data: head + "".join(template.format(at=at, n=at // size, row=words(code, cell)(row), text=gutter(row)) + "\n"
                                       for at, row in rows(data, size)) + tail


def fields(template, cell="{:02X}", joint=" ", head="", tail=""):
    """A row for each field, so that no two are alike."""
    sizes = [8, 2, 2, 4, 1, 1, 2, 5, 10, 3, 16, 18, 18, 18, 18, 1, 1, *[4, 60, 63, 1] * 2]
    names = ["Header", "Vendor ID", "Product code", "Serial number", "Week", "Year of manufacture"]

    def write(data):
        starts = [at for at in itertools.accumulate([0, *sizes]) if at < len(data)]
        return head + "".join(template.format(at=at, name=names[n % 6], row=joint.join(map(cell.format, data[at:at + size]))) + "\n"
                              for n, (at, size) in enumerate(zip(starts, sizes))) + tail
    return write


def between(write, other, every=3):
    return lambda data: "".join(line + other * (n % every == every - 1)
                                for n, line in enumerate(write(data).splitlines(keepends=True)))


def prefixed(prefix, write):
    return lambda data: "".join(prefix.format(n=n + 1) + line for n, line in enumerate(write(data).splitlines(keepends=True)))


def canonical(data):
    return ADDRESSED["hexdump -C"](data)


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
    "hexdump -C, quoted": prefixed("> > ", canonical),
    "hexdump -C, in a diff": prefixed("+", canonical),
    "hexdump -C, in a comment": prefixed("# ", canonical),
    "hexdump -C, by grep -n": prefixed("log.txt:{n}:", canonical),
    "hexdump -C, on a serial console": prefixed("[2024-03-01 10:00:{n:02d}.123] ", canonical),
    "hexyl": lambda data: "".join(f"│{at:08x}│ {row[:8].hex(' ')} ┊ {row[8:].hex(' ')} │{gutter(row[:8])}┊{gutter(row[8:])}│\n" for at, row in rows(data)),
    "xxd -e": grouped("{at:08x}: {row}  {text}", "<I", "{:08x}"),
    "xxd -g4 -c32": grouped("{at:08x}: {row}  {text}", ">I", "{:08X}", 32),
    "xxd -g0": lines("{at:08x}: {row}  {text}", joint=""),
    "od -td1": squeezed("{:07o}", words("b", "{:4d}")),
    "od -i": squeezed("{:07o}", words("<i", "{:11d}")),
    "od -s": squeezed("{:07o}", words("<h", "{:6d}")),
    "od -to4": squeezed("{:07o}", words("<I", "{:011o}")),
    "tcpdump": grouped("\t0x{at:04x}:  {row}  {text}", ">H", "{:04x}"),
    "Wireshark": lines("{at:04x}   {row}   {text}"),
    "certutil": lambda data: "".join(f"{at:04x}\t{row[:8].hex(' ')}  {row[8:].hex(' ')}   {gutter(row)}\n" for at, row in rows(data)),
    "openssl": lambda data: "".join(f"{at:04x} - {row[:8].hex(' ')}-{row[8:].hex(' ')}   {gutter(row)}\n" for at, row in rows(data)),
    "WinDbg": lambda data: "".join(f"ffffa80f`{0x1c2e4000 + at:08x}  {row[:8].hex(' ')}-{row[8:].hex(' ')}  {gutter(row)}\n" for at, row in rows(data)),
    "UEFI shell": lambda data: "".join(f"  {at:08X}: {row[:8].hex(' ')}-{row[8:].hex(' ')}  *{gutter(row)}*\n" for at, row in rows(data)),
    "objdump -s": grouped(" {at:04x} {row}  {text}", ">I", "{:08x}", head="Contents of section .rodata:\n"),
    "radare2": grouped("0x{at:08x}  {row}  {text}", ">H", "{:04x}", head="- offset -   0 1  2 3  4 5  6 7  8 9  A B  C D  E F  0123456789ABCDEF\n"),
    "J-Link": lines("2000{at:04X} = {row}  {text}", cell="{:02X}"),
    "ESP-IDF log": lambda data: "".join(f"I ({312 + at // 3}) edid: 0x{0x3ffb4280 + at:x}   {row[:8].hex(' ')}  {row[8:].hex(' ')}  |{gutter(row)}|\n" for at, row in rows(data)),
    "Zephyr shell": lambda data: "".join(f"{at:08X}: {row[:8].hex(' ')}  {row[8:].hex(' ')} |{gutter(row[:8])} {gutter(row[8:])}|\n" for at, row in rows(data)),
    "ranges of offsets": lambda data: "".join(f"{at:03X}-{at + 15:03X}: {row.hex(' ')}\n" for at, row in rows(data)),
    "offsets in brackets": lines("[0x{at:02X}] {row}", 8, cell="0x{:02X}"),
    "ten to a row": lines("({at:03d}) {row}", 10, cell="{:02X}", head="      0  1  2  3  4  5  6  7  8  9\n"),
    "box drawing": lines("│ {at:02X} │ {row} │", joint=" │ ", cell="{:02X}"),
    "grid of tabs, zeros dropped": lines("{at:X}\t{row}", joint="\t", cell="{:X}", head="\t" + "\t".join("0123456789ABCDEF") + "\n"),
    "grid of quoted cells": lines('"{at:02X}";{row}', joint=";", cell='"{:02X}"'),
    "LaTeX table": lines("{at:02X} & {row} \\\\ \\hline", joint=" & ", cell="{:02X}"),
    "HTML grid": lines("<tr><th>{at:02X}</th>{row}</tr>", joint="", cell='<td class="b">{:02X}</td>'),
    "C, offsets first": lines("  /* 0x{at:02X} */ {row},", 8, ", ", "0x{:02X}", "u8 edid[] = {\n", "};\n"),
    "ACPI buffer": lines("  /* {at:04X} */  {row},  // {text}", 8, ", ", "0x{:02X}", "Name (EDID, Buffer (0x80)\n{\n", "})\n"),
    "designated elements": table("  [{at}] = 0x{v:02x},", "u8 edid[] = {\n"),
    "register writes": table("HDMI_WriteI2C_Byte(0x{at:02X}, 0x{v:02X});", ""),
    "register table": table("  {{0x6C, 0x{at:02X}, 0x{v:02X}}},", "reg_t edid[] = {\n"),
    "evaluation script": table("6C {at:02X} {v:02X} ;", ":EDID:\n"),
    "Verilog memory": table("  mem[{at}] <= 8'b{v:08b};", "initial begin\n"),
    "Verilog, decimal": table("  8'd{at}: data <= 8'd{v};", ""),
    "VHDL, based": table("  {at} => 16#{v:02X}#,", ""),
    "memory file, binary": table("  {at:X} : {v:08b};", "WIDTH=8;\nADDRESS_RADIX=HEX;\nDATA_RADIX=BIN;\nCONTENT BEGIN\n"),
    "memory file, in rows": lines("{at:02X} : {row};", 8, cell="{:02X}", head="CONTENT BEGIN\n", tail="END;\n"),
    "printed in a loop": table("EDID[{at}] = {v:X}", ""),
    "logged in a loop": table("[   4.20{at:04d}] lt6911 2-002b: edid byte {at}: 0x{v:02x}", ""),
    "XML bytes": table('  <byte offset="{at}" value="0x{v:02X}"/>', '<?xml version="1.0"?>\n'),
    "fields with offsets": fields("0x{at:02X}  {name}: {row}"),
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
    "hexdump -C, in JSON": lambda data: json.dumps({"stdout": lines("{at:08x}  {row}  |{text}|")(data)}),
    "interleaved log": between(lines("[    3.1{n:05d}] [drm] edid: {row}"), "[    3.200000] usb 1-1: new device number 12 using xhci\n"),
    "logcat": lines("03-01 10:00:01.{at:03d}  1234  1250 D HDMI    : {row}", cell="0x{:02x}"),
    "time stamps": lines("10:42:07.{at:03d} -> {row}", 8, cell="{:X}"),
    "kernel log, by block": lambda data: "".join(f"[    3.1{at:05d}] \t[{at // 128:02x}] {'GOOD' if at < 128 else 'BAD '} {row.hex(' ')}\n" for at, row in rows(data)),
    "modetest": lines("\t\t\t{row}", joint="", head="\t1 EDID:\n\t\tflags: immutable blob\n\t\tblobs:\n\n\t\tvalue:\n", tail="\t2 DPMS:\n"),
    "xrandr, on one line": lambda data: PLAIN["xrandr"](data).replace("\n", " "),
    "xprop": listed("0x{v:x}", head="XFree86_DDC_EDID1_RAWDATA(INTEGER) = "),
    "i2ctransfer": blocks("$ i2ctransfer -y 1 w1@0x50 0x00 r128\n{row}", lambda row: " ".join(f"0x{b:02x}" for b in row)),
    "i2cget": lines("{row}", 1, cell="0x{:02x}"),
    "Bus Pirate": listed("0x{v:02X} ACK", " ", "I2C START BIT\nWRITE: 0xA1 ACK\nREAD: ", "\nI2C STOP BIT"),
    "Bus Pirate, in lines": table("READ: 0x{v:02X}\nACK", "WRITE: 0xA1 ACK\n"),
    "sniffer": listed("0x{v:02X}+", "", "[0xA0+0x00+[0xA1+", "]"),
    "Aardvark": blocks("{n},0:01.234.567,11.8 ms,128 B,,SP,50,Read Transaction,{row}*", lambda row: row.hex(" ").upper()),
    "fields, labels last": fields("{row:54} {name}"),
    "fields, labels first": fields("{name} = {row}"),
    "fields in C": fields("  {row}, /* {name} */", "0x{:02X}", ", ", "const u8 edid[] = {\n", "};\n"),
    "fields in C, comments above": fields("  // {name}, at {at}\n  {row},", "0x{:02X}", ",", "const u8 edid[] = {\n", "};\n"),
    "fields in Python": fields("  {row},  # {name}", "{}", ", ", "edid = bytes([\n", "])\n"),
    "fields in assembler": fields("\t.byte {row}\t; {name}", "${:02x}", ","),
    "C, %#x": lines("  {row},", 8, ", ", "{:#x}", "u8 e[] = {\n", "};\n"),
    "C, bare zeros": lambda data: "{ " + ", ".join(f"0x{b:x}" if b > 9 else str(b) for b in data) + " };\n",
    "C, octal": lines("  {row},", 8, ", ", "0{:03o}"),
    "C, commas first": lambda data: "{ " + lines("{row}", 8, ", ", "0x{:02x}")(data).replace("\n0", "\n, 0") + "}\n",
    "C macro": lines("  {row}, \\", 8, ", ", "0x{:02x}", "#define EDID { \\\n", "}\n"),
    "C characters": listed("'\\x{v:02x}'", head="char e[] = {", tail="};"),
    "C, 16 bits": grouped("  {row}", ">H", "0x{:04X},"),
    "C, 64 bits": grouped("  {row}", "<Q", "0x{:016X}ULL,"),
    "C, words without zeros": grouped("  {row}", "<I", "{:#x},"),
    "C, wide elements": lines("  {row},", 8, ", ", "0x{:08X}"),
    "C, numbered by an editor": prefixed("{n:3d} ", lines("    {row},", 8, ", ", "0x{:02x}", "u8 e[] = {\n", "};\n")),
    "C, in a diff": prefixed("-", lines("\t{row},", 8, ", ", "0x{:02x}")),
    "C, commented out": prefixed("// ", lines("{row},", 8, ", ", "0x{:02x}")),
    "C++ bytes": listed("std::byte{{0x{v:02x}}}"),
    "Rust": lines("    {row},", 8, ", ", "0x{:02x}_u8", "const EDID: [u8; 128] = [\n", "];\n"),
    "Kotlin": listed("0x{v:02X}.toByte()", head="byteArrayOf(", tail=")"),
    "Go": lambda data: "[" + " ".join(map(str, data)) + "]\n",
    "Node": listed("{v:02x}", " ", "<Buffer ", ">"),
    "Erlang": listed("{v}", ",", "<<", ">>"),
    "Lisp": listed("#x{v:02X}", " ", "#(", ")"),
    "NumPy": lambda data: "array([" + lines("{row},", 13, ", ", "{:3d}")(data)[:-2].replace("\n", "\n       ") + "], dtype=uint8)\n",
    "JSON object": lambda data: json.dumps(dict(enumerate(data)), separators=(",", ":")),
    "JSON records": lambda data: json.dumps([{"offset": at, "value": v} for at, v in enumerate(data)]),
    "JSON strings": lambda data: json.dumps([f"{b:02X}" for b in data], indent=2),
    "INI": table("Byte{at}={v:02X}", "[EDID]\n"),
    "YAML list": table("  - {v}", "edid:\n"),
    "SQL": lambda data: f"INSERT INTO panels VALUES (7, X'{data.hex()}', 12);\n",
    "one number": lambda data: f"0x{data.hex()}\n",
    "cell of a table": lambda data: f"id,edid,year\n17,{data.hex()},2017\n",
    "Verilog constant": lambda data: f"localparam [{8 * len(data) - 1}:0] EDID = {8 * len(data)}'h{data.hex('_', -4)};\n",
    "Verilog, in rows": lines("  128'h{row},", joint="_"),
    "VHDL bits": lines("  {row},", 4, ", ", '"{:08b}"'),
    "coe": lambda data: "memory_initialization_radix=16;\nmemory_initialization_vector=\n" + data.hex(",").replace(",", ",\n") + ";\n",
    "coe, decimal": listed("{v}", " ", "memory_initialization_radix = 10;\nmemory_initialization_vector = ", ";"),
    "readmemh, 32 bits": grouped("{row}", "<I", "{:08x}", 4, "@0\n"),
    "readmemh, with comments": table("{v:02x} // byte {at}", ""),
    "readmemb": lines("{row}", 1, cell="{:09_b}"),
    "TI-TXT": lines("{row}", cell="{:02X}", head="@F000\n", tail="q\n"),
    "ASCII hex": lines("{row} ", cell="{:02X}", head="\x02$A0000,\n", tail="\x03\n$S1234,\n"),
    "Logisim": lines("{row}", 8, cell="{:x}", head="v2.0 raw\n"),
    "Basic DATA": lambda data: "".join(f"{100 + at} DATA {','.join(map(str, row))}\n" for at, row in rows(data, 10)),
    "Delphi string": lines("  {row} +", joint="", cell="#${:02X}"),
    "printf": listed("\\{v:03o}", "", "printf '", "' > edid.bin"),
    "echo -e": lines("echo -ne '{row}' >> edid.bin", joint="", cell="\\x{:02x}"),
    "shell escapes": listed("\\\\x{v:02x}", ""),
    "Python strings, wrapped": lambda data: "edid = (\n" + "".join(f"    {row!r}\n" for _, row in rows(data, 20)) + ")\n",
    "Python fromhex": lines('    "{row}"', joint="", head="bytes.fromhex(\n", tail=")\n"),
    "Java strings": lines('    + "{row}"', 32, "", "{:02X}"),
    "JSON escapes": lambda data: json.dumps({"edid": data.decode("latin-1")}),
    "HTML entities": listed("&#{v};", ""),
    "HTML with breaks": lines("{row}<br>", joint="&nbsp;"),
    "quoted-printable": lambda data: quopri.encodestring(lines("\t{row}", 32)(data).encode()).decode(),
    "RTF": lines("{row}\\par", head="{\\rtf1\\ansi\\f0\\fs20 ", tail="}"),
    "forum code": lambda data: "[code]" + lines("{row}")(data)[:-1] + "[/code] Any idea?\n",
    "double spaced": lines("{row}\n"),
    "groups of eight": grouped("{row}", ">Q", "{:016X}"),
    "ragged groups": fields("{row}", joint=""),
    "old ioreg": lambda data: f"IODisplayEDID = <{data.hex(' ', -4)}>;\n",
    "wmic": listed("{v}", head="BlockContent\n{", tail="}"),
    "suffixes": lines("{row}", cell="{:02X}h"),
    "full-width commas": lines("{row}，", joint="，", cell="0x{:02X}"),
    "pairs": lambda data: "".join(" ".join(f"{{0x{at + i:02x}, 0x{v:02x}}}," for i, v in enumerate(row)) + "\n" for at, row in rows(data, 4)),
    "PEM": lambda data: "-----BEGIN EDID-----\n" + textwrap.fill(base64.b64encode(data).decode(), 64) + "\n-----END EDID-----\n",
    "base64 for URLs": lambda data: "https://example.org/edid?d=" + base64.urlsafe_b64encode(data).decode().rstrip("=") + "\n",
    "data URL": lambda data: "data:application/octet-stream;base64," + base64.b64encode(data).decode() + "\n",
    "base64 in joined strings": lambda data: "".join(f'    "{line}"\n' for line in textwrap.wrap(base64.b64encode(data).decode(), 60)),
    "Intel HEX, in a log": prefixed("[{n:02d}] ", ADDRESSED["Intel HEX"]),
}

FORMS = ADDRESSED | PLAIN
