"""docs/guides/production-run.md."""

import csv

from guide import Reader, follow


def start_run(reader: Reader) -> None:
    reader.click("Start Production…", "push button")
    reader.see("Start Production?")
    reader.click("Start", "push button")


def stop_run(reader: Reader) -> None:
    reader.click("Stop", "push button")
    reader.find("Production Stopped")


def steps(reader: Reader) -> None:
    reader.start(title="Panelsmith")
    reader.click("B116XW01 V0")
    reader.wait_title("B116XW01")
    reader.maximize()
    reader.click("Program…", "push button")
    reader.see("This is a simulation")
    reader.click("Production")
    reader.fill("First serial number", "1000")

    start_run(reader)
    reader.see("Serial 1000 Passed (Verified): Remove the Panel")
    reader.click("Swap", "push button")
    reader.see("Serial 1001 Passed")
    reader.picture("production-passed")
    stop_run(reader)

    reader.click("Write-protect it")
    start_run(reader)
    reader.see("Serial 1002 Failed (Unchanged): Remove the Panel")
    reader.picture("production-failed")
    stop_run(reader)
    reader.click("Write-protect it")

    log = reader.dir / "b116xw01-v0-production.csv"
    reader.assertEqual([(row["serial"], row["outcome"]) for row in csv.DictReader(log.read_text().splitlines())],
                       [("1000", "verified"), ("1001", "verified"), ("1002", "unchanged")])


follow(steps)
