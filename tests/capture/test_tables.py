"""One board's capture, in the tables that different tools and people write."""

from support.cli import CliTest

LVDS = "panel:b125xw01-v0"
NAMES = "LCD_VCC", "LVDS_CLK", "BL_EN"
# The backlight comes on 150 ms after video, where the panel needs 200 ms.
ROWS = [(ms, [3.3 * (ms >= on) for on in (10, 30, 180)]) for ms in range(0, 252, 2)]


def table(head, row, tail=""):
    return head + "\n" + "".join(row(n, ms, volts) + "\n" for n, (ms, volts) in enumerate(ROWS)) + tail


def cells(volts, form="{:.2f}", separator=","):
    return separator.join(form.format(each) for each in volts)


def marked(mark):
    return lambda n, ms, v: f"{ms},{v[0]},{mark if ms == 100 else v[1]},{v[2]}"


def paged(n, ms, v):
    return ("\f\nIndex   time   v(lcd_vcc)   v(lvds_clk)   v(bl_en)\n" + "-" * 60 + "\n" if n == 50 else "") + \
        f"{n}\t{ms / 1000:e}\t" + cells(v, "{:e}", "\t") + "\t"


def by_name(head, row, grouped=False, rows=ROWS, names=NAMES):
    """A row for each signal and time. Names beyond the first three stay at 0 V."""
    samples = [(ms, name, (*volts, 0, 0, 0)[n]) for ms, volts in rows for n, name in enumerate(names)]
    return head + "\n" + "".join(row(*each) + "\n" for each in sorted(samples, key=lambda each: each[1] * grouped))


def printed(*columns):
    """As ngspice 39 prints a table."""
    names = "".join(f"{name:16}" for name in ("time", *(f"v({NAMES[n].lower()})" for n in columns)))
    return table(f"{'a board':>43}\n{'':36}Transient Analysis  Thu Dec 24 10:00:00  2026\n{'-' * 80}\nIndex   {names}\n{'-' * 80}",
                 lambda n, ms, v: f"\f\nIndex   {names}\n{'-' * 80}\n" * (n == 55) + f"{n}\t{ms / 1000:e}\t" + "".join(f"{v[i]:e}\t" for i in columns))


def raw(point):
    head = "Title: a board\nDate: Thu Dec 24 10:00:00  2026\nPlotname: {}\nFlags: real\nNo. Variables: {}\nNo. Points: {}\nVariables:\n"
    return head.format("Operating Point", 1, 1) + "\t0\tv(lcd_vcc)\tvoltage\nValues:\n 0\t0.0e+00\n\n" + table(
        head.format("Transient Analysis", 5, len(ROWS)) + "\t0\ttime\ttime\n"
        + "".join(f"\t{n}\tv({name.lower()})\tvoltage\n" for n, name in enumerate(NAMES, 1)) + "\t4\ti(vdd)\tcurrent\nValues:",
        lambda n, ms, v: point.format(n, ms / 1000, cells([*v, 0.1], "\t{:.15e}", "\n")))


