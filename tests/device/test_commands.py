"""The commands that use an adapter, on simulated chips and on modelled USB adapters."""

import csv
import hashlib
import json
import os
import pty
import random
import shlex
import signal
import subprocess
import time

from support.cli import CLI, SOURCE, CliTest
from device.usb.models import Ch341, Cp2112, Eeprom, Ft232h
from device.usb.samples import edid, sealed
from device.usb.testbed import Testbed

PANEL = "panel:b116xan06.1"
OTHER = "panel:b116xw01-v0"
BLANK = b"\xff" * 256
STORED = SOURCE / "tests/device/version-1"
FIRMWARE = random.Random(1).randbytes(4096 - 256)


class ChipTest(CliTest):
    def setUp(self):
        super().setUp()
        self.edid, self.other = self.edid_of(PANEL), self.edid_of(OTHER)
        self.image = self.dir / "chip.bin"
        self.backups = self.dir / "data/panelsmith/backups"

    def edid_of(self, name):
        self.cli("convert", name, "-o", "converted.bin")
        return (self.dir / "converted.bin").read_bytes()

    def spawn(self, *words, **options):
        options.setdefault("stdin", subprocess.DEVNULL)
        process = subprocess.Popen([CLI, *words], cwd=self.dir, env=self.env, text=True,
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options)
        self.addCleanup(lambda: (process.kill(), process.communicate()))
        return process

    def wait_for(self, process, condition):
        while not condition():
            self.assertIsNone(process.poll(), "it ended early")
            time.sleep(0.002)


