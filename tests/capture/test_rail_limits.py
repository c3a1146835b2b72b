"""What a capture says of rails that have too much voltage, alone or between them."""

import random

from support.cli import CliTest


def rail(ms, on_ms, off_ms, volts):
    """With ramps of 2 ms."""
    return volts * max(0, min(1, (ms - on_ms) / 2, (off_ms - ms) / 2))


class Rails(CliTest):
    def record(self, name, channels, step_ms=0.1, noise_v=0.01):
        noise = random.Random(1)
        rows = (",".join(f"{each:.4f}" for each in [n * step_ms, *(volts(n * step_ms) + noise.gauss(0, noise_v) for volts in channels.values())])
                for n in range(int(300 / step_ms)))
        (self.dir / name).write_text("\n".join(["Time [ms]," + ",".join(channels), *rows]))
        return "--capture", name

    def test_too_much_voltage_leaves_the_ramps_alone(self):
        for volts, start_ms, end_ms in (4, 60, 300), (4.5, 0, 220), (7, 40, 260):
            with self.subTest(volts):
                capture = self.record("a.csv", {"LCD_VCC": lambda ms: rail(ms, 10, 280, volts if start_ms <= ms < end_ms else 3.3)})
                result = self.json("sequence", "panel:b125xw01-v0", *capture, status=1)
                self.assertEqual([each["id"] for each in result["findings"] if each["severity"] != "note"], ["capture.rail-range"])
                rise = next(each for each in result["intervals"] if each["name"] == "T1")
                self.assertAlmostEqual(rise["value_ms"], 1.6 * (1 if start_ms else 3.3 / volts), delta=0.1)

    def test_a_stalled_ramp_is_still_slow(self):
        capture = self.record("a.csv", {"LCD_VCC": lambda ms: rail(ms, 10, 280, 2.5 if ms < 60 else 3.3)})
        result = self.json("sequence", "panel:b125xw01-v0", *capture, status=1)
        self.assertEqual(next(each for each in result["intervals"] if each["name"] == "T1")["status"], "violated")

    def judge(self, status, *captures):
        result = self.json("sequence", "a.panel.json", *captures, status=status)
        return [(each["id"], each["severity"], each["message"]) for each in result["findings"] if "VGH − VGL" in each["message"] and each["id"].startswith("capture.")]

    def test_difference(self):
        self.cli("set", "panel:at070tn92", "rail.vgh.difference_v.min=22", "rail.vgh.difference_v.max=23.5", "-o", "a.panel.json")
        vgl = {"VGL": lambda ms: rail(ms, 20, 280, -7)}

        def vgh(volts, usual_v=16):
            return {"VGH": lambda ms: rail(ms, 60, 240, volts if 100 <= ms < 110 else usual_v)}

        # Neither the ramps nor the time with one rail alone fall short of the minimum.
        self.assertEqual(self.judge(0, *self.record("a.csv", vgl | vgh(16.4))), [])
        for channels in vgh(16), vgl | {"VGH": lambda ms: rail(ms, 285, 298, 16)}:
            (id, severity, message), = self.judge(len(channels) - 1, *self.record("a.csv", channels))
            self.assertEqual((id, severity), ("capture.unmeasured", "note"))
            self.assertIn("not measured", message)

        # A probe at the wrong scale may be the cause.
        self.assertEqual(self.judge(0, *self.record("a.csv", vgl | vgh(32, 32)))[0][:2], ("capture.rail-difference", "warning"))

        # Each rail is within its own limits.
        for captures in self.record("a.csv", vgl | vgh(16.65)), self.record("b.csv", vgl, 0.37) + self.record("c.csv", vgh(16.65)):
            (id, severity, message), = self.judge(1, *captures)
            self.assertEqual((id, severity), ("capture.rail-difference", "error"))
            self.assertRegex(message, r"rises to 23\.[67]\d? V for up to 10")
