#!/usr/bin/env python3
"""collection.py BUILD [FOLDER]: indexing, searching and finding originals in a copy of linuxhw/EDID.

FOLDER may also be given as PS_EDID_FOLDER. Without one, only the search of firmware is measured.
"""

import collections
import json
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile
from typing import Any

sys.dont_write_bytecode = True
from check import report
from edid.rules import samples

TRIALS = 400
REPORTS = 1000
STRANGERS = 20000
QUERIES = ["B116XAN06", "LP156WF6 (SP)(B1)", "samsung", "15.6", "1920x1080", "dell 24 1920x1200", "a"]
HARMS = ["scattered", "run", "erased", "identity"]


def seconds(*words: str | pathlib.Path) -> float:
    """Processor time, with that of its children: other work on the machine does not count."""
    quiet = [(os.POSIX_SPAWN_OPEN, out, os.devnull, os.O_WRONLY, 0) for out in (1, 2)]
    usage = os.wait4(os.posix_spawnp(words[0], words, os.environ, file_actions=quiet), 0)[2]
    return usage.ru_utime + usage.ru_stime


def read_edid(path: pathlib.Path) -> bytes | None:
    """The bytes of a report, if they are whole and their checksums right."""
    text = path.read_text(errors="replace")
    try:
        data = bytes.fromhex(text.split("edid-decode (hex):")[1].split("---")[0])
    except (IndexError, ValueError):
        return None
    whole = len(data) >= 128 and len(data) == 128 * (data[126] + 1) and data[:8].hex() == "00ffffffffffff00"
    return data if whole and not any(sum(data[at:at + 128]) % 256 for at in range(0, len(data), 128)) else None


def destroy(edid: bytes, harm: str, dice: random.Random) -> bytes:
    """Twelve bytes of the base block, where damage hurts a search most."""
    data = bytearray(edid)
    start = dice.randrange(128 - 11)
    places = {"scattered": dice.sample(range(128), 12), "identity": range(12)}.get(harm, range(start, start + 12))
    for at in places:
        data[at] = 0xFF if harm == "erased" else data[at] ^ dice.randrange(1, 256)
    return bytes(data)


def another_unit(edid: bytes, dice: random.Random) -> bytes:
    """With a serial number and a week that the collection has not seen."""
    data = bytearray(edid)
    if any(data[12:16]):
        data[12:17] = dice.randbytes(4) + bytes([dice.randrange(1, 53)])
    for at in range(54, 126, 18):
        if data[at:at + 4] == b"\0\0\0\xff":
            data[at + 5:at + 18] = bytes(dice.choice(b"0123456789") if chr(byte).isdigit() else byte
                                         for byte in data[at + 5:at + 18])
    data[127] = -sum(data[:127]) % 256
    return bytes(data)


def design(edid: bytes) -> bytes:
    """Without what differs between units."""
    data = bytearray(edid)
    data[12:18], data[127] = bytes(6), 0
    for at in range(54, 126, 18):
        if data[at:at + 4] == b"\0\0\0\xff":
            data[at + 5:at + 18] = bytes(13)
    return bytes(data)


def find_like(cli: pathlib.Path, edid: bytes) -> list[dict[str, Any]]:
    done = subprocess.run([cli, "collection", "find", "--like", "-", "--json"], input=edid, capture_output=True)
    return json.loads(done.stdout)["matches"] if done.returncode == 0 else []


def measure_firmware(cli: pathlib.Path, scratch: pathlib.Path) -> bool:
    edid, image, found = samples.television(), scratch / "firmware.bin", scratch / "found.bin"
    filler = random.Random(1).randbytes(1 << 19) + b"\xff" * (1 << 18) + bytes(1 << 18)
    image.write_bytes((filler * 64)[:-len(edid) - 1] + edid + b"\0")
    ours = statistics.median(seconds(cli, "convert", image, "-o", found) for _ in range(3))
    assert found.read_bytes() == edid
    return report("convert on 64 MiB of firmware", f"{ours:.3f} s", "one second", ours, "under 1", ours < 1)