class Simulated(ChipTest):
    def test_reading_does_not_replace_the_simulated_chip(self):
        self.image.write_bytes(self.edid + FIRMWARE[:128])
        self.cli("read", "--adapter", f"virtual:{self.image}", "-o", self.image.name, status=2)
        self.assertEqual(self.image.read_bytes(), self.edid + FIRMWARE[:128])

    def test_a_newcomers_round_trip(self):
        done = self.cli("write", PANEL, "--adapter", "virtual:chip.bin", "--yes")
        self.assertIn("verified", done.stdout)
        self.assertIn("simulation", done.stderr)
        self.assertEqual(self.image.read_bytes(), self.edid + BLANK[128:])
        self.cli("verify", PANEL, "--adapter", "virtual:chip.bin")
        differing = self.cli("verify", OTHER, "--adapter", "virtual:chip.bin", status=1)
        self.assertIn("base.product_code", differing.stdout)
        self.cli("read", "--adapter", "virtual:chip.bin", "-o", "read.bin")
        self.assertEqual((self.dir / "read.bin").read_bytes(), self.edid)

        again = self.json("write", PANEL, "--adapter", "virtual:chip.bin")
        self.assertEqual(again, {"outcome": "unchanged", "differing_bytes": 0, "backup": None, "error": None})
        (backup,) = self.backups.glob("*.bin")
        self.assertEqual(backup.read_bytes(), BLANK)
        record = json.loads(backup.with_suffix(".json").read_text())
        self.assertEqual((record["format"], record["version"]), ("panelsmith-backup", 1))
        self.assertEqual(self.json("backups")["file"], str(backup))
        self.cli("restore", "--adapter", "virtual:chip.bin", "--yes")
        self.assertEqual(self.image.read_bytes(), BLANK)

    def test_nothing_is_written_without_consent(self):
        self.image.write_bytes(self.other + BLANK[128:])
        refused = self.cli("write", PANEL, "--adapter", "virtual:chip.bin", stdin=b"y\n", status=3)
        self.assertIn("--yes", refused.stderr)
        dry = self.cli("write", PANEL, "--adapter", "virtual:chip.bin", "--dry-run", "--yes")
        self.assertIn("base.descriptor1.pixel_clock_khz", dry.stdout)
        self.cli("production", PANEL, "--adapter", "virtual:chip.bin", "--log", "log.csv", status=3)
        self.assertEqual(self.image.read_bytes()[:128], self.other)
        self.assertFalse(self.backups.exists())

    def test_asking_at_a_terminal(self):
        for answer, status, held in (b"\n", 3, self.other), (b"y\n", 0, self.edid):
            self.image.write_bytes(self.other + BLANK[128:])
            keyboard, terminal = pty.openpty()
            os.write(keyboard, answer)
            process = self.spawn("write", PANEL, "--adapter", "virtual:chip.bin", stdin=terminal)
            self.assertIn("[y/N]", process.communicate()[1])
            os.close(keyboard)
            os.close(terminal)
            self.assertEqual((process.returncode, self.image.read_bytes()[:128]), (status, held))

    def test_write_protection(self):
        for kind in "silent", "busy", "nak":
            self.image.write_bytes(self.other + BLANK[128:])
            result = self.json("write", PANEL, "--adapter", f"virtual:chip.bin,protect={kind}", "--yes", status=3)
            self.assertEqual(result["outcome"], "unchanged")
            self.assertIn("write-protected", result["error"])
            self.assertEqual(self.image.read_bytes()[:128], self.other)

    def test_firmware_stays(self):
        self.image.write_bytes(self.other + BLANK[128:] + FIRMWARE)
        self.assertIn("24C32", self.cli("write", PANEL, "--adapter", "virtual:chip.bin", "--yes").stdout)
        self.cli("read", "--adapter", "virtual:chip.bin", "--all", "-o", "all.bin")
        self.assertEqual((self.dir / "all.bin").read_bytes(), self.edid + BLANK[128:] + FIRMWARE)

    def test_remedies_name_their_flags(self):
        self.image.write_bytes(b"\xff" * 4096)
        words = "write", PANEL, "--adapter", "virtual:chip.bin", "--yes"
        self.assertIn("--chip", self.cli(*words, status=3).stderr)
        self.cli(*words, "--chip", "24c32")
        self.image.write_bytes(FIRMWARE[:256])
        self.assertIn("--force", self.cli(*words, status=3).stderr)
        self.assertEqual(self.image.read_bytes(), FIRMWARE[:256])
        self.assertIn("Overruled", self.cli(*words, "--force").stderr)
        self.assertEqual(self.image.read_bytes(), self.edid + FIRMWARE[128:256])

    def test_edid_outside_the_panels_limits(self):
        self.cli("set", PANEL, "base.descriptor1.pixel_clock_khz=90MHz", "-o", "fast.panel.json")
        self.image.write_bytes(BLANK)
        words = "fast.panel.json", "-a", "virtual:chip.bin", "--yes"
        self.assertRegex(self.cli("write", *words, status=3).stderr, "78.5 MHz.*--force")
        self.assertEqual(self.json("write", *words, status=3)["outcome"], "unchanged")
        self.cli("production", *words, "--log", "line.csv", "--count", "1", status=3)
        self.assertEqual(self.image.read_bytes(), BLANK)
        self.assertIn("Overruled", self.cli("write", *words, "--force").stderr)
        self.cli("verify", *words[:3])

        # An error elsewhere in the profile is not the EDID's.
        self.cli("sequence", PANEL, "--set", "T12=100ms", "-o", "hasty.panel.json", status=1)
        self.cli("write", "hasty.panel.json", *words[1:])

    def test_no_write_without_a_backup(self):
        self.backups.parent.mkdir(parents=True)
        self.backups.write_text("in the way")
        self.assertIn("backup", self.cli("write", PANEL, "-a", "virtual:chip.bin", "--yes", status=3).stderr)
        self.assertEqual(self.image.read_bytes(), BLANK)

    def test_restoring_a_file_without_a_record(self):
        words = "restore", "dump.bin", "-a", "virtual:chip.bin", "--yes"
        self.image.write_bytes(self.edid + BLANK[128:])
        (self.dir / "dump.bin").write_bytes(FIRMWARE[:256])
        self.assertRegex(self.cli(*words, status=3).stderr, "may not be a backup.*--force")
        (self.dir / "dump.bin").write_bytes(self.other + BLANK[128:])
        (self.dir / "dump.json").write_text('{"format": "notes"}')
        self.assertIn("not the record", self.cli(*words, status=2).stderr)
        self.assertEqual(self.image.read_bytes(), self.edid + BLANK[128:])
        (self.dir / "dump.json").unlink()
        self.cli(*words)
        self.assertEqual(self.image.read_bytes(), self.other + BLANK[128:])

    def test_another_chips_backup_needs_force(self):
        self.cli("write", PANEL, "-a", "virtual:first.bin", "--yes")
        self.image.write_bytes(self.other + BLANK[128:])
        self.assertRegex(self.cli("restore", "-a", "virtual:chip.bin", "--yes", status=3).stderr, "first.bin.*--force")
        self.assertEqual(self.image.read_bytes(), self.other + BLANK[128:])

    def test_keeping_a_serial_drops_the_files_serial_text(self):
        own = edid("OLD", serial=77)
        theirs = sealed(edid("NEW")[:90] + b"\0\0\0\xff\0THEIRS\n      " + edid("NEW")[108:])
        self.image.write_bytes(own + BLANK[128:])
        (self.dir / "theirs.bin").write_bytes(theirs)
        words = "theirs.bin", "-a", "virtual:chip.bin"
        self.cli("write", *words, "--keep-serial", "--yes")
        self.assertEqual(self.image.read_bytes()[:128], edid("NEW", serial=77))
        self.cli("verify", *words, "--keep-serial")
        self.cli("verify", *words, status=1)

    def test_an_edid_that_is_longer_than_its_chip(self):
        long = edid("LONG", extensions=1)
        self.image.write_bytes(long[:128])
        (self.dir / "long.bin").write_bytes(long)
        self.assertIn("has only 1", self.cli("read", "-a", "virtual:chip.bin", "-o", "read.bin", status=1).stderr)
        self.assertEqual((self.dir / "read.bin").read_bytes(), long[:128])
        self.assertEqual(self.json("verify", "long.bin", "-a", "virtual:chip.bin", status=1),
                         {"matches": False, "differing_bytes": 128})

    def test_less_than_a_block_is_neither_written_nor_verified(self):
        self.image.write_bytes(self.edid + BLANK[128:])
        (self.dir / "short.bin").write_bytes(self.edid[:100])
        words = "short.bin", "-a", "virtual:chip.bin"
        self.assertIn("only 100 bytes", self.cli("write", *words, "--yes", "--force", status=3).stderr)
        self.assertIn("only 100 bytes", self.cli("verify", *words, status=2).stderr)

    def test_a_file_that_lacks_a_block_does_not_verify_it(self):
        (self.dir / "one.bin").write_bytes(self.edid)
        self.cli("modes", "one.bin", "add", "vic:16", "-o", "two.bin")
        whole = (self.dir / "two.bin").read_bytes()
        self.image.write_bytes(whole)
        for size, status in (128, 2), (130, 2), (256, 0):
            (self.dir / "cut.bin").write_bytes(whole[:size])
            said = self.cli("verify", "cut.bin", "-a", "virtual:chip.bin", status=status).stderr
            self.assertEqual(f"only {size} of the 256 bytes" in said, status == 2)

    def test_a_backup_is_verified_whole(self):
        chip = "-a", "virtual:chip.bin"
        firmware = b"".join(hashlib.sha256(bytes([n])).digest() for n in range(128))
        for old in self.other + firmware[:1920], firmware[:256], self.other, BLANK, self.other + firmware[128:]:
            self.image.write_bytes(old)
            backup = self.json("write", PANEL, "-a", "virtual:chip.bin,protect=silent", "--yes", "--force",
                               status=3)["backup"]
            self.assertEqual(self.json("verify", backup, *chip), {"matches": True, "differing_bytes": 0})
            self.image.write_bytes(old[:-1] + bytes([old[-1] ^ 1]))
            self.assertEqual(self.json("verify", backup, *chip, status=1), {"matches": False, "differing_bytes": 1})
        (self.dir / "dump.bin").write_bytes(old)
        self.assertIn("The rest is not compared", self.cli("verify", "dump.bin", *chip).stderr)

    def test_bad_usage(self):
        (self.dir / "odd.bin").write_bytes(b"x" * 300)
        for adapter in "virtual:", "virtual:odd.bin", "virtual:.", "virtual:c.bin,page=3", "virtual:no/c.bin", "ch999", "i2c":
            self.cli("write", PANEL, "--adapter", adapter, "--yes", status=2)
        self.assertEqual((self.dir / "odd.bin").read_bytes(), b"x" * 300)
        self.cli("write", PANEL, "-a", "virtual:chip.bin", "--chip", "25q80", status=2)
        self.cli("write", "odd.bin", "-a", "virtual:chip.bin", status=2)
        self.cli("read", "-a", "virtual:chip.bin", status=2)
        self.assertFalse(self.image.exists())
        self.cli("restore", "-a", "virtual:chip.bin", "--yes", status=2)
        self.cli("restore", "odd.bin", "-a", "virtual:chip.bin", "--yes", status=2)

    def test_trace(self):
        self.image.write_bytes(self.other + BLANK[128:])
        trace = self.cli("write", PANEL, "-a", "virtual:chip.bin", "--yes", "--trace").stderr
        self.assertIn("S 0x50 W 00 Sr 0x50 R 00 ff ff ff ff ff ff 00", trace)
        self.assertIn("P: address NAK", trace)

    def start_slow_write(self):
        original = self.other + BLANK[128:]
        self.image.write_bytes(original)
        process = self.spawn("write", PANEL, "-a", "virtual:chip.bin,speed=5", "--page-size", "1", "--yes")
        self.wait_for(process, lambda: self.image.read_bytes() != original)
        return process, original

    def test_ctrl_c_rolls_back(self):
        process, original = self.start_slow_write()
        process.send_signal(signal.SIGINT)
        self.assertIn("rolled-back", process.communicate()[0])
        self.assertEqual((process.returncode, self.image.read_bytes()), (3, original))

    def test_a_killed_write_is_remembered(self):
        process, original = self.start_slow_write()
        process.kill()
        process.wait()
        self.assertNotEqual(self.image.read_bytes(), original)
        reminder = self.cli("verify", PANEL, "-a", "virtual:chip.bin", status=1).stderr
        (command,) = [line for line in reminder.splitlines() if "panelsmith-cli restore" in line]
        self.cli(*shlex.split(command)[1:], "--yes")
        self.assertEqual(self.image.read_bytes(), original)
        self.assertNotIn("interrupted", self.cli("verify", OTHER, "-a", "virtual:chip.bin").stderr)


