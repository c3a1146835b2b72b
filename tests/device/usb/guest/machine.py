"""Debian's kernel in QEMU, with busybox and panelsmith-cli, a USB port and no network."""

import os
import pathlib
import re
import select
import shutil
import subprocess
import tempfile

from support.cli import CLI

KERNEL = pathlib.Path(os.environ["PS_GUEST_KERNEL"])
MODULES = ["xhci-pci", "i2c-dev", "i2c-i801", "hid-mcp2221", "hid-cp2112", "hid-ft260", "usbhid",
           "i2c-tiny-usb", "ftdi_sio"]
SILENCE_LIMIT_S = 300


def in_load_order(names):
    paths = {path.stem.replace("-", "_"): path for path in KERNEL.glob("lib/modules/**/*.ko")}
    order = []

    def visit(name):
        path = paths[name.replace("-", "_")]
        if path not in order:
            needs = re.search(rb"\0depends=([^\0]*)", path.read_bytes())[1].decode()
            for need in filter(None, needs.split(",")):
                visit(need)
            order.append(path)

    for name in names:
        visit(name)
    return order


def build_initramfs(folder):
    root = folder / "root"
    for name in "dev", "proc", "sys", "root":
        (root / name).mkdir(parents=True)
    modules = in_load_order(MODULES)
    libraries = re.findall(r"(/\S+) \(0x", subprocess.check_output(["ldd", CLI], text=True))
    files = {"init": pathlib.Path(__file__).with_name("init"), "bin/busybox": shutil.which("busybox"),
             "bin/panelsmith-cli": CLI, "usr/lib/locale/C.utf8/LC_CTYPE": "/usr/lib/locale/C.utf8/LC_CTYPE",
             **{path[1:]: path for path in libraries},
             **{f"modules/{path.name}": path for path in modules}}
    for name, source in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(source, root / name)
    (root / "modules/order").write_text("\n".join(path.name for path in modules))
    listing = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
    subprocess.run(["cpio", "--create", "--format=newc", "--quiet", "-O", folder / "initramfs"],
                   input=listing, text=True, cwd=root, check=True)
    return folder / "initramfs"


class Machine:
    def __init__(self):
        self.scratch = tempfile.TemporaryDirectory(prefix="panelsmith-")
        folder = pathlib.Path(self.scratch.name)
        self.usb_socket = folder / "usb"
        self.qemu = subprocess.Popen(
            ["qemu-system-x86_64", "-machine", "q35", "-accel", "tcg", "-m", "512", "-nodefaults",
             "-display", "none", "-no-reboot", "-serial", "stdio",
             "-kernel", next(KERNEL.glob("boot/vmlinuz-*")), "-initrd", build_initramfs(folder),
             "-append", "console=ttyS0 loglevel=1 panic=-1 usbcore.autosuspend=-1",
             "-chardev", f"socket,id=usb,path={self.usb_socket},server=on,wait=off",
             "-device", "qemu-xhci", "-device", "usb-redir,chardev=usb"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)

    def close(self):
        self.qemu.kill()
        self.qemu.communicate()
        self.scratch.cleanup()

    def wait(self):
        """The exit status and output of the last command, or of booting."""
        output = b""
        while not (end := re.search(rb"@@ (\d+)\n", output)):
            ready = select.select([self.qemu.stdout], [], [], SILENCE_LIMIT_S)[0]
            if not ready or not (more := self.qemu.stdout.read(4096)):
                raise RuntimeError(f"The guest stopped answering:\n{output.decode(errors='replace')}")
            output += more
        return int(end[1]), output[:end.start()].decode(errors="replace").strip()

    def run(self, command):
        self.qemu.stdin.write(command.encode() + b"\n")
        return self.wait()
