"""The EDID that a host received, from a recording of the bus. sigrok-cli is the judge of the decoding."""

import subprocess

from dump.bus import Bus
from dump.forms import LONG, SHORT
from support.cli import CliTest


def whole():
    bus = Bus().say(0x37, False, b"", answered=False).read(0, LONG[:1])
    for at in range(0, len(LONG), 128):
        bus.read(at, LONG[at:at + 128])
    return bus


class Wire(CliTest):
    def put(self, name, text):
        (self.dir / name).write_text(text)
        return name

    def sigrok(self, *words):
        return subprocess.run(["sigrok-cli", *words], cwd=self.dir, env=self.env, check=True, capture_output=True, text=True).stdout

    def received(self, name):
        self.said = self.cli("convert", name, "-o", "out.bin").stderr
        return (self.dir / "out.bin").read_bytes()

    def test_every_form_gives_the_edid_and_sigrok_agrees(self):
        bus = whole()
        self.put("raw.csv", "scl,sda\n" + "".join(f"{scl},{sda}\n" for scl, sda in bus.levels()))
        self.sigrok("-i", "raw.csv", "-I", "csv:samplerate=400000", "-o", "ddc.sr")
        self.sigrok("-i", "ddc.sr", "-O", "vcd", "-o", "ddc.vcd")
        self.put("sigrok.txt", self.sigrok("-i", "ddc.sr", "-P", "i2c:scl=scl:sda=sda", "--protocol-decoder-samplenum"))
        names = ["sigrok.txt", "ddc.sr", "ddc.vcd", self.put("logic.csv", bus.csv()), self.put("scope.csv", bus.scope_csv()),
                 self.put("logic2.csv", bus.logic2()), self.put("logic1.csv", bus.logic1())]
        said = [(address, read, data.hex(), answered) for address, read, data, answered, _ in bus.messages]
        for name in names:
            with self.subTest(name):
                self.assertEqual(self.received(name), LONG)
                self.assertIn("I2C traffic", self.said)
                messages = [(each["address"], each["read"], each["hex"], each["answered"]) for each in self.json("i2c", name)["messages"]]
                self.assertEqual(messages, said[name == "logic1.csv":])

    def test_data_that_changes_in_the_sample_where_the_clock_falls(self):
        levels = whole().levels()
        hasty = [pair for pair, after in zip(levels, levels[1:] + [(1, 1)]) if pair[0] or after[0]]
        self.put("raw.csv", "scl,sda\n" + "".join(f"{scl},{sda}\n" * (1 + at % 3) for at, (scl, sda) in enumerate(hasty)))
        self.sigrok("-i", "raw.csv", "-I", "csv:samplerate=1000000", "-o", "ddc.sr")
        self.assertEqual(self.received("ddc.sr"), LONG)

    def test_what_was_never_read_is_marked_and_never_sealed(self):
        self.put("ddc.csv", Bus().read(0, SHORT[:8]).read(0x10, SHORT[0x10:]).csv())
        self.assertEqual(self.received("ddc.csv"), SHORT[:8] + b"\xff" * 8 + SHORT[0x10:])
        self.assertIn("never read 8 bytes", self.said)
        findings = self.json("check", "ddc.csv", status=1)["findings"]
        self.assertEqual([findings[0][key] for key in ("id", "offset", "length")], ["edid.never-read", 8, 8])
        self.assertFalse([each for each in findings if "fix" in each])
        self.assertNotIn("Changed", self.cli("fix", "ddc.csv", "-o", "fixed.bin", status=1).stderr)

    def test_reads_that_differ_or_have_no_offset(self):
        self.put("ddc.csv", Bus().say(0x50, True, b"\x12\x34").read(0, SHORT[:-1] + b"\x00").read(127, SHORT[-1:]).csv())
        self.assertEqual(self.received("ddc.csv"), SHORT)
        self.assertRegex(self.said, "1 byte read differently.*2 bytes were read from an unknown offset")

    def test_a_table_that_a_spreadsheet_saved_again(self):
        table = whole().logic1()
        plain = self.json("i2c", self.put("plain.csv", table))["messages"]
        for text in table.replace(",", ";").replace(".", ","), table.replace("\n", "\n,,,,,\n", 1) + "-----\n":
            self.assertEqual(self.json("i2c", self.put("saved.csv", text))["messages"], plain)
        self.assertIn("Line", self.cli("i2c", self.put("odd.csv", table.replace(",Read,", ",Lesen,")), status=2).stderr)

    def test_the_list_and_what_is_refused(self):
        self.put("other.csv", Bus().say(0x3c, False, b"\x00\xaf" * 4).say(0x50, False, b"", answered=False).csv())
        done = self.cli("i2c", "other.csv")
        self.assertIn("SCL on “D2”, SDA on “D1”", done.stderr)
        self.assertRegex(done.stdout, r"ms  write 0x3C: 00 AF 00.*\n.*write 0x50  \(no answer\)\n")
        self.assertIn("reads nothing", self.cli("convert", "other.csv", "-o", "x.bin", status=2).stderr)
        self.assertIn("No two channels", self.cli("i2c", "other.csv", "--scl", "D1", "--sda", "D2", status=2).stderr)
        self.assertIn("Line 4", self.cli("i2c", self.put("bad.csv", whole().logic1().replace("0x00,Write", "COMMA,Write").replace("COMMA", "0x00", 1)), status=2).stderr)