class Production(ChipTest):
    def produce(self, *words, log="log.csv", status=0):
        self.image.write_bytes(BLANK)
        self.cli("production", PANEL, "-a", "virtual:chip.bin", "--log", log, "--count", 1, "--yes",
                 *words, status=status)
        return int.from_bytes(self.image.read_bytes()[12:16], "little")

    def test_no_serial_is_given_twice(self):
        self.assertEqual(self.produce("--first-serial", 500), 500)
        self.assertEqual(self.produce("--first-serial", 500), 501)
        self.assertEqual(self.produce(log="another.csv"), 502)
        self.env["XDG_DATA_HOME"] = str(self.dir / "another-computer")
        self.assertEqual(self.produce(log="another.csv"), 503)
        self.assertEqual(self.produce("--first-serial", 2**32 - 1), 2**32 - 1)
        self.produce(status=2)
        self.assertEqual(self.image.read_bytes(), BLANK)

    def test_a_log_saved_by_a_spreadsheet(self):
        log = self.dir / "log.csv"
        log.write_text("Line 2\r\nOutcome;Operator;Serial\r\nverified;Zoë;41", encoding="utf-16")
        self.assertEqual(self.produce(), 42)
        self.assertEqual(log.read_text(encoding="utf-16").splitlines()[-2:], ["verified;Zoë;41", "verified;;42"])
        for restyled in "1.041", "1 041", "1.04E+03":
            log.write_text(f"serial;outcome\n{restyled};verified\n")
            self.assertEqual(self.produce(status=2), 0xFFFFFFFF)

    def test_a_log_saved_in_chinese_stays_in_one_encoding(self):
        log = self.dir / "log.csv"
        log.write_text("二号线\r\nserial,outcome,backup\r\n41,verified,备份\r\n", encoding="gbk")
        self.env["XDG_DATA_HOME"] = str(self.dir / "数据")
        self.assertEqual(self.produce(), 42)
        self.assertRegex(log.read_text(encoding="gbk").splitlines()[-1], "^42,verified,.*/数据/")

    def test_a_log_with_a_note_of_several_lines(self):
        log = self.dir / "log.csv"
        log.write_text('note,serial,outcome\n"a ""bent"" pin,\n7 of them",41,verified\n11.6" panel,40,verified\n')
        self.assertEqual(self.produce(), 42)
        log.write_text('note,serial,outcome\n"bent,50,verified\n,51,verified\n')
        self.assertEqual(self.produce(status=2), 0xFFFFFFFF)

    def test_a_row_outlives_a_character_that_the_log_cannot_hold(self):
        log = self.dir / "log.csv"
        log.write_text("だいにラインのきろくです\r\nserial,outcome,backup\r\n41,verified,\r\n", encoding="cp932")
        self.env["XDG_DATA_HOME"] = str(self.dir / "한")
        self.assertEqual(self.produce(), 42)
        self.assertRegex(log.read_text(encoding="cp932").splitlines()[-1], r"^42,verified,.*/\\ud55c/")

    def test_other_files_are_left_alone(self):
        (self.dir / "log.csv").write_text("name,price\n")
        self.produce(status=2)
        self.produce("--serial-text", "NO NUMBER", log="new.csv", status=2)
        self.produce("--serial-text", "NO-ROOM-#", log="new.csv", status=2)
        self.assertEqual((self.dir / "log.csv").read_text(), "name,price\n")
        self.assertEqual(self.image.read_bytes(), BLANK)

    def test_a_displayid_product_block_follows_the_serial(self):
        path = "block1.product.serial_number"
        self.cli("sections", PANEL, "add", "displayid", "-o", "d.bin")
        self.cli("sections", "d.bin", "add", "block1", "product", "-o", "d.bin")
        self.cli("set", "d.bin", f"{path}=77", "-o", "d.bin")
        self.image.write_bytes(BLANK)
        chip = "-a", "virtual:chip.bin"
        self.cli("production", "d.bin", *chip, "--log", "log.csv", "--first-serial", 1000, "--count", 1, "--yes")
        self.assertEqual(self.cli("get", self.image, path).stdout, "1000\n")
        self.cli("set", "d.bin", "base.gamma=2.4", "-o", "d.bin")
        self.cli("write", "d.bin", *chip, "--keep-serial", "--yes")
        self.assertEqual([self.cli("get", self.image, field).stdout for field in (path, "base.gamma")], ["1000\n", "2.4\n"])
        self.cli("verify", "d.bin", *chip, "--keep-serial")

    def test_a_total_is_not_a_panel(self):
        (self.dir / "log.csv").write_text("time,serial,outcome\n,7,verified\n,8,verified\nTotal,15,\n")
        self.assertEqual(self.produce(status=2), 0xFFFFFFFF)

    def test_a_log_that_was_cut_off(self):
        log = self.dir / "log.csv"
        log.write_bytes(b"serial,outcome\n7,verified\n\0\0\0\0")
        self.assertEqual(self.produce(status=2), 0xFFFFFFFF)
        log.write_bytes(b"serial,outcome\n7,verified\n\x1a")
        self.assertEqual([self.produce(), self.produce()], [8, 9])

    def test_the_log_has_the_digest_of_what_was_written(self):
        (self.dir / "dump.bin").write_bytes(self.edid + BLANK[128:])
        self.cli("production", "dump.bin", "-a", "virtual:chip.bin", "--log", "log.csv", "--count", 1, "--yes")
        (row,) = csv.DictReader((self.dir / "log.csv").read_text().splitlines())
        self.assertEqual(row["edid_sha256"], hashlib.sha256(self.image.read_bytes()[:128]).hexdigest())

    def test_a_run_that_ends_on_a_damaged_panel(self):
        testbed = Testbed(self)
        self.env.update(testbed.env)
        original = self.other + BLANK[128:]
        chip = Eeprom(original)
        port = testbed.plug(Ch341(chip))
        chip.after_cycle = lambda count: count == 3 and port.unplug()
        done = self.cli("production", PANEL, "--log", "log.csv", "--yes", status=3)
        self.assertEqual(done.stdout, "serial 1: damaged\n")
        self.assertNotEqual(chip.data, original)
        (row,) = csv.DictReader((self.dir / "log.csv").read_text().splitlines())
        self.assertEqual((row["serial"], row["outcome"]), ("1", "damaged"))
        self.assertIn("unplugged", row["message"])

        port.plug()
        (command,) = [line for line in done.stderr.splitlines() if "panelsmith-cli restore" in line]
        self.assertIn(row["backup"], command)
        self.cli(*shlex.split(command)[1:], "--yes")
        self.assertEqual(chip.data, original)
        self.cli("production", PANEL, "--log", "new.csv", "--count", 1, "--yes")
        self.assertEqual(chip.data[12:16], b"\2\0\0\0")

    def test_a_miswired_adapter_is_not_an_empty_socket(self):
        testbed = Testbed(self)
        self.env.update(testbed.env)
        testbed.plug(Ft232h(Eeprom(BLANK), joined=False))
        done = self.cli("production", PANEL, "-a", "ftdi", "--log", "log.csv", "--yes", status=3)
        self.assertIn("AD1 and AD2", done.stderr)

    def test_a_line_of_panels(self):
        testbed = Testbed(self)
        self.env.update(testbed.env)
        good, protected, last = Eeprom(BLANK), Eeprom(self.other + BLANK[128:], protection="silent"), Eeprom(BLANK)
        bus = testbed.plug(Ch341(None)).model.bus
        roomy = self.edid[:72] + b"\0\0\0\x10".ljust(18, b"\0") + self.edid[90:127]
        (self.dir / "roomy.bin").write_bytes(roomy + bytes([-sum(roomy) % 256]))
        process = self.spawn("production", "roomy.bin", "--log", "log.csv", "--serial-text", "SN-####", "--yes")

        def expect(words):
            while words not in (line := process.stderr.readline()):
                self.assertTrue(line, f"it ended before saying {words!r}")

        for chip in good, good, protected, last:
            expect("Attach a panel")
            bus.chip = chip
            expect("Remove the panel")
            bus.chip = None
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 3)

        rows = list(csv.DictReader((self.dir / "log.csv").read_text().splitlines()))
        self.assertEqual([(row["serial"], row["serial_text"], row["outcome"]) for row in rows],
                         [("1", "SN-0001", "verified"), ("2", "SN-0002", "unchanged"), ("3", "SN-0003", "verified")])
        self.assertIn(b"SN-0001\n", good.data)
        self.assertEqual((last.data[12:16], sum(last.data[:128]) % 256), (b"\3\0\0\0", 0))


