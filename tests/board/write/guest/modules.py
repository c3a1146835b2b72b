"""Builds modules against Debian's headers, in a cache where only what has changed is built again."""

import lzma
import os
import pathlib
import re
import subprocess

from board.write.guest import debian

HERE = pathlib.Path(__file__).parent
# Debian's modpost for other computers has the wrong size for a 32-bit device table. Loading a
# module by name needs no such table.
NO_TABLES = """#include <linux/module.h>
#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(type, name) static const void *const name##_kept __used = name
"""


def write_if_changed(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def get_headers(series):
    return next(debian.get_kernel(series).glob("usr/src/*-armmp"))


def build(series, name, files, *options):
    """The folder with the modules, and what the compiler had to say. @files has a Makefile."""
    folder = debian.CACHE / f"modules-{series}" / name
    for file_name, text in files.items():
        write_if_changed(folder / file_name, text)
    write_if_changed(debian.CACHE / "no-tables.h", NO_TABLES)
    done = subprocess.run(["make", "--silent", f"-j{os.cpu_count()}", f"KDIR={get_headers(series)}", "ARCH=arm",
                           "CROSS_COMPILE=arm-linux-gnueabihf-", "CONFIG_DEBUG_INFO=", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                           f"KCPPFLAGS=-include {debian.CACHE}/no-tables.h", *options],
                          cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert done.returncode == 0, done.stdout
    return folder, done.stdout


def paste_entry(source, entry):
    """Does what the entry's comments ask for. Its element goes first, ahead of the driver's own."""
    table, element = re.search(r"(?s)Move this element into (\w+)\[\].*?\[\] = \{\n(.*?\n)\};", entry).groups()
    structs = entry[:entry.index("/*\n * Move this element")]
    for known in re.findall(r"(?ms)^static const struct panel_delay (\w+) = ", structs):
        if f" {known} = " in source:
            structs = re.sub(rf"(?ms)^static const struct panel_delay {known} = .*?^\}};", "", structs)
    head = re.search(rf"(?m)^static const struct \w+ {table}\[\] = \{{\n", source)
    return source[:head.start()] + structs + head[0] + element + source[head.end():]


def build_board(series, entries):
    """The fake board, and the stock drivers with these entries in them."""
    sources = debian.get_sources(series) / "drivers/gpu/drm"
    files = {path.name: path.read_text() for path in sources.glob("**/*.c")} | {
        "fake-board.c": (HERE / "fake-board.c").read_text()}
    if any(debian.get_kernel(series).glob("**/drm_mipi_dbi.ko*")):
        del files["drm_mipi_dbi.c"]
    for entry in entries:
        name = re.search(r"panel-(simple|edp)\.c", entry)[0]
        files[name] = paste_entry(files[name], entry)
    allocated = "pwmchip_parent" in next(debian.get_kernel(series).glob("usr/src/*/include/linux/pwm.h")).read_text()
    files["Makefile"] = (f"obj-m += {' '.join(name[:-1] + 'o' for name in sorted(files))}\n"
                         f"ccflags-y += {'-DPWM_CHIP_IS_ALLOCATED' if allocated else ''}\n"
                         "all:\n\t$(MAKE) -C $(KDIR) M=$(CURDIR) modules\n")
    return build(series, "board", files)


def collect(series, wanted):
    """The contents of these modules, by name and after whatever they need. Each is a path or one of Debian's."""
    kernel = debian.get_kernel(series)
    name_of = lambda path: path.name.split(".ko")[0].replace("-", "_")
    paths = {name_of(path): path for path in kernel.glob("**/modules/*/kernel/drivers/**/*.ko*")}
    paths |= {name_of(path): path for path in wanted if isinstance(path, pathlib.Path)}
    found = {}

    def add(name):
        if name not in found:
            data = paths[name].read_bytes()
            data = lzma.decompress(data) if paths[name].suffix == ".xz" else data
            for need in re.findall(r"[\w-]+", re.search(rb"depends=([^\0]*)", data)[1].decode()):
                add(need.replace("-", "_"))
            found[name] = data

    for each in wanted:
        add(name_of(each) if isinstance(each, pathlib.Path) else each)
    return found
