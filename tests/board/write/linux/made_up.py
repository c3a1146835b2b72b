"""Profiles of panels that nobody makes, for what the built-in ones do not have."""

import json

from support.targets import mode, steps

PWM = "backlight.chosen_pwm_hz=1000"
# 2Ch is a register on this vendor's page, and no start of pixels.
SPI_ON = steps("ff980601", "2c07", "b0" + bytes(range(40)).hex(), "ff980600", "3a66", "11", 120, "29", 20)
SPI_OFF = steps("28", 20, "10", 120)


def add_commands(test, name, on, off):
    path = test.dir / name
    path.write_text(json.dumps(json.loads(path.read_text()) | {"commands": {"on": on, "off": off}}))
    test.cli("set", name, "general.notes=-", "-o", name)


def edit(test, name, *edits, settings=()):
    test.cli("sequence", name, *(f"--edit={each}" for each in edits), *(f"--set={each}" for each in settings),
             "-o", name)


def spi_rgb(test, wiring="3-wire"):
    """An RGB panel with two rails, a pulsed reset, and commands over SPI."""
    name = f"spi-rgb-{wiring}.panel.json"
    test.cli("new", "--template", "rgb", "-o", name)
    test.cli("set", name, "general.model=SR480X", "general.manufacturer=Example", f"interface.spi_wiring={wiring}",
             "interface.sample_edge=rising", "interface.de_active=high",
             "interface.spi_mode=3", "interface.spi_clock_mhz.max=10", "rail.vci.name=VCI",
             "rail.vci.voltage_v.typ=2.8", PWM,
             *(f"{key}={value}" for key, value in mode(16000, (480, 10, 8, 50), (480, 10, 8, 20)).items()), "-o", name)
    edit(test, name, "add-pin reset reset low RESX", "add-pulse reset 1ms 2ms",
         "add-interval TV vci.rise_end reset.on", "add-interval TW reset.pulse_start reset.pulse_end",
         settings=["TV=3ms", "TV.min_ms=3", "TW.min_ms=2", "T2=40ms"])
    add_commands(test, name, SPI_ON, SPI_OFF)
    edit(test, name, "add-interval TS commands.sleep_out commands.display_on", settings=["TS.min_ms=120"])
    return name


def late_commands(test):
    """A DSI panel whose commands work its reset, read, send a raw packet and go on after video starts."""
    name = "late.panel.json"
    test.cli("set", "panel:b116xan03-v1", "general.model=LC1366X", "sequence.power.t2.max_ms=",
             "sequence.power.t7.max_ms=", PWM, "-o", name)
    pin = lambda high: {"pin": "reset", "level": "high" if high else "low"}
    add_commands(test, name,
                 steps(pin(True), 1, pin(False), 0.02, pin(True), 10, {"write": "b001", "type": "23"},
                       {"read": "0a", "reply_bytes": 1}, {"packet": "0100", "type": "07"}, "11", 120,
                       {"video": True}, {"wait_frames": 2}, "29"),
                 steps("28", 20, {"video": False}, "10", 100))
    return name


def early_pwm(test):
    """An LVDS panel whose PWM must run before video does, which is not DRM's order."""
    name = "early.panel.json"
    test.cli("set", "panel:b116xw01-v0", "general.model=EP1366X", "-o", name)
    edit(test, name, "add-interval TP pwm.on video.on", settings=["TP=5ms", "TP.min_ms=5"])
    return name