class StoredFormats(ChipTest):
    """The files in version-1/ stand for those on users' disks. Never change them."""

    def put(self, sample, path, old="", new=""):
        text = (STORED / sample).read_text()
        self.assertIn(old, text)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text.replace(old, new))
        return path

    def put_backup(self, *change):
        record = self.put("backup.json", self.backups / "000042-20260301T101500Z-blank.json", *change)
        record.with_suffix(".bin").write_bytes(BLANK)
        self.image.write_bytes(bytes.fromhex("00ffffffffffff00") + BLANK[8:])
        return record.with_suffix(".bin")

    def produce(self, status=0):
        self.image.write_bytes(BLANK)
        done = self.cli("production", PANEL, "-a", "virtual:chip.bin", "--log", "log.csv", "--count", 1,
                        "--yes", status=status)
        if status:
            self.assertEqual(self.image.read_bytes(), BLANK)
        return done.stderr if status else int.from_bytes(self.image.read_bytes()[12:16], "little")

    def test_backup(self):
        backup = self.put_backup()
        backup.with_suffix(".unfinished").touch()
        self.assertEqual(self.json("backups"), {
            "file": str(backup), "time": "2026-03-01T10:15:00Z", "adapter": "ch341:1-4", "before": "write",
            "size": 256, "contents": "no EDID (blank)", "interrupted": True})
        self.assertEqual(self.json("restore", "-a", "virtual:chip.bin", "--yes")["outcome"], "verified")
        self.assertEqual(self.image.read_bytes(), BLANK)
        (written,) = self.backups.glob("000043-*.json")
        self.assertEqual(list(json.loads(written.read_text())), list(json.loads((STORED / "backup.json").read_text())))

    def test_backup_of_a_later_or_unknown_version(self):
        for change, cause in ('"version": 2,', "version 2, which needs a newer Panelsmith"), ("", "version"):
            backup = self.put_backup('"version": 1,', change)
            before = self.image.read_bytes()
            for named in [], [backup]:
                self.assertIn(cause, self.cli("restore", *named, "-a", "virtual:chip.bin", "--yes", "--force", status=2).stderr)
            self.assertEqual(self.image.read_bytes(), before)
            self.assertRegex(self.cli("backups").stderr, f"{backup.name}.*{cause}")

    def test_log(self):
        log = self.put("log.csv", self.dir / "log.csv")
        self.assertEqual(self.produce(), 1002)
        self.assertTrue(log.read_bytes().startswith((STORED / "log.csv").read_bytes()))
        last = list(csv.DictReader(log.read_text().splitlines()))[-1]
        self.assertEqual((last["serial"], last["outcome"], last["log_version"]), ("1002", "verified", "1"))
        log.unlink()
        self.produce()
        self.assertEqual(log.read_text().splitlines()[0], (STORED / "log.csv").read_text().splitlines()[0])

    def test_log_of_a_later_version(self):
        log = self.put("log.csv", self.dir / "log.csv", '",1\n', '",2\n')
        before = log.read_bytes()
        self.assertRegex(self.produce(status=2), "Line 3 .* version 2, which needs a newer Panelsmith")
        self.assertEqual(log.read_bytes(), before)

    def test_counter(self):
        path = self.dir / "data/panelsmith/serials/AUO615C-simulated"
        self.put("counter", path)
        self.assertEqual(self.produce(), 1002)
        self.assertEqual(path.read_text(), (STORED / "counter").read_text().replace("1001", "1002"))
        self.put("counter", path, "serial 1", "serial 2")
        self.assertIn("version 2, which needs a newer Panelsmith", self.produce(status=2))
        self.put("counter", path, "1001", "10 01")
        self.assertIn("damaged", self.produce(status=2))


