"""One boot of Linux on the fake board, with a slot for each panel."""

import collections
import re
import shutil
import subprocess

from board.write.guest import debian, modules

# Guest time follows the instructions, 4 ns each, and skips what is idle. So it is the same on a
# busy computer, and waits cost nothing.
QEMU = ["qemu-system-arm", "-m", "512", "-nic", "none", "-nographic", "-no-reboot", "-icount", "shift=2,sleep=off"]
# The heap gets guard zones, so that a stray write is reported; and an oops ends the boot.
KERNEL_OPTIONS = "console=ttyAMA0 loglevel=1 log_buf_len=4M oops=panic panic=-1 fbcon=map:1 slub_debug=FZP"
HPD_MS = 120
BOARD_BACKLIGHT_LINE = 23

Event = collections.namedtuple("Event", "ms kind words")


def describe_slot(number, trial):
    edid = f"edid = [{trial.edid}];" if trial.edid else ""
    bus = "#address-cells = <1>; #size-cells = <0>;"
    vdd = next((line for line, signal in trial.lines.items() if signal == "vdd"), 0)
    parts = {"gpio": "gpio-controller; #gpio-cells = <2>;", "pwm": "#pwm-cells = <3>;", "ddc": edid,
             "dsi": f"{bus} failing-transfer = <{trial.failing_transfer}>;", "spi": bus,
             "edp": f"{edid} vdd-line = <{vdd}>; hpd-ms = <{HPD_MS}>;"}
    nodes = {name: text for name, text in parts.items() if name in ("gpio", "pwm") or f"&board_{name}" in trial.overlay}
    parent = next((f"/{name}" for name in ("dsi", "spi", "edp") if name in nodes), "")
    leaf = {"": "/panel", "/edp": "/aux-bus/panel"}.get(parent, "/panel@0")
    ports = {name: f"port-{i} {{ slot{number}_{name}: endpoint {{ }}; }};"
             for i, name in enumerate(re.findall(r"&board_(video_out\w*)", trial.overlay))}
    if "video_out_second" in ports:
        nodes["dsi2"] = f"second-link; {ports.pop('video_out_second')}"
    nodes["display"] = f'panel-path = "/slot{number}{parent}{leaf}"; {"".join(ports.values())}'
    text = "".join(f'slot{number}_{name}: {name} {{ compatible = "fake,{name.removesuffix("2")}"; slot = <{number}>; {more} }};\n'
                   for name, more in nodes.items())
    if "&board_backlight" in trial.overlay:
        text += (f'slot{number}_backlight: backlight {{ compatible = "pwm-backlight"; pwms = <&slot{number}_pwm 0 1000000 0>;'
                 f"enable-gpios = <&slot{number}_gpio {BOARD_BACKLIGHT_LINE} 0>; }};\n")
    return f'slot{number}_root: slot{number} {{ compatible = "simple-bus";\n{text}}};\n'


def make_devicetree(folder, trials):
    """QEMU's own, with the slots, and then each export applied as the overlay that it is."""
    run = lambda *words: subprocess.run(words, cwd=folder, check=True, capture_output=True, text=True).stdout
    run(*QEMU, "-M", "virt,dumpdtb=virt.dtb")
    slots = "".join(describe_slot(number, trial) for number, trial in enumerate(trials))
    (folder / "base.dts").write_text(run("dtc", "-O", "dts", "virt.dtb") + f"/ {{\n{slots}}};\n")
    run("dtc", "-@", "-o", "base.dtb", "base.dts")
    for number, trial in enumerate(trials):
        (folder / "slot.dts").write_text(trial.overlay.replace("&{/}", "&board_root").replace("&board_", f"&slot{number}_"))
        run("dtc", "-@", "-o", f"{number}.dtbo", "slot.dts")
    run("fdtoverlay", "-i", "base.dtb", "-o", "board.dtb", *(f"{number}.dtbo" for number in range(len(trials))))