HEAD = ",".join(NAMES)
FINE_ROWS = [(n / 2, [3.3 * (n / 2 >= on) for on in (10, 30, 180)]) for n in range(500)]
SEMI = ";".join(NAMES)
TABLES = {
    "units below": table(f"Zeit;{SEMI}\n(ms);(V);(V);(V)\n", lambda n, ms, v: f"{ms:.3f};{cells(v, separator=';')}".replace(".", ",")),
    "bare units below": table(f"Temps,{HEAD}\nms,V,V,V", lambda n, ms, v: f"{ms},{cells(v)}"),
    "Chinese": table(f"时间（毫秒）,{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}"),
    "Russian": table(f"№,Время (мс),{HEAD}", lambda n, ms, v: f"{n + 1},{ms},{cells(v)}"),
    "no known word": table(f"Nro,{HEAD},Aika", lambda n, ms, v: f"{n},{cells(v)},{ms / 1000}"),
    "text first": table(f"Board,Datum,Zeit in ms,{HEAD},Bemerkung", lambda n, ms, v: f"A7,24.12.2026,{ms},{cells(v)}" + ",an" * (n == 9)),
    "a duration too": table(f"Delta [ms],Elapsed [ms],{HEAD}", lambda n, ms, v: f"2,{ms},{cells(v)}"),
    "over midnight": table(f"Uhrzeit;{SEMI}", lambda n, ms, v: (f"23:59:59,{900 + ms}" if ms < 100 else f"0:00:00,{ms - 100:03}") + ";" + cells(v, separator=";")),
    "units in cells": table(f"Tiempo;{SEMI}", lambda n, ms, v: f"{ms}.000 000 ms;{v[0]} V;{v[1] * 1000:.0f}mV;{v[2]}V"),
    "thousands": table(f"Zeit;{SEMI};Notiz\n(µs);(V);(V);(V);frei", lambda n, ms, v: f"{ms}.000,0;{cells(v, separator=';').replace('.', ',')};ok"),
    "words": table(f"t/ms,{HEAD}", lambda n, ms, v: f"{ms}," + ",".join("High" if each else "Low" for each in v)),
    "commented": table(f"# Tid [ms],{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}"),
    "always clipped": table(f"Time [ms],{HEAD}", lambda n, ms, v: f"{ms},{v[0]},{v[1]},{'∞' if v[2] else 0.01 * (n % 3)}"),
    **{mark: table(f"Time [ms],{HEAD}", marked(mark)) for mark in ("∞", "OL", "9.9E+37", ">5.0", "Infinity", "----")},
    **{mark: table(f"Time [ms],{HEAD}", marked(mark)) for mark in ("+unendlich", "+++++", "OL V", "≥5", "Überlauf", "#DIV/0!", "9999")},
    **{name: table(f"{name};{SEMI}", lambda n, ms, v: f"{ms}.0;{cells(v, separator=';')}")
       for name in ("Tiempo (milisegundos)", "Время, мс", "時間［ms］", "시간(밀리초)", "timeMs", "Rel. time (msec.) from trigger")},
    "units in Russian": table(f"Время;{SEMI}\nмс;В;В;В", lambda n, ms, v: f"{ms};{cells(v, separator=';')}"),
    "units above": table(f"ms,V,V,V\nZeit,{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}"),
    "ranges below": table(f"Zeit [ms],{HEAD}\nBereich,5,5,5\nOffset,0,0,0", lambda n, ms, v: f"{ms},{cells(v)}"),
    "numbers above": table(f"Messung\n1,2,3\n\nZeit [ms],{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}"),
    "unit columns": table("Time,," + ",,".join(NAMES) + ",", lambda n, ms, v: (f"{ms / 1000},s," if n % 2 else f"{ms},ms,") + f"{v[0]},V,{v[1]},V,{v[2] * 1000},mV"),
    "units among blanks": table("Time   " + "   ".join(NAMES), lambda n, ms, v: f"{ms} ms   " + cells(v, "{} V", "   ")),
    "names with spaces": table("% Time (ms)   LCD_VCC pin 2   LVDS_CLK   BL_EN", lambda n, ms, v: f"{ms} " + cells(v, separator=" ")),
    "a period too": table(f"Aika,Jakso (ms),T,{HEAD}", lambda n, ms, v: f"{ms / 1000},2,{25 + n % 3},{cells(v)}"),
    "sample numbers too": table(f"Näyte,Aika,{HEAD}", lambda n, ms, v: f"{n * 10},{ms / 1000},{cells(v)}"),
    "afternoon": table(f"Time,{HEAD}", lambda n, ms, v: (f"11:59:59.{900 + ms} AM," if ms < 100 else f"12:00:00.{ms - 100:03} PM,") + cells(v)),
    "pandas": table(f",time_ms,{HEAD}", lambda n, ms, v: f"{n},{ms},{cells(v)}"),
    "R": table(f"time_ms,{HEAD}", lambda n, ms, v: f'"{n + 1}",{ms},{cells(v)}'),
    "a bus in hexadecimal": table(f"Time [ms],Bus,{HEAD}", lambda n, ms, v: f"{ms},{n:02X},{cells(v)}"),
    "sums below": table(f"Time [ms],{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}", "\nMin,0,0,0\nMax,3.3,3.3,3.3\n"),
    # The backlight's times run 100 ms ahead of the others, and end sooner.
    "own times": table(",".join(f"Time [ms],{name}" for name in NAMES),
                       lambda n, ms, v: f"{ms},{v[0]},{ms},{v[1]}," + (f"{ms + 100},{3.3 * (ms >= 80)}" if ms < 150 else ",")),
    "ModelSim": table("   ns   " + " ".join(f"/tb/{name}" for name in NAMES) + "\n   delta", lambda n, ms, v: f"{ms * 10**6:12}  +0   " + " ".join(f"St{int(each > 0)}" for each in v)),
    "HSPICE": table("x\n   time   voltage   voltage   voltage\n   " + "   ".join(NAMES), lambda n, ms, v: f"  {ms}.000m  " + cells(v, separator="   "), "y\n"),
    "a long preamble": table("Setting,value\n" * 400 + f"Time [ms],{HEAD}", lambda n, ms, v: f"{ms},{cells(v)}"),
    "LTspice": table("time\tV(lcd_vcc)\tV(lvds_clk)\tV(bl_en)\tI(R1)", lambda n, ms, v: f"{ms / 1000:.15e}\t" + cells([*v, 0.001], "{:e}", "\t")),
    "ngspice print": table("  a board\n" + "-" * 60 + "\nIndex   time   v(lcd_vcc)   v(lvds_clk)   v(bl_en)\n" + "-" * 60, paged),
    "ngspice wrdata": table(" time  v(lcd_vcc)  time  v(lvds_clk)  time  v(bl_en) ", lambda n, ms, v: "".join(f" {ms / 1000: e} {each: e} " for each in v)),
    "Xyce": table("Index   TIME   V(LCD_VCC)   V(LVDS_CLK)   V(BL_EN)", lambda n, ms, v: f"{n:<6} {ms / 1000:e}   " + cells(v, "{:e}", "   "), "End of Xyce(TM) Simulation\n"),
    "pairs with prefixes": table(",".join(f"/{name} X,/{name} Y" for name in NAMES), lambda n, ms, v: ",".join(f"{ms}m,{each}" for each in v)),
    "ngspice, too wide for a page": printed(0, 1) + "\f\n" + printed(2),
    "ngspice write": raw(" {}\t{:.15e}\n{}\n"),
    "ngspice -r": raw("{}\t\t{:.15e}\n{}"),
    "Fortran": table(f"Time [s],{HEAD}", lambda n, ms, v: cells([ms / 1000, *v], "{:.5E}").replace("E", "D")),
    "Fortran with blanks": table("  time  " + "  ".join(NAMES), lambda n, ms, v: cells([ms / 1000, *v], "{: .5e}", " ").replace("e", "d")),
    "minutes": table(f"Time (min),{HEAD},Min", lambda n, ms, v: f"{ms / 60000:.9f},{cells(v)},0"),
    "minutes below": table(f"Zeit,{HEAD}\nmin,V,V,V", lambda n, ms, v: f"{ms / 60000:.9f},{cells(v)}"),
    "minutes in cells": table(f"Time,{HEAD}", lambda n, ms, v: f"{ms / 60000:.9f} min,{cells(v)}"),
    "by name": by_name("Time [ms],Signal,Value", "{},{},{}".format) + "Total,all,5\n",
    "by name, no known word": by_name("Mikä;Aika;Arvo", lambda ms, name, v: f"{name};{ms / 1000};{v}", names=(*NAMES, "A1", "A2", "A3")),
    "by name, grouped": by_name("Aika (ms),Mikä,Arvo", "{},{},{}".format, grouped=True),
    "by name, long groups": by_name("name,time_ms,value", '"{1}",{0},{2}'.format, grouped=True, rows=FINE_ROWS),
    "by name, scanned": by_name("Aika (ms),Mikä,Arvo", lambda ms, name, v: f"{ms + NAMES.index(name) / 100},{name},{v}"),
    "by name, with blanks": by_name("time_ms  net  volts", "{}  {}  {}".format),
    "by name, over midnight": by_name("Time,Signal,Value", lambda ms, name, v: (f"23:59:59.{900 + ms}" if ms < 100 else f"0:00:00.{ms - 100:03}") + f",{name},{v}", grouped=True),
    "by name, with units": by_name("Time [ms],Board,Channel,Value,Unit,Quality", lambda ms, name, v: f"{ms},A7,{name}," + (f"{v * 1000},mV" if name == "LCD_VCC" else "high," if v else "low,") + ",192"),
    "by name, changes": "Time [ms],Signal,Value\n0,LCD_VCC,0\n0,LVDS_CLK,0\n0,BL_EN,0\n10,LCD_VCC,3.3\n30,LVDS_CLK,1\n180,BL_EN,3.3\n500,BL_EN,0\n",
}