class Usb(ChipTest):
    def setUp(self):
        super().setUp()
        self.testbed = Testbed(self)
        self.env.update(self.testbed.env)
        self.chip = Eeprom(self.other + BLANK[128:], lockable=True)

    def test_choosing_an_adapter(self):
        self.assertIn("No USB adapter", self.cli("verify", OTHER, status=3).stderr)
        ftdi = self.testbed.plug(Ft232h(self.chip), "1-2")
        self.assertIn("ftdi:1-2", self.cli("verify", OTHER, status=3).stderr)
        self.testbed.plug(Ch341(self.chip), "1-3")
        self.cli("verify", OTHER)
        self.assertEqual(ftdi.transfers, 0)
        self.testbed.plug(Ch341(Eeprom(BLANK)), "1-4")
        self.assertIn("ch341:1-3, ch341:1-4", self.cli("verify", OTHER, status=2).stderr)
        self.cli("verify", OTHER, "--adapter", "ch341:1-4", status=1)
        self.cli("verify", OTHER, "--adapter", "ftdi")
        self.cli("verify", OTHER, "--adapter", "cp2112", status=3)
        listed = [json.loads(line)["adapter"] for line in self.cli("adapters", "--json").stdout.splitlines()]
        self.assertEqual(listed, ["ftdi:1-2", "ch341:1-3", "ch341:1-4"])

    def test_an_empty_bus_is_not_a_blank_chip(self):
        self.testbed.plug(Ch341(None))
        self.assertIn("No chip answers", self.cli("read", "-o", "read.bin", status=3).stderr)
        self.assertFalse((self.dir / "read.bin").exists())

    def test_unplugged_in_mid_write(self):
        port = self.testbed.plug(Ch341(self.chip))
        self.chip.after_cycle = lambda count: count == 3 and port.unplug()
        done = self.cli("write", PANEL, "--yes", status=3)
        self.assertIn("damaged", done.stdout)
        self.assertIn(f"panelsmith-cli restore {next(self.backups.glob('*.bin'))}", done.stdout)
        self.testbed.plug(Ch341(self.chip), "1-5")
        self.cli("restore", "--yes")
        self.assertEqual((self.chip.data, self.chip.protection), (self.other + BLANK[128:], None))

    def test_an_adapter_without_repeated_start_needs_the_part_named(self):
        chip = Eeprom(self.other + BLANK[128:] + FIRMWARE, page=32, offset_bytes=2)
        adapter = Cp2112(chip)
        adapter.version = 1
        self.testbed.plug(adapter)
        self.assertIn("--chip", self.cli("write", PANEL, "--yes", status=3).stderr)
        self.assertEqual(chip.write_cycles, 0)
        self.cli("write", PANEL, "--yes", "--chip", "24c32")
        self.assertEqual(chip.data, self.edid + BLANK[128:] + FIRMWARE)
