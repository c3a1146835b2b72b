#!/usr/bin/env python3
"""jobs.py BUILD [CORPUS [EVERY [PEER_EVERY]]]: how many EDIDs gain no failure from each job.

CORPUS is a folder of binary EDIDs, or a .jsonl.gz whose lines have "hex"; without it, the tests'
own samples stand in. Every EVERY-th EDID is edited and judged by our rules, and every
PEER_EVERY-th of those by edid-decode too.
"""

import collections
import gzip
import json
import pathlib
import re
import subprocess
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, str(pathlib.Path(__file__).resolve().parents[1] / "tests"))
from edid.rules import samples

TARGET = 0.95


def load(corpus: pathlib.Path | None) -> list[bytes]:
    if corpus is None:
        return [samples.base(3), samples.base(4), samples.television(), samples.laptop()]
    if corpus.is_dir():
        return [path.read_bytes() for path in sorted(corpus.rglob("*.bin"))]
    with gzip.open(corpus, "rt") as lines:
        return [bytes.fromhex(json.loads(line)["hex"]) for line in lines]


def peer_failures(edid: bytes) -> set[str]:
    """The kinds of failure: each message without its numbers and its place."""
    text = subprocess.run(["edid-decode", "-c", "-s"], input=edid, capture_output=True).stdout.decode("latin-1")
    lines = text.partition("\nFailures:\n")[2].splitlines()
    return {re.sub(r"\d+(\.\d+)?", "N", line.strip().split(": ", 1)[-1]) for line in lines if re.match(r"  \S", line)}


class Tally:
    def __init__(self) -> None:
        self.counts: collections.Counter[str] = collections.Counter()
        self.reasons: collections.Counter[str] = collections.Counter()

    def judge(self, judge: str, failures: set[str]) -> None:
        self.counts[judge] += 1
        self.counts[judge + " clean"] += not failures
        self.reasons.update(f"{judge}: {failure}" for failure in failures)

    def share(self, judge: str) -> float:
        return self.counts[judge + " clean"] / self.counts[judge] if self.counts[judge] else 1.0

    def describe(self, judge: str) -> str:
        return f"{judge} {self.share(judge):.1%} of {self.counts[judge]}" if self.counts[judge] else f"{judge} none"


def main() -> int:
    build = pathlib.Path(sys.argv[1]).resolve()
    every, peer_every = (int(word) for word in [*sys.argv[3:5], "1", "1"][:2])
    edids = load(pathlib.Path(sys.argv[2]) if len(sys.argv) > 2 else None)[::every]
    done = subprocess.run([build / "tests/bench-jobs"], input="".join(edid.hex() + "\n" for edid in edids),
                          stdout=subprocess.PIPE, text=True, check=True)
    before = {i: peer_failures(edids[i]) for i in range(0, len(edids), peer_every)}
    tallies: dict[str, Tally] = collections.defaultdict(Tally)

    for row in done.stdout.splitlines():
        line, job, outcome, details, result = row.split("\t")
        tally = tallies[job]
        tally.counts[outcome] += 1
        if outcome == "refused":
            tally.reasons["refused: " + re.sub(r"\d+(\.\d+)?", "N", details)] += 1
        elif outcome == "changed":
            tally.counts["grew"] += len(result) // 2 > len(edids[int(line)])
            tally.judge("check", set(details.split()))
            if int(line) in before:
                tally.judge("edid-decode", peer_failures(bytes.fromhex(result)) - before[int(line)])

    print(f"Of {len(edids)} EDIDs, the share of those that a job changed which gain no failure; target {TARGET:.0%}")
    missed = False
    for job, tally in tallies.items():
        met = min(tally.share("check"), tally.share("edid-decode")) >= TARGET
        missed |= not met
        print(f"{job}: {tally.describe('check')}, {tally.describe('edid-decode')}; {tally.counts['grew']} grew, "
              f"{tally.counts['same']} unchanged, {tally.counts['refused']} refused{'' if met else ': MISSED'}")
        for reason, count in tally.reasons.most_common(5):
            print(f"    {count} {reason[:130]}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
