"""Every rule, on an EDID that breaks it. docs/findings.md is the list of rules and must be true."""

import json
import re
import subprocess

from edid.rules.samples import (CAPABILITY, FULL_HD, HD, HDMI, LIMITS, NAME, PARAMETERS, TYPE_1, UNUSED, VIDEO, base, cta,
                           displayid, laptop, poke, seal, television)
from support.cli import SOURCE, CliTest

OLD, NEW, TV, LAPTOP = base(3), base(4), television(), laptop()
TIMING = "030014" + TYPE_1
UNPREFERRED = TIMING.replace("0084", "0004")
FORUM = "67d85dc401788000"
MAP = seal(bytes.fromhex("f00202"))
MAPPED = base(3, 3) + MAP + cta(VIDEO, HDMI, CAPABILITY) + cta()
OVERRIDDEN = base(3, 1) + cta("e27802", VIDEO, HDMI, CAPABILITY) + cta()
TILE = "120016{}000000" "7f073704{}00000000" "505358010001000000"
# 1920×1080 with its image size, which makes it 17 bytes; its third byte has the preferred flag.
TYPE_6 = "1344{}7f873784175701" "2b2c0304" "20ff80"


def tv(*more):
    return television(VIDEO, HDMI, *more, CAPABILITY)


def spare(digits, revision=4):
    return poke(base(revision), 108, digits)


