"""lint.py BUILD-DIR [FILE...]: clang-format and clang-tidy on src and tests, and GCC's static
analyzer on src. Any remark is an error."""

import concurrent.futures
import json
import os
import pathlib
import shlex
import subprocess
import sys

ROOT = pathlib.Path(__file__).resolve().parents[1]
COMPILER_PREFIXES = ("-I", "-isystem", "-D", "-std=", "-pthread")


def compiler_flags(build: pathlib.Path) -> dict[pathlib.Path, list[str]]:
    entries = json.loads((build / "compile_commands.json").read_text())
    return {
        (build / entry["file"]).resolve(): [
            word for word in shlex.split(entry["command"]) if word.startswith(COMPILER_PREFIXES)
        ]
        for entry in entries
    }


def commands(build: pathlib.Path, files: list[pathlib.Path]) -> list[list[str]]:
    flags = compiler_flags(build)
    found = [["clang-format", "--dry-run", "--Werror", *map(str, files)]]
    for file in files:
        # A guest's kernel module is built by build-aux/test-guest, against headers that it fetches.
        if file.suffix != ".c" or file.parent.name == "guest":
            continue
        if file not in flags:
            sys.exit(f"{file} is not part of the build")
        found.append(["clang-tidy", "--quiet", str(file), "--", *flags[file]])
        if file.is_relative_to(ROOT / "src"):
            found.append(["gcc", "-fanalyzer", "-Werror", "-S", "-o", os.devnull, str(file),
                          *flags[file]])
    return found


def main(build: pathlib.Path, names: list[str]) -> int:
    files = [pathlib.Path(name).resolve() for name in names] or sorted(
        file for folder in ("src", "tests") for file in (ROOT / folder).rglob("*.[ch]")
    )

    def run(command: list[str]) -> bool:
        done = subprocess.run(command, cwd=build, capture_output=True, text=True, check=False)
        if done.returncode:
            print(done.stdout + done.stderr, flush=True)
        return done.returncode == 0

    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(run, commands(build, files))).count(False)
    print(f"lint: {len(files)} files, {failures} complaints")
    return 1 if failures else 0


sys.exit(main(pathlib.Path(sys.argv[1]).resolve(), sys.argv[2:]))
