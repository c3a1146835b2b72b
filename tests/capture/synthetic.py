"""Synthetic captures: waveforms computed from known edge times. None was recorded from a board."""

import math
import random

VOLTS = {"vdd": 3.3, "vled": 12.0}
NETS = {"vdd": "LCD_VCC", "hpd": "HPD", "aux": "AUX_P", "video": "LVDS_CLK", "vled": "LED_PWR",
        "pwm": "BL_PWM", "backlight_enable": "BL_EN"}
LEAD_MS = 30


def supply(edges, signal, t):
    """An RC rise and fall that pass 10 % and 90 % at the given times."""
    def charged(start, end):
        start, end = edges[f"{signal}.{start}"], edges[f"{signal}.{end}"]
        return 1 - math.exp(-max((t - start) * math.log(9) / (end - start) - math.log(0.9), 0))

    return charged("rise_start", "rise_end") * (1 - charged("fall_start", "fall_end"))


def line(edges, signal, t):
    start = edges.get(f"{signal}.training", edges[f"{signal}.on"])
    if not start <= t < edges[f"{signal}.off"]:
        return 0
    return int((t - start) % 1 < 0.5) if signal == "pwm" else 1


class Board:
    """Goes through one power cycle for each mapping of edge ids to milliseconds."""

    def __init__(self, *cycles, vdd_v=VOLTS["vdd"]):
        self.rails = {**VOLTS, "vdd": vdd_v}
        self.signals = [signal for signal in NETS if any(edge.startswith(signal + ".") for edge in cycles[0])]
        self.names = [NETS[signal] for signal in self.signals]
        self.cycles = []
        start = LEAD_MS
        for edges in cycles:
            self.cycles.append({edge: start + time for edge, time in edges.items()})
            start += edges["vdd.restart"]
        self.length_ms = self.cycles[-1]["vdd.fall_end"] + 4 * LEAD_MS

    def levels(self, period_ms):
        """Each sample's time in seconds, and its signals from 0 to 1."""
        for n in range(int(self.length_ms / period_ms)):
            t = (n + 0.37) * period_ms
            edges = next((each for each in reversed(self.cycles) if t > each["vdd.rise_start"] - LEAD_MS), self.cycles[0])
            yield n * period_ms / 1000, [(supply if signal in VOLTS else line)(edges, signal, t)
                                         for signal in self.signals]

    def volts(self, period_ms, noise=0.005):
        dice = random.Random(1)
        scales = [self.rails.get(signal, 3.3) for signal in self.signals]
        for time, levels in self.levels(period_ms):
            yield time, [scale * dice.gauss(level, noise) for scale, level in zip(scales, levels)]

    def scope_csv(self, period_ms):
        rows = (f"{time:.7f}," + ",".join(f"{v:.3f}" for v in volts) for time, volts in self.volts(period_ms))
        return "\n".join(["Time [s]," + ",".join(self.names), *rows, ""])

    def logic_csv(self, period_ms):
        rows = (",".join("01"[level > 0.5] for level in levels) for _, levels in self.levels(period_ms))
        return "\n".join([",".join(self.names), *rows, ""])
