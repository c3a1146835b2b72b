"""The fake board's log as the capture that an instrument would have made.

A supply's ramp is drawn as the profile plans it, from the moment of its switch, and HPD as the
fake panel raises it. Every other edge is at the time at which the driver made it.
"""

from board.write.guest.machine import HPD_MS

RAMP_POINTS = 2000
MARKER_MS = 5
# Always-on supplies go down with the board, this long after its last event.
BOARD_OFF_MS = 100
LANDMARKS = {"on": {"11": "sleep_out", "29": "display_on"}, "off": {"28": "display_off", "10": "sleep_in"}}


def list_commands(trial, events):
    """(time, DSI type or None, bytes in hex) of each command. On SPI, bytes join the command before them."""
    commands, is_data = [], False
    for event in events:
        if event.kind == "gpio" and trial.lines.get(int(event.words[0])) == "dc":
            is_data = event.words[1] == "1"
        elif event.kind == "dsi":
            commands.append([event.ms, f"{int(event.words[0]):02x}", "".join(event.words[1:])])
        elif event.kind == "spi" and event.words[1] != "long":
            raw = bytes.fromhex(event.words[1])
            for byte, data in zip(raw[::2], raw[1::2]) if event.words[0] == "9" else ((byte, is_data) for byte in raw):
                if not data:
                    commands.append([event.ms, None, ""])
                commands[-1][2] += f"{byte:02x}"
    return [tuple(command) for command in commands]


def list_sent(trial, name):
    """The same for the profile's list of this name, without times."""
    def get_type(step, key):
        usual = "06" if key == "read" else {2: "05", 4: "15"}.get(len(step[key]), "39")
        if step.get("family") == "generic":
            usual = {2: "13", 4: "23"}.get(len(step[key]), "29")
        return step.get("type", usual) if trial.panel["interface"] == "dsi" else None

    return [(get_type(step, key), step[key]) for step in trial.panel["commands"][name]
            for key in ("write", "read", "packet") if key in step]


def list_changes(trial, events):
    """(time, high) of each change, by signal."""
    changes = {}

    def change(signal, ms, high):
        known = changes.setdefault(signal, [])
        if high != (known[-1][1] if known else False):
            known.append((ms, high))

    for event in events:
        if event.kind == "gpio":
            change(trial.lines[int(event.words[0])], event.ms, event.words[1] == "1")
        elif event.kind in ("pwm", "video"):
            change(event.kind, event.ms, event.words[-1] == "1")
        elif event.kind == "link":
            change("video", event.ms, True)
    return changes


def get_wait_ms(step, rate_hz):
    return step.get("wait_ms", 0) + step.get("wait_frames", 0) * 1000 / rate_hz


def place_steps(trial, events):
    """For each list in each cycle, its name and the time of each step that is no wait, by its index."""
    happenings = sorted([(ms, bytes_) for ms, _, bytes_ in list_commands(trial, events)]
                        + [(each.ms, (trial.lines[int(each.words[0])], each.words[1] == "1")) for each in events
                           if each.kind == "gpio"]
                        + [(each.ms, each.words[0] == "1") for each in events if each.kind == "video"],
                        key=lambda each: each[0])
    rest = iter(happenings)
    for name in ["on", "off"] * 2:
        times = {}
        for index, step in enumerate(trial.panel["commands"][name]):
            sought = (step["pin"], step["level"] == "high") if "pin" in step else next(
                (step[key] for key in ("write", "read", "packet", "video") if key in step), None)
            if sought is not None and not (trial.firmware and name == "off"):
                times[index] = next(ms for ms, what in rest if what == sought)
        if times:
            yield name, times