def measure_index(cli: pathlib.Path, folder: pathlib.Path) -> list[bool]:
    reading: list[str | pathlib.Path] = ["find", folder, "-type", "f", "-exec", "cat", "{}", "+"]
    seconds(*reading)  # So that both find the files in memory.
    peer, ours = seconds(*reading), seconds(cli, "collection", "add", folder)
    met = [report("indexing", f"{ours:.2f} s", f"find and cat {peer:.2f} s", ours / peer, "at most 5", ours <= 5 * peer)]
    print(f"indexing again: {seconds(cli, 'collection', 'add', folder):.2f} s", flush=True)
    subprocess.run([cli, "collection", "list"], check=True)
    worst, query = max((statistics.median(seconds(cli, "collection", "find", "--json", query) for _ in range(7)), query)
                       for query in QUERIES)
    return [*met, report(f"the slowest search ({query})", f"{worst * 1000:.1f} ms", "50 ms", worst / 0.05,
                         "under 1", worst < 0.05)]


def measure_reports(cli: pathlib.Path, paths: list[pathlib.Path], scratch: pathlib.Path) -> bool:
    folder = scratch / "reports"
    folder.mkdir()
    for number, path in enumerate(paths):
        (folder / str(number)).write_bytes(path.read_bytes())
    peer = sum(seconds("edid-decode", "-c", path) for path in folder.iterdir())
    ours = statistics.median(seconds(cli, "check", folder) for _ in range(5))
    return report(f"check on {len(paths)} text reports", f"{ours:.3f} s", f"edid-decode -c on each {peer:.2f} s",
                  peer / ours, "at least 30", peer / ours >= 30)


def measure_originals(cli: pathlib.Path, edids: list[bytes], dice: random.Random) -> bool:
    right: collections.Counter[str] = collections.Counter()
    first_fits: collections.Counter[tuple[str, str]] = collections.Counter()
    for number, edid in enumerate(edids):
        harm = HARMS[number % len(HARMS)]
        matches = find_like(cli, destroy(another_unit(edid, dice), harm, dice))[:3]
        same = [match["hex"][16:24] == edid[8:12].hex() for match in matches]
        right[harm] += any(same)
        if matches:
            exact = design(bytes.fromhex(matches[0]["hex"])) == design(edid)
            first_fits[matches[0]["fit"], "exact" if exact else "other version" if same[0] else "other model"] += 1
    print(f"of {len(edids) // len(HARMS)} each: {dict(right)}; first matches: {dict(first_fits)}")
    share = right.total() / len(edids)
    return report("the right model among the first three", str(right.total()), f"of {len(edids)}", share,
                  "at least 0.95", share >= 0.95)


def measure_strangers(cli: pathlib.Path, edids: list[bytes], others: list[bytes], scratch: pathlib.Path,
                      dice: random.Random) -> None:
    """With the model left out of the collection, no match should be called good."""
    absent = {edid[8:12] for edid in edids}
    folder = scratch / "strangers"
    folder.mkdir()
    for number, edid in enumerate(others):
        if edid[8:12] not in absent:
            (folder / str(number)).write_bytes(edid)
    os.environ["XDG_DATA_HOME"] = str(scratch / "other data")
    subprocess.run([cli, "collection", "add", folder], check=True)
    fits = collections.Counter(match["fit"] for number, edid in enumerate(edids)
                               for match in find_like(cli, destroy(edid, HARMS[number % len(HARMS)], dice))[:1])
    print(f"first match when the model is absent: {dict(fits)}")


def main() -> int:
    cli = pathlib.Path(sys.argv[1]).resolve() / "src/cli/panelsmith-cli"
    given = sys.argv[2] if len(sys.argv) > 2 else os.environ.get("PS_EDID_FOLDER")
    dice = random.Random(1)
    with tempfile.TemporaryDirectory() as name:
        scratch = pathlib.Path(name)
        os.environ.update(XDG_DATA_HOME=str(scratch / "data"), XDG_CACHE_HOME=str(scratch / "cache"))
        met = [measure_firmware(cli, scratch)]
        if given is None:
            print("Not measured: all the rest, which needs a copy of linuxhw/EDID in PS_EDID_FOLDER")
            return int(not all(met))

        folder = pathlib.Path(given)
        paths = sorted(path for path in folder.glob("[!.]*/*/*/*") if path.is_file())
        sample = dice.sample(paths, min(len(paths), STRANGERS))
        edids = [edid for edid in map(read_edid, sample) if edid is not None]
        met += measure_index(cli, folder)
        met.append(measure_reports(cli, sample[:REPORTS], scratch))
        met.append(measure_originals(cli, edids[:TRIALS], dice))
        measure_strangers(cli, edids[:TRIALS], edids[TRIALS:], scratch, dice)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