class Tables(CliTest):
    def measure(self, text, *options, status=1):
        (self.dir / "a.csv").write_text(text, encoding="utf-8")
        return self.json("sequence", LVDS, "--capture", "a.csv", *options, status=status)

    def test_every_table_gives_one_answer(self):
        for name, text in TABLES.items():
            with self.subTest(name):
                result = self.measure(text)
                t3 = next(each for each in result["intervals"] if each["name"] == "T3")
                self.assertEqual(t3["status"], "violated")
                self.assertAlmostEqual(t3["value_ms"], 150, delta=0.1)
                self.assertIn("lcd_vcc", result["capture"]["channels"]["vdd"].lower())

    def test_what_was_chosen_or_unseen_is_said(self):
        for name, id in [("no known word", "capture.column"), ("no known word", "capture.time-unit"), ("text first", "capture.column"),
                         ("∞", "capture.over-range"), ("----", "capture.gap"), ("Überlauf", "capture.gap"),
                         ("Überlauf", "capture.column"), ("sums below", "capture.column")]:
            self.assertIn(id, [finding["id"] for finding in self.measure(TABLES[name])["findings"]], name)
        self.assertNotIn("capture.time-unit", [finding["id"] for finding in self.measure(TABLES["units in cells"])["findings"]])

    def test_names_in_a_column(self):
        self.assertNotIn("capture.rail-voltage", [finding["id"] for finding in self.measure(TABLES["by name, with units"])["findings"]])
        numbered = by_name("Time [ms],Channel,Value", lambda ms, name, v: f"{ms},{NAMES.index(name) + 1},{v}")
        self.assertEqual(self.measure(numbered, "--map", "vdd=CH1,video=CH2,backlight_enable=CH3")["capture"]["status"], "violated")
        # A remark, a state or the name of the board divides no channel.
        for heading, word in ("State", lambda ms: "idle" if ms < 10 else "running"), ("Board", lambda ms: "A7"):
            text = table(f"Time [ms],{heading},LCD_VCC", lambda n, ms, v: f"{ms},{word(ms)},{v[0]}")
            self.assertEqual(self.measure(text, status=0)["capture"]["channels"]["vdd"], "LCD_VCC")
            self.assertNotIn("name of each", str(self.measure(text, status=0)["findings"]))

    def test_damage_is_named(self):
        rows = by_name("Time [ms],Signal,Value", "{},{},{}".format)
        for text, words in [(rows + "300,,1\n", "line 380: the row names no channel"), (rows + "5,BL_EN,1\n", "line 380: the time goes backwards"),
                            (rows + "".join(f"300,N{n},1\n" for n in range(4096)), "at most 4096 channels"),
                            (TABLES["ngspice -r"][:-30], "ends before its last point"), (TABLES["ngspice -r"].replace("Values:", "Binary:"), "filetype=ascii")]:
            (self.dir / "a.csv").write_text(text, encoding="utf-8")
            self.assertIn(words, self.cli("sequence", LVDS, "--capture", "a.csv", status=2).stderr)

    def test_the_profile_remembers_the_mapping(self):
        # The third channel rises by 10 mV in each millisecond, so its threshold decides T3.
        text = table("Time [ms],A,B,C", lambda n, ms, v: f"{ms},{v[0]},{3.3 - v[1]},{ms / 100}")
        self.measure(text, "--map", "vdd=A,video=!B,backlight_enable=C@1.5V", "-o", "a.panel.json")
        for options, t3_ms in ([], 121), (["--map", "backlight_enable=C@1V"], 71):
            result = self.json("sequence", "a.panel.json", "--capture", "a.csv", *options, status=1)
            self.assertAlmostEqual(next(each for each in result["intervals"] if each["name"] == "T3")["value_ms"], t3_ms, delta=0.1)
        (self.dir / "named.csv").write_text(TABLES["Chinese"], encoding="utf-8")
        self.assertEqual(self.json("sequence", "a.panel.json", "--capture", "named.csv", status=1)["capture"]["channels"]["vdd"], "LCD_VCC")

    def test_changes_in_volts_are_held(self):
        text = f"Time [ms],{HEAD}\n0,0,0,0\n10,VDD,0,0\n30,VDD,3.3,0\n180,VDD,3.3,3.3\n500,VDD,3.3,0\n750,VDD,0,0\n780,0,0,0\n"
        for volts in "3.3", "2.5":
            result = self.measure(text.replace("VDD", volts))
            intervals = {each["name"]: each for each in result["intervals"]}
            self.assertAlmostEqual(intervals["T3"]["value_ms"], 150, delta=0.1)
            self.assertEqual(intervals["T1"]["status"], "unmeasured")
            self.assertEqual("capture.rail-voltage" in [finding["id"] for finding in result["findings"]], volts == "2.5")

    def test_strict_needs_proof(self):
        text = f"Time [ms],{HEAD}\n0,0,0,0\n10,1,0,0\n30,1,1,0\n280,1,1,1\n500,1,1,1\n"
        self.assertEqual(self.measure(text, status=0)["capture"]["status"], "unmeasured")
        self.measure(text, "--strict", status=1)
        self.assertIn("--capture", self.cli("sequence", LVDS, "--strict", status=2).stderr)
