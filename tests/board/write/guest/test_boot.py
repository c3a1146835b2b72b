"""Boots each Linux export on a fake board, and measures what the drivers do. Run by build-aux/test-guest.

What a run leaves in the cache helps with a failure: boot-*/console.txt, and boot-*/TRIAL for its capture.
"""

import functools
import json
import re
import subprocess
import unittest

from board.write.guest import debian, recording
from board.write.guest.machine import Boot
from board.write.guest.trials import Trial
from board.write.linux import made_up
from support.cli import CLI, CliTest

DRIVER, DTS, BOTH = ["linux-driver"], ["dts"], ["dts", "kernel"]
BOTH_LINKS = "interface.dsi_commands_on_both_links"
# From Linux's media-bus-format.h, drm_connector.h and drm_mipi_dsi.h.
BUS_FORMATS = {"jeida-18": 0x1010, "vesa-24": 0x1011, "jeida-24": 0x1012, "rgb888": 0x100a, "rgb666": 0x1009}
SAMPLE_FLAGS = {"rising": 1 << 3, "falling": 1 << 2}
DSI_VIDEO, DSI_CLOCK_STOPS = 1 << 0, 1 << 10
# The kernel's remarks on our board, on modules that are not Debian's, and on every panel-dpi node.
HARMLESS = re.compile("|".join([
    r"as init process|with arguments|with environment|/init|HOME=|TERM=", "taint", "Directory .* already present",
    "fake-board .* device link", "Detected AUO", "supply (io|power) not found", "direct-loading firmware",
    "Specify missing bus_format|Expected bpc in .* got: 0", r"\[drm\] (Initialized|fb0)"]))


@functools.cache
def get_bench():
    bench = CliTest()
    bench.setUp()
    unittest.addModuleCleanup(bench.doCleanups)
    return bench


def get_fact(trial, name):
    value = trial.profile["interface"].get(name)
    return value["value"] if isinstance(value, dict) else value


@functools.cache
def list_trials():
    """Each built-in panel in each way that its exports call complete, then the made-up ones."""
    bench = get_bench()
    trials = {}

    def add(name, *details, **more):
        trials[name] = Trial(bench, name, *details, **more)
        return trials[name]

    for id in (json.loads(line)["id"] for line in bench.cli("panels", "--json").stdout.splitlines()):
        panel = bench.json("show", f"panel:{id}")["panel"]
        name, interface = re.sub(r"\W", "", id)[:12], panel["interface"]
        if interface in ("lvds", "rgb", "dsi"):
            add(f"{name}-own", f"panel:{id}", DRIVER)
        if interface in ("lvds", "rgb") and not panel["commands"]["on"]:
            add(f"{name}-dts", f"panel:{id}", DTS).heed_warnings()
        if interface in ("lvds", "rgb", "dsi", "edp") and not panel["commands"]["on"]:
            add(f"{name}-entry", f"panel:{id}", BOTH).heed_warnings()
    add("spi-3-wire", made_up.spi_rgb(bench, "3-wire"), DRIVER)
    add("spi-4-wire", made_up.spi_rgb(bench, "4-wire"), DRIVER, options=["--delays", "plan"])
    add("late-commands", made_up.late_commands(bench), DRIVER)
    add("early-pwm", made_up.early_pwm(bench), DRIVER)
    add("dual-first", "panel:lt070me05000", DRIVER, "interface.links=2", f"{BOTH_LINKS}=no")
    add("dual-both", made_up.late_commands(bench), DRIVER, "interface.links=2", f"{BOTH_LINKS}=yes")
    return trials


@functools.cache
def list_special_trials():
    """Those that are judged one by one."""
    bench = get_bench()
    short = Trial(bench, "short-wait", "panel:b116xw01-v0", DRIVER)
    source = short.module[:-2] + "c"
    assert "msleep(178);" in short.driver[source]
    short.driver[source] = short.driver[source].replace("msleep(178);", "msleep(140);")
    broken = Trial(bench, "broken-link", "panel:lt070me05000", DRIVER)
    broken.failing_transfer = 3
    return {"short": short, "broken": broken, "unheeded": Trial(bench, "unheeded", "panel:b116xw01-v0", BOTH),
            "dbi": Trial(bench, "nhd24-dbi", "panel:nhd-2.4-240320af", ["mipi-dbi"], "interface.type=spi",
                         "interface.spi_mode=0", "interface.spi_wiring=4-wire")}