def script_slot(number, trial):
    """The second power-on follows the first power-off as soon as it can, to try the time off."""
    slot = f"/sys/devices/platform/slot{number}/slot{number}"
    if trial.firmware:
        return [f"echo {blank} > /sys/class/graphics/fb0/blank; sleep 1" for blank in (0, 4, 0, 4)]
    say = lambda word: f"echo {word} > {slot}:display/display"
    device = f"{slot}:dsi/slot{number}:dsi.0" if "&board_dsi" in trial.overlay else f"{slot}:panel"
    # panel-simple switches off in the background, and by itself only after a second.
    pause_s = 0 if not trial.uses_panel_simple() else 0.02 if trial.stops_autosuspend else 2.5
    if "vdd.restart" not in trial.edges_ms:
        pause_s = max(pause_s, 0.1)
    return ([f"echo 0 > {device}/power/autosuspend_delay_ms"] * trial.stops_autosuspend
            + [say("modes"), "sleep 2"] + [say("on"), "sleep 1", say("off"), f"sleep {pause_s}"] * 2)


def make_initramfs(folder, trials, loaded, unloaded):
    root = folder / "root"
    for name in "bin", "sys", "lib/firmware":
        (root / name).mkdir(parents=True)
    shutil.copy(debian.get_busybox(), root / "bin")
    for name, data in loaded.items():
        (root / f"{name}.ko").write_bytes(data)
    for trial in trials:
        for name, data in trial.firmware.items():
            (root / "lib/firmware" / name).write_bytes(data)
    lines = ["#!/bin/busybox sh", "/bin/busybox --install /bin", "mount -t sysfs sys /sys"]
    lines += [f"insmod /{name}.ko" for name in loaded] + ["sleep 3"]
    for number, trial in enumerate(trials):
        lines += script_slot(number, trial)
    lines += ["sleep 2", *(f"rmmod {name}" for name in unloaded), "echo DMESG", "dmesg -s 4000000", "echo END", "reboot -f"]
    (root / "init").write_text("\n".join(lines) + "\n")
    (root / "init").chmod(0o755)
    subprocess.run("find . | cpio --quiet -o -H newc > ../initramfs", shell=True, cwd=root, check=True)


class Boot:
    """Its events by trial, the drivers' build output by trial, and the kernel's other messages."""

    def __init__(self, series, trials):
        folder = debian.CACHE / f"boot-{series}"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)

        board, self.board_output = modules.build_board(series, [each.entry for each in trials if each.entry])
        built = {trial: modules.build(series, trial.name, trial.driver, "W=1") for trial in trials if trial.driver}
        own = [path / trial.module for trial, (path, _) in built.items()]
        self.outputs = {trial: output for trial, (_, output) in built.items()}
        # panel-simple comes before panel-lvds, so that it takes the nodes that it has an entry for.
        stock = [board / f"{name}.ko" for name in ("fake-board", "panel-simple", "panel-edp", "panel-lvds",
                                                   "drm_mipi_dbi", "panel-mipi-dbi")]
        loaded = modules.collect(series, [stock[0], "pwm_bl", *filter(lambda path: path.exists(), stock[1:]), *own])

        make_devicetree(folder, trials)
        make_initramfs(folder, trials, loaded, [path.stem.replace("-", "_") for path in own])
        console = subprocess.run(
            [*QEMU, "-M", "virt", "-kernel", next(debian.get_kernel(series).glob("boot/vmlinuz-*")), "-dtb", "board.dtb",
             "-initrd", "initramfs", "-append", KERNEL_OPTIONS],
            cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", timeout=1800).stdout
        (folder / "console.txt").write_text(console)
        assert "\nEND" in console, console[-4000:]

        self.script_errors, _, log = console.partition("\nEND")[0].partition("DMESG")
        self.messages = [line for line in log.partition("Run /init")[2].splitlines() if "] board " not in line]
        self.events = {trial: [] for trial in trials}
        for number, ns, kind, words in re.findall(r"(?m)\] board (\d+) (\d+) (\w+) (.*)$", log):
            self.events[trials[int(number)]].append(Event(int(ns) / 1e6, kind, words.split()))