# The id, an EDID with that flaw, and for some what the fix must give back.
CASES = [
    ("edid.header", poke(NEW, 0, "ff", checksum=False), NEW),
    ("edid.header", poke(TV, 2, "0000"), TV),
    ("edid.checksum", poke(NEW, 127, "00", checksum=False), NEW),
    ("edid.checksum", poke(TV, 255, "00", checksum=False), TV),
    ("edid.cut-short", TV[:200]),
    ("edid.extension-count", TV[:128]),
    ("edid.extension-count", TV[:128] + b"\xff" * 128),
    ("edid.extension-count", poke(TV, 126, "00"), TV),
    ("edid.extension-count", poke(TV, 126, "05")),
    ("edid.extension-count", poke(OVERRIDDEN, 134, "07")),
    ("edid.repeated", NEW * 2, NEW),
    ("edid.repeated", TV * 3 + TV[:40], TV),
    ("edid.repeated", TV[:128] + TV, TV),
    ("edid.repeated", TV + poke(TV, 131, "00"), TV),
    ("edid.trailing-blank", NEW + b"\xff" * 128, NEW),
    ("edid.trailing-data", NEW + b"calibration", NEW),
    ("edid.extension-tag", base(4, 1) + seal(b"\x33")),
    ("edid.no-modes", poke(base(4, descriptors=[NAME, UNUSED, UNUSED, UNUSED]), 0x23, "00")),
    ("edid.reserved-value", television(VIDEO, "6b030c001000003c20800107", CAPABILITY)),
    ("edid.reserved-bits", spare("000000fd00384c1e531104110000f918003c")),
    ("cta.reference", television(VIDEO, "6e030c001000003c20c00400010008", CAPABILITY)),
    ("cta.reference", television(VIDEO, "6b030c001000003c20800130", CAPABILITY)),
    ("text.ending", base(descriptors=[FULL_HD, HD, "000000fe00" + "41" * 13, "000000fe00" + "00" * 8 + "0100000000"])),
    ("edid.padding", spare("000000100041"), NEW),
    ("edid.padding", poke(TV, 250, "01"), TV),
    ("edid.reserved-bits", spare("0000011000"), NEW),
    ("edid.reserved-value", poke(NEW, 0x14, "f5")),
    ("block-map.missing", base(3, 2) + cta(VIDEO, CAPABILITY) + cta()),
    ("block-map.position", base(4, 2) + cta(VIDEO, CAPABILITY) + seal(b"\xf0")),
    ("block-map.mismatch", poke(MAPPED, 130, "70"), MAPPED),
    ("vtb.overrun", base(4, 1) + seal(b"\x10\x01\x07")),
    ("base.version", poke(NEW, 0x12, "02"), NEW),
    ("base.revision-unknown", base(5)),
    ("base.revision-old", base(2)),
    ("base.manufacturer", poke(NEW, 8, "0000")),
    ("base.week", poke(NEW, 0x10, "37")),
    ("base.week", poke(OLD, 0x10, "ff")),
    ("base.year", poke(NEW, 0x11, "ff")),
    ("range.line-rate", poke(base(2), 0x26, "b300")),  # 1680×1680 before EDID 1.3, and 1680×1050 since
    ("base.input", poke(OLD, 0x14, "a5")),
    ("base.srgb-claimed", poke(NEW, 0x1B, "99")),
    ("base.srgb-unclaimed", poke(NEW, 0x18, "02"), NEW),
    ("base.srgb-gamma", poke(NEW, 0x17, "50")),
    ("base.no-chromaticity", poke(NEW, 0x18, "02" + "00" * 10)),
    ("base.preferred-flag", poke(OLD, 0x18, "04"), OLD),
    ("base.no-preferred-timing", poke(NEW, 54, UNUSED)),
    ("base.no-name", poke(OLD, 90, UNUSED)),
    ("base.unnamed", poke(NEW, 90, UNUSED)),
    ("base.no-range-limits", poke(OLD, 72, UNUSED)),
    ("base.no-size", poke(NEW, 0x15, "0000")),
    ("descriptor.empty", spare("00" * 18), NEW),
    ("descriptor.order", spare(HD)),
    ("descriptor.type", spare("00000020")),
    ("descriptor.too-new", spare("000000f7000a", 3)),
    ("text.character", poke(NEW, 96, "e9")),
    ("text.empty", poke(NEW, 95, b"\n            ".hex())),
    ("text.ending", poke(NEW, 101, "00" * 7), NEW),
    ("text.trailing-space", poke(NEW, 101, "200a"), NEW),
    ("range.kind-too-new", poke(OLD, 82, "01")),
    ("range.not-continuous", poke(NEW, 82, "00")),
    ("range.no-curve", poke(OLD, 82, "02" + "00" * 7)),
    ("range.ending", poke(NEW, 83, "00"), NEW),
    ("range.reversed", poke(NEW, 77, "50")),
    ("range.reversed", poke(NEW, 79, "60")),
    ("range.no-clock", poke(NEW, 81, "00")),
    ("range.refresh-rate", poke(NEW, 78, "3a")),
    ("range.line-rate", poke(NEW, 80, "40")),
    ("range.pixel-clock", poke(NEW, 81, "0e")),
    ("timing.no-picture", poke(NEW, 56, "001801")),
    ("timing.no-sync", poke(NEW, 63, "00")),
    ("timing.h-sync-overrun", poke(NEW, 62, "ff")),
    ("timing.v-sync-overrun", poke(NEW, 60, "08")),
    ("timing.no-porch", poke(NEW, 62, "00")),
    ("timing.filler", base(4, descriptors=[FULL_HD, "01" * 18, NAME, UNUSED])),
    ("timing.slow-clock", poke(NEW, 54, "8403")),
    ("timing.border", poke(NEW, 69, "02")),
    ("timing.no-image-size", poke(NEW, 66, "000000")),
    ("timing.image-size", poke(NEW, 66, "ff")),
    ("timing.image-size", poke(NEW, 66, "0000")),
    ("standard-timing.unused", poke(NEW, 0x26, "0000"), NEW),
    ("standard-timing.too-small", poke(NEW, 0x26, "02c0")),
    ("cvt-code.preferred-rate", spare("000000f800011b2448")),
    ("data-block.overrun", poke(TV, 144, "e6"), TV),
    ("data-block.overrun", poke(TV, 130, "12"), TV),
    ("data-block.overrun", poke(LAPTOP, 150, "28"), LAPTOP),
    ("data-block.overrun", poke(LAPTOP, 130, "20"), LAPTOP),
    ("data-block.length", tv("2409070700")),
    ("data-block.length", laptop(PARAMETERS, TIMING, "0d000700000000000000")),
    ("data-block.repeated", tv(CAPABILITY)),
    ("data-block.unknown", tv("e26600")),
    ("cta.revision", poke(TV, 129, "02"), TV),
    ("cta.revision-unknown", poke(TV, 129, "04")),
    ("cta.offset", poke(TV, 130, "02")),
    ("cta.flags-differ", poke(MAPPED, 387, "00"), MAPPED),
    ("cta.native-count", television(flags=0xC2, timings="")),
    ("cta.native-sizes", television(flags=0xC2)),
    ("cta.native-interlaced", television("43850401", CAPABILITY, flags=0xC0)),
    ("cta.no-vga", poke(television("4110", CAPABILITY), 0x23, "00")),
    ("cta.no-video-capability", television(VIDEO)),
    ("cta.rgb-range-fixed", television(VIDEO, "e2000a")),
    ("cta.scan-conflict", television(flags=0x41)),
    ("cta.audio-flag", television(VIDEO, "23090707", CAPABILITY, flags=0x81)),
    ("cta.vic-unknown", tv("41fe")),
    ("cta.vic-filler", tv("4100")),
    ("cta.vic-repeated", tv("4110")),
    ("cta.vic-420-conflict", tv("e20e10")),
    ("cta.420-map-empty", tv("e20f00")),
    ("cta.reference", tv("e20f08")),
    ("cta.reference", tv("e20d83")),
    ("hdmi.edid-revision", base(4, 1) + TV[128:]),
    ("hdmi.block-order", base(3, 2) + LAPTOP[128:] + TV[128:]),
    ("hdmi.tmds-rate", poke(TV, 143, "78")),
    ("hdmi.mode-too-fast", poke(TV, 143, "10")),
    ("hdmi.vic-alone", television(VIDEO, "6b030c001000003c20002001", CAPABILITY)),
    ("hdmi-forum.position", television(VIDEO, HDMI, CAPABILITY, FORUM)),
    ("hdmi-forum.tmds-rate", tv("67d85dc4013c8000")),
    ("hdmi-forum.uhd-vic", tv("67d85dc401788008")),
    ("hdmi-forum.vrr-range", tv("6ad85dc40178800000304b")),
    ("eeodb.position", tv("e27801")),
    ("eeodb.base-count", poke(OVERRIDDEN, 126, "02"), OVERRIDDEN),
    ("displayid.checksum", poke(LAPTOP, 171, "00"), LAPTOP),
    ("displayid.length", poke(LAPTOP, 130, "7f"), LAPTOP),
    ("displayid.no-product-type", laptop(product=0)),
    ("displayid.extension-count", laptop(later=2), LAPTOP),
    ("displayid.later-header", base(4, 2) + laptop(later=1)[128:] + displayid(TIMING)),
    ("displayid.versions-differ", base(4, 2) + laptop(later=1)[128:] + displayid(version=0x20, product=0)),
    ("displayid.tag-version", laptop(version=0x20)),
    ("displayid.product-position", laptop(PARAMETERS, TIMING, "00000c505358010000000000011400")),
    ("displayid.no-product", laptop(PARAMETERS, TIMING, TILE.format("80", "00"))),
    ("displayid.no-parameters", laptop(TIMING)),
    ("displayid.no-timing", laptop(PARAMETERS)),
    ("displayid.no-preferred-timing", laptop(PARAMETERS, UNPREFERRED, "130022" + TYPE_6.format("42") * 2)),
    ("displayid.no-preferred-timing", laptop(PARAMETERS, UNPREFERRED)),
    ("displayid.image-size", poke(LAPTOP, 0x15, "40")),
    ("displayid.native-size", laptop(PARAMETERS.replace("8007", "0000"), TIMING)),
    ("displayid.range-reversed", laptop("250009100000ff0000903000", version=0x20)),
    ("displayid.tile-bezel", laptop(TILE.format("c0", "00"))),
    ("displayid.tile-position", laptop(TILE.format("80", "00").replace("800000", "800011"))),
]
# The C tests reach these.
ELSEWHERE = {"edid.more-findings", "edid.blank", "edid.impossible", "edid.shifted", "edid.line-ends", "edid.slipped",
             "edid.stuck-bit", "edid.implausible"}