def list_markers(trial, events, rate_hz):
    """The times of the edges that no probe sees. A list ends when its last wait has."""
    markers = {}
    for name, times in place_steps(trial, events):
        steps, stem = trial.panel["commands"][name], "init" if name == "on" else "exit"
        wait_ms = lambda some: sum(get_wait_ms(step, rate_hz) for step in some)
        found = {stem: times[min(times)] - wait_ms(steps[:min(times)]) - 0.001,
                 f"{stem}_end": times[max(times)] + wait_ms(steps[max(times):]) + 0.001}
        for index in times:
            if steps[index].get("write") in LANDMARKS[name]:
                found.setdefault(LANDMARKS[name][steps[index]["write"]], times[index])
        for edge, ms in found.items():
            markers.setdefault(f"commands.{edge}", []).append(ms)
    if "pwm.hold_end" in trial.edges_ms:
        markers["pwm.hold_end"] = [ms - 0.001 for ms, high in list_changes(trial, events)["pwm"] if not high]
    if "video.training" in trial.edges_ms:
        markers["video.idle"] = [each.ms for each in events if each[1:] == ("link", ["1"])]
        markers["video.on"] = [each.ms for each in events if each[1:] == ("video", ["1"])]
    return markers


def write_logic(path, channels, start_ms, end_ms):
    codes = {name: chr(ord("A") + number) for number, name in enumerate(channels)}
    changes = sorted((ms, high, codes[name]) for name, known in channels.items() for ms, high in known)
    path.write_text("$timescale 1 ns $end\n" + "".join(f"$var wire 1 {code} {name} $end\n" for name, code in codes.items())
                    + "$enddefinitions $end\n#0\n" + "".join(f"0{code}\n" for code in codes.values())
                    + "".join(f"#{round((ms - start_ms) * 1e6)}\n{high:d}{code}\n" for ms, high, code in changes)
                    + f"#{round((end_ms - start_ms) * 1e6)}\n")


def write_supply(path, trial, name, changes, start_ms, end_ms):
    points = [(start_ms, 0)]
    for ms, high in changes:
        edge = f"{name}.{'rise' if high else 'fall'}"
        # The planned time is from 10 % to 90 %.
        ramp_ms = (trial.edges_ms[f"{edge}_end"] - trial.edges_ms[f"{edge}_start"]) / 0.8
        points += [(ms + ramp_ms * i / RAMP_POINTS, i / RAMP_POINTS if high else 1 - i / RAMP_POINTS)
                   for i in range(RAMP_POINTS + 1)]
    points.append((end_ms, points[-1][1]))
    rows = []
    for (ms, share), (next_ms, _) in zip(points, points[1:] + points[-1:]):
        rows += [(ms + step, share) for step in range(max(int(next_ms - ms), 1))]
    path.write_text(f"Time [ms],{name}\n" + "".join(f"{ms - start_ms:.6f},{share * trial.volts[name]:.6f}\n"
                                                    for ms, share in rows))


def write_capture(folder, trial, events, rate_hz):
    """The options that hand it to `sequence`."""
    changes = list_changes(trial, events)
    last_ms = max(known[-1][0] for known in changes.values() if known)
    if "regulator-always-on" in trial.overlay:
        changes["vled"].append((last_ms + BOARD_OFF_MS, False))
    if "hpd" in trial.signals:
        # Before the last two cycles, panel-edp powers the panel only to read its EDID.
        changes["vdd"] = changes["vdd"][-4:]
        changes["hpd"] = changes["aux"] = [(ms + HPD_MS * high, high) for ms, high in changes["vdd"]]
    start_ms = min(known[0][0] for known in changes.values() if known) - BOARD_OFF_MS
    end_ms = last_ms + 4 * BOARD_OFF_MS

    logic = {name: known for name, known in changes.items() if name in trial.signals and name not in trial.volts}
    logic |= {edge: [each for ms in times for each in ((ms, True), (ms + MARKER_MS, False))]
              for edge, times in list_markers(trial, events, rate_hz).items()}
    folder.mkdir(parents=True, exist_ok=True)
    write_logic(folder / "logic.vcd", logic, start_ms, end_ms)
    for name in trial.volts:
        write_supply(folder / f"{name}.csv", trial, name, changes[name], start_ms, end_ms)
    return [f"--capture={folder / name}" for name in ["logic.vcd", *(f"{each}.csv" for each in trial.volts)]] + [
        "--map=" + ",".join(f"{name}={name}" for name in [*logic, *trial.volts])]
