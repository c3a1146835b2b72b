"""make-man.py CLI OUT: write panelsmith-cli's manual page from its own help."""

import pathlib
import re
import subprocess
import sys

HEAD = r""".TH PANELSMITH-CLI 1 2026-12-20 Panelsmith "User Commands"
.SH NAME
panelsmith\-cli \- edit, check and program EDIDs and LCD panel profiles
.SH SYNOPSIS
.B panelsmith\-cli
.I COMMAND
.RI [ ARGUMENT ...]
.SH DESCRIPTION
.I FILE
is an EDID in any known form, a profile
.RI ( *.panel.json ),
\- for standard input, or
.BI panel: ID
for a panel of the library.
An EDID is the description of itself that a display gives to its source.
A profile is a file that holds all that is known about one panel.
Results go to standard output, and messages to standard error.
.SH COMMANDS
"""
TAIL = r""".SH EXIT STATUS
.TP
0
All is well, though there may be warnings.
.TP
1
The command found an error, a broken limit or a difference.
.TP
2
The command was misused, a value was refused, or the input could not be read.
.TP
3
A device failed, or a write was refused.
.SH FILES
.TP
.I $XDG_DATA_HOME/panelsmith/panels/
Your own panel library.
.TP
.I $XDG_DATA_HOME/panelsmith/backups/
What each EEPROM held before it was written.
.TP
.I $XDG_DATA_HOME/panelsmith/serials/
The serial numbers that production runs have given out.
.TP
.I $XDG_DATA_HOME/panelsmith/collections/
The list of the folders that collection searches.
Their indexes are in
.IR $XDG_CACHE_HOME/panelsmith/ .
.SH ENVIRONMENT
.TP
.B TMPDIR
Where the samples of a large capture are kept while it is measured.
Without it, /var/tmp or else /tmp is used.
.SH SEE ALSO
.BR panelsmith (1)
"""


def ask(cli: str, *words: str) -> str:
    return subprocess.run([cli, *words, "--help"], env={"LC_ALL": "C.UTF-8"}, check=True,
                          capture_output=True, encoding="utf-8").stdout


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    return r"\&" + "".join(c if c.isascii() else rf"\[u{ord(c):04X}]" for c in text) + "\n"


def describe(cli: str, command: str) -> str:
    usage, summary, _, *rest = ask(cli, command).strip().split("\n\n")
    page = f".SS {command}\n.B {roff(usage.splitlines()[1].strip())}.PP\n{roff(summary + '.')}"
    for part in rest:
        if part.startswith("Application Options:"):
            for names, meaning in re.findall(r"^  (-.*?)  +(.*)", part, re.MULTILINE):
                page += f".TP\n.B {roff(names)}{roff(meaning)}"
        elif re.search("^ ", part, re.MULTILINE):
            page += ".PP\n.nf\n" + "".join(map(roff, part.splitlines())) + ".fi\n"
        else:
            page += ".PP\n" + "".join(map(roff, part.splitlines()))
    return page


def main(cli: str, out: pathlib.Path) -> None:
    commands = re.findall(r"^  ([a-z0-9-]+)  ", ask(cli), re.MULTILINE)
    out.write_text(HEAD + "".join(describe(cli, command) for command in commands) + TAIL)


main(sys.argv[1], pathlib.Path(sys.argv[2]))
