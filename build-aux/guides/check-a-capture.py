"""docs/guides/check-a-capture.md, and its sample."""

import random

from guide import SAMPLES, Reader, follow

SAMPLE = "power-cycles.csv"
CYCLE_MS = 850


def write_sample() -> None:
    """Two power cycles of a B125XW01. The supply dips in the first, and the backlight is early in the second."""
    dice = random.Random(1)
    lines = ["# Synthetic: calculated for Panelsmith's manual, not recorded from a panel", "Time [ms],CH1,CH2,CH3"]
    for time_ms in range(2 * CYCLE_MS):
        cycle, ms = divmod(time_ms, CYCLE_MS)
        vdd = 2.4 if cycle == 0 and 340 < ms < 345 else 3.3 * max(0, min((ms - 20) / 5, (645 - ms) / 5, 1))
        volts = vdd, 3.3 * (45 <= ms < 620), 3.3 * ((295, 195)[cycle] <= ms < 400)
        lines.append(",".join([str(time_ms), *(f"{each + dice.uniform(0, 0.02):.2f}" for each in volts)]))
    SAMPLES.mkdir(exist_ok=True)
    (SAMPLES / SAMPLE).write_text("\n".join(lines) + "\n")


def steps(reader: Reader) -> None:
    reader.start()
    reader.maximize()
    reader.click("B125XW01 V0")
    reader.page("Power Sequence")
    reader.click("Capture…", "push button")
    reader.choose_file(reader.dir / "samples" / SAMPLE)
    reader.see("Click a channel's name")

    for lane, signal in enumerate(("VDD", "LVDS", "Backlight")):
        diagram = reader.find("Capture diagram")
        name = reader.point(diagram, 40, diagram.box[3] * (0.25, 0.5, 0.8)[lane])
        reader.move(name)  # After a popover, GTK can miss a press that comes with a jump of the pointer.
        reader.click_at(name)
        reader.see(f"CH{lane + 1} shows")
        reader.key(*["Down"] * (lane + 1), "Return")
        assert reader.find(signal, "list item").has("checked")
        reader.key("Escape")
    reader.see("Capture: failed")
    reader.picture("capture-channels")

    reader.click(reader.see("Result of T3: violated"))
    reader.see("B − A 150")
    reader.picture("capture-interval")

    reader.click(reader.see("VDD falls to"))
    reader.see("B − A 5")
    reader.picture("capture-dip")
    reader.click("Zoom to Fit")


write_sample()
follow(steps)