class Drivers(unittest.TestCase):
    def test_checkpatch(self):
        for series in debian.SERIES:
            for trial in filter(lambda each: each.driver, list_trials().values()):
                files = [get_bench().dir / trial.name / DRIVER[0] / name for name in trial.driver]
                done = subprocess.run(["perl", debian.get_sources(series) / "scripts/checkpatch.pl", "--no-tree", "--strict",
                                       "--quiet", "--file", *(path for path in files if path.suffix == ".c")],
                                      capture_output=True, text=True)
                self.assertEqual((done.returncode, done.stdout), (0, ""), trial.name)

    def test_each_binding_is_valid_and_fits_its_node(self):
        bindings = debian.get_sources("6.1") / "Documentation/devicetree/bindings"
        folder = get_bench().dir / "schemas"
        for name in "display/panel/panel-common.yaml", "display/panel/panel-timing.yaml", "spi/spi-peripheral-props.yaml":
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(re.sub(r"allOf:\n(  - \$ref: \S+,.*\n)+", "", (bindings / name).read_text()))
        examples = []
        for trial in filter(lambda each: each.driver, list_trials().values()):
            name = next(name for name in trial.driver if name.endswith(".yaml"))
            (folder / "display/panel" / name).write_text(trial.driver[name])
            examples.append(trial.driver[name].partition("  - |\n")[2].removesuffix("...\n"))

        def validate(examples):
            labels = set(re.findall(r"&(\w+)", "".join(examples)))
            nodes = [f"{label}: {label.replace('_', '-')} {{ {'gpio-controller; #gpio-cells = <2>;' * ('gpio' in label)} }};"
                     for label in labels]
            nodes += [f"example-{i} {{\n{re.sub(r'panel_in[a-z_]*: ', '', text)}}};" for i, text in enumerate(examples)]
            subprocess.run(["dtc", "-q", "-o", folder / "examples.dtb"], check=True, text=True,
                           input="/dts-v1/;\n/ {\n" + "\n".join(nodes) + "\n};\n")
            done = subprocess.run(["dt-validate", "-s", folder, folder / "examples.dtb"], capture_output=True, text=True)
            return re.findall(r"(?m)^.*\bpanel(?:@0)?: .*", done.stdout + done.stderr)

        done = subprocess.run(["dt-doc-validate", "-u", folder, *folder.glob("display/panel/*,*.yaml")],
                              capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout + done.stderr), (0, ""))
        self.assertEqual(validate(examples), [])
        self.assertIn("is a required property", validate([re.sub(r".*-supply.*", "", examples[0])])[0])


