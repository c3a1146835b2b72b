"""Follows docs/guides/datasheet-to-driver.md."""

from guide import Reader, follow


def steps(reader: Reader) -> None:
    reader.start()
    reader.key("ctrl+o")
    reader.choose_file(reader.dir / "samples/zx050wv2.pdf")
    reader.wait_title("Review the Import")
    reader.see("Page 2 of the datasheet")
    reader.click("Timing Limits › Pixel clock, Typical", "text")
    reader.key("ctrl+f")
    reader.type("33.3")
    reader.see("Put “33.3 MHz” into Pixel clock, Typical?")
    reader.picture("datasheet-review")
    reader.click("Put It In", "push button")
    reader.key("Return")
    reader.click("Make Profile", "push button")
    reader.wait_title("ZX050WV2")

    reader.maximize()
    reader.page("Power Sequence")
    reader.see("T1: 0.5–10 ms")
    reader.click("VDD 10 % rising → VDD 90 % rising", "push button")
    reader.see("T2: ≥ 20 ms")
    reader.picture("datasheet-attach")
    for edge in "VDD 90 % rising", "DISP high", "Video on", "Backlight on", "Backlight off", "Video off":
        reader.click(edge, "push button")
    reader.see("The plan meets every limit")

    reader.page("Timing")
    reader.click("Show Pixel clock on page 2 of the datasheet")
    reader.see("Page 2 of the datasheet")
    reader.key("F9", "ctrl+s")
    reader.choose_file(reader.dir / "zx050wv2.panel.json")
    reader.wait((reader.dir / "zx050wv2.panel.json").exists, "the profile")
    reader.wait_title("ZX050WV2")

    reader.key("ctrl+e")
    reader.click("Linux driver", "list item")
    reader.see("Incomplete")
    reader.fill("Your PWM frequency", "20000")
    reader.see("Filled in")
    reader.picture("datasheet-export")
    reader.click("Save…", "push button")
    (reader.dir / "driver").mkdir()
    reader.choose_file(reader.dir / "driver/panel-example-displays-zx050wv2.c")
    reader.wait(lambda: len(list((reader.dir / "driver").iterdir())) == 4, "the driver's files")


follow(steps)