SOUND = [OLD, NEW, TV, LAPTOP, MAPPED, OVERRIDDEN, tv(FORUM), poke(OLD, 0x26, "b300"),
         laptop(PARAMETERS, UNPREFERRED, "130022" + TYPE_6.format("42") + TYPE_6.format("c2"))]

KINDS = {"error": ("error", False), "breach": ("warning", False), "doubt": ("warning", True), "note": ("note", True)}
MANUAL = {id: (kind, bool(fix.strip())) for id, kind, fix in re.findall(
    r"^\| `([\w.-]+)` \| (\w+) \|.*\|(.*)\|$", (SOURCE / "docs/findings.md").read_text(), re.M) if kind in KINDS}


class RulesTest(CliTest):
    def run_on(self, command, edids, status):
        names = [self.dir / f"{i}.bin" for i in range(len(edids))]
        for name, edid in zip(names, edids):
            name.write_bytes(edid)
        return [json.loads(line) for line in self.cli(command, "--json", *names, status=status).stdout.splitlines()]

    def test_sound_edids_have_no_findings(self):
        self.assertEqual([(r["conforms"], r["findings"]) for r in self.run_on("check", SOUND, 0)],
                         [(True, [])] * len(SOUND))

    def test_every_rule_is_tested_and_documented(self):
        source = "".join(path.read_text() for path in (SOURCE / "src/edid/rules").glob("*.c"))
        ids = set(re.findall(r'"([a-z-]+\.[a-z0-9-]+)"', source))
        self.assertEqual(ids, set(MANUAL))
        self.assertEqual(ids, {case[0] for case in CASES} | ELSEWHERE)

    def test_each_flaw_is_found_and_placed(self):
        edids = [case[1] for case in CASES]
        for case, result, shown in zip(CASES, self.run_on("check", edids, 1), self.run_on("show", edids, 0), strict=True):
            with self.subTest(case[0], file=result["file"]):
                findings = {finding["id"]: finding for finding in result["findings"]}
                self.assertIn(case[0], findings)
                finding = findings[case[0]]
                kind, fixable = MANUAL[case[0]]
                # A count is only ever raised.
                fixable &= case[0] != "edid.extension-count" or len(case) == 3
                self.assertEqual((finding["severity"], "fix" in finding), (KINDS[kind][0], fixable))
                self.assertEqual(result["conforms"], all(KINDS[MANUAL[id][0]][1] for id in findings))

                # Its path names a field, or a section of fields, among its bytes.
                start, end = finding["offset"], finding["offset"] + finding["length"]
                self.assertTrue(any(
                    (field["path"] + ".").startswith(finding["path"] + ".")
                    and field["offset"] < end and start < field["offset"] + field["length"]
                    for field in shown["fields"]), finding)

    def test_fixes_give_the_sound_edid_back(self):
        for id, edid, sound in (case for case in CASES if len(case) == 3):
            with self.subTest(id):
                (self.dir / "in.bin").write_bytes(edid)
                self.cli("fix", "in.bin", "--all", "-o", "out.bin")
                self.assertEqual((self.dir / "out.bin").read_bytes().hex(), sound.hex())

    def test_edid_decode_also_fails_what_we_call_nonconforming(self):
        # It does not judge these, or only its newer versions do.
        beyond = {"block-map.position", "vtb.overrun", "hdmi.mode-too-fast", "hdmi-forum.vrr-range", "hdmi-forum.uhd-vic"}
        for id, edid, *_ in CASES:
            if not KINDS[MANUAL[id][0]][1] and id not in beyond:
                with self.subTest(id):
                    self.assertNotEqual(subprocess.run(["edid-decode", "-c"], input=edid, capture_output=True).returncode, 0)
        for edid in OLD, NEW, TV, MAPPED:
            self.assertIn(b"conformity: PASS", subprocess.run(["edid-decode", "-c"], input=edid, capture_output=True).stdout)