class Booted:
    @classmethod
    def setUpClass(cls):
        cls.bench, cls.trials, cls.special = get_bench(), list_trials(), list_special_trials()
        cls.boot = Boot(cls.series, [*cls.trials.values(), *cls.special.values()])

    def each_trial(self, check):
        for trial in self.trials.values():
            with self.subTest(trial.name):
                check(trial, self.boot.events[trial])

    def get_mode(self, trial):
        _, _, mhz, *rest = self.bench.cli("export", trial.path, "-f", "modeline").stdout.splitlines()[-1].split()
        return [str(round(float(mhz) * 1000)), *rest]

    def get_rate_hz(self, trial):
        mode = self.get_mode(trial) if not trial.firmware else [1] * 9
        return int(mode[0]) * 1000 / int(mode[4]) / int(mode[8])

    def measure(self, trial):
        """The status of each interval that the source owes, and the errors about order."""
        options = recording.write_capture(debian.CACHE / f"boot-{self.series}" / trial.name, trial,
                                          self.boot.events[trial], self.get_rate_hz(trial))
        done = subprocess.run([CLI, "sequence", trial.path, "--sequence", "power", "--json", *options],
                              cwd=self.bench.dir, env=self.bench.env, capture_output=True, text=True)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        result = json.loads(done.stdout)
        return ({each["name"]: each["status"] for each in result["intervals"] if each["owner"] == "source"},
                [each["message"] for each in result["findings"]
                 if each["id"].startswith("sequence.") and each["severity"] == "error"])

    def check_waits(self, trial, events):
        rate_hz = self.get_rate_hz(trial)
        for name, times in recording.place_steps(trial, events):
            for first, second in zip(times, list(times)[1:]):
                waits = trial.panel["commands"][name][first:second]
                self.assertGreaterEqual(times[second] - times[first],
                                        sum(recording.get_wait_ms(step, rate_hz) for step in waits))

    def test_everything_builds_without_a_warning(self):
        self.assertEqual(self.boot.board_output, "")
        self.assertEqual({trial.name: text for trial, text in self.boot.outputs.items() if text}, {})

    def test_nothing_is_incomplete_and_the_kernel_has_no_complaint(self):
        self.each_trial(lambda trial, events: self.assertNotIn("INCOMPLETE", trial.warnings))
        self.assertEqual(self.boot.script_errors.strip(), "")
        broken = f"slot{len(self.trials) + 1}:"
        self.assertEqual([line for line in self.boot.messages if not HARMLESS.search(line) and broken not in line], [])

    def test_the_mode_and_the_link_arrive(self):
        def check(trial, events):
            found = {event.kind: event.words for event in reversed(events)}
            self.assertEqual(found["mode"], self.get_mode(trial))
            if trial.panel["interface"] == "dsi":
                flags = DSI_VIDEO * (get_fact(trial, "dsi_mode") != "command") | DSI_CLOCK_STOPS * bool(
                    get_fact(trial, "dsi_non_continuous_clock"))
                self.assertEqual([int(found["attach"][0]), int(found["attach"][2]) & (DSI_VIDEO | DSI_CLOCK_STOPS)],
                                 [trial.panel["lanes"], flags])
            elif trial.panel["interface"] == "lvds":
                self.assertEqual(int(found["bus"][0]), BUS_FORMATS[get_fact(trial, "lvds_mapping")])
            elif trial.panel["interface"] == "rgb":
                self.assertEqual(int(found["bus"][1]) & sum(SAMPLE_FLAGS.values()), SAMPLE_FLAGS[get_fact(trial, "sample_edge")])
                if trial.driver or trial.entry:
                    self.assertEqual(int(found["bus"][0]), BUS_FORMATS[get_fact(trial, "bus_format")])

        self.each_trial(check)

    def test_every_interval_that_the_source_owes_is_kept(self):
        def check(trial, events):
            self.assertEqual([high for _, high in recording.list_changes(trial, events)["pwm"]], [True, False] * 2)
            statuses, disorders = self.measure(trial)
            unkept = trial.list_unkept()
            self.assertEqual({name: status for name, status in statuses.items() if status != "ok" and name not in unkept}, {})
            self.assertEqual([] if unkept else disorders, [])
            self.assertFalse(trial.driver and unkept)
            print(f"# {self.series} {trial.name}: {list(statuses.values()).count('ok')} of {len(statuses)} intervals ok")

        self.each_trial(check)

    def test_commands_arrive_byte_for_byte_and_after_their_waits(self):
        def check(trial, events):
            self.assertEqual([command[1:] for command in recording.list_commands(trial, events)],
                             (recording.list_sent(trial, "on") + recording.list_sent(trial, "off")) * 2)
            self.check_waits(trial, events)

        self.each_trial(check)

    def test_a_second_dsi_link_is_attached_and_gets_what_it_needs(self):
        for name, both in ("dual-first", False), ("dual-both", True):
            events = self.boot.events[self.trials[name]]
            attached = [each for each in events if each.kind.startswith("attach")]
            self.assertEqual([each[1:] for each in attached], [(kind, attached[0].words) for kind in ("attach", "attach2")])
            sent = [each[1:] for each in events if each.kind.startswith("dsi")]
            self.assertEqual(sent, [(link, words) for kind, words in sent if kind == "dsi"
                                    for link in ("dsi", "dsi2")[:1 + both]])

    def test_a_shortened_wait_fails(self):
        statuses, _ = self.measure(self.special["short"])
        self.assertEqual({name: status for name, status in statuses.items() if status != "ok"}, {"T5": "violated"})

    def test_the_warnings_about_panel_simple_are_true(self):
        statuses, _ = self.measure(self.special["unheeded"])
        self.assertEqual([statuses["T2"], statuses["T3"]], ["violated"] * 2)

    def test_a_failed_command_is_unwound_and_the_next_try_works(self):
        trial = self.special["broken"]
        events = self.boot.events[trial]
        changes = recording.list_changes(trial, events)
        for name in "vdd", "vddp", "reset", "dcdc_en":
            self.assertEqual([high for _, high in changes[name]], [True, False] * 2, name)
            self.assertLess(changes[name][1][0], changes["video"][0][0], name)
        self.assertEqual([high for _, high in changes["backlight_enable"]], [True, False])
        on, off = recording.list_sent(trial, "on"), recording.list_sent(trial, "off")
        self.assertEqual([command[1:] for command in recording.list_commands(trial, events)], on[:2] + on + off)

    def test_mipi_dbi(self):
        """The driver adds a reset before the commands, and a picture after them. Reset stays high at power-off."""
        trial = self.special["dbi"]
        sent = " ".join(each[2] for each in recording.list_commands(trial, self.boot.events[trial]))
        self.assertEqual(sent.count(" ".join(each[1] for each in recording.list_sent(trial, "on"))), 2, sent)
        self.check_waits(trial, self.boot.events[trial])
        changes = recording.list_changes(trial, self.boot.events[trial])
        starts = [times[0] for _, times in recording.place_steps(trial, self.boot.events[trial])]
        for cycle, start_ms in enumerate(starts):
            (low_ms, _), (high_ms, _) = changes["reset"][1 + 2 * cycle:3 + 2 * cycle]
            self.assertGreater(low_ms - changes["vddi"][2 * cycle][0], 1)
            self.assertGreater(high_ms - low_ms, 0.01)
            self.assertGreater(start_ms - high_ms, 120)
        self.assertEqual((len(starts), changes["reset"][-1][1]), (2, True))
        self.assertIn("RESX going low", trial.warnings)


class Linux61(Booted, unittest.TestCase):
    series = "6.1"


class Linux612(Booted, unittest.TestCase):
    series = "6.12"
