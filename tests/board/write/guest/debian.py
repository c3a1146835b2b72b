"""Debian's armhf kernels, their headers and their panel drivers, unpacked into a cache.

Nothing is installed: apt runs with a state folder of its own, so this computer's packages and
architectures stay as they are.
"""

import functools
import os
import pathlib
import re
import shutil
import subprocess

CACHE = pathlib.Path(os.environ.get("PS_GUEST_CACHE", "_build/guest-arm")).resolve()
# Debian's meta-packages are linux-image-SUFFIX and linux-headers-SUFFIX.
SERIES = {"6.1": "armmp", "6.12": "6.12-armmp"}
SOURCES = ["drivers/gpu/drm/panel/panel-simple.c", "drivers/gpu/drm/panel/panel-edp.c",
           "drivers/gpu/drm/panel/panel-lvds.c", "drivers/gpu/drm/tiny/panel-mipi-dbi.c",
           "drivers/gpu/drm/drm_mipi_dbi.c", "scripts/checkpatch.pl", "scripts/spelling.txt",
           "scripts/const_structs.checkpatch", "Documentation/devicetree/bindings/display/panel/panel-*",
           "Documentation/devicetree/bindings/spi/spi-peripheral-props.yaml"]


@functools.cache
def apt_options():
    state = CACHE / "apt"
    for name in "lists/partial", "cache/archives/partial":
        (state / name).mkdir(parents=True, exist_ok=True)
    (state / "status").touch()
    host = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    options = [f"-oDir::State={state}", f"-oDir::State::lists={state}/lists", f"-oDir::Cache={state}/cache",
               f"-oDir::State::status={state}/status", "-oAPT::Architectures::=armhf",
               f"-oAPT::Architectures::={host}"]
    subprocess.run(["apt-get", *options, "-qq", "update"], check=True)
    return options


def find_dependency(package, pattern):
    text = subprocess.check_output(["apt-cache", *apt_options(), "depends", package], text=True)
    return re.search(rf"Depends: <?({pattern})", text)[1]


def unpack(name, list_packages, finish=None):
    """The folder with the packages' files. Only a complete one gets its name."""
    folder, part = CACHE / name, CACHE / f"{name}.part"
    if not folder.is_dir():
        shutil.rmtree(part, ignore_errors=True)
        part.mkdir(parents=True)
        subprocess.run(["apt-get", *apt_options(), "-qq", "download", *list_packages()], cwd=part, check=True)
        for package in list(part.glob("*.deb")):
            subprocess.run(["dpkg-deb", "--extract", package, part], check=True)
            package.unlink()
        if finish:
            finish(part)
        part.rename(folder)
    return folder


def get_busybox():
    return next(unpack("busybox", lambda: ["busybox-static:armhf"]).glob("**/bin/busybox"))


def get_kernel(series):
    """The image, its modules, its headers and the tools that build against them."""
    def list_packages():
        image = find_dependency(f"linux-image-{SERIES[series]}:armhf", r"linux-image-\S+")
        headers = image.replace("-image-", "-headers-")
        return [image, headers, find_dependency(headers, r"linux-headers-\S+-common"),
                find_dependency(headers, r"linux-kbuild-[^:\s]+")]

    def relocate(part):
        for makefile in part.glob("usr/src/*-armmp/Makefile"):
            makefile.write_text(makefile.read_text().replace(" /usr/src/", f" {CACHE}/linux-{series}/usr/src/"))

    return unpack(f"linux-{series}", list_packages, relocate)


def get_sources(series):
    """The few files of the kernel's source that the tests use."""
    def extract(part):
        subprocess.run(["tar", "--extract", "--strip-components=1", "--wildcards", "--file",
                        next(part.glob("usr/src/linux-source-*.tar.xz")),
                        *(f"linux-source-{series}/{name}" for name in SOURCES)], cwd=part, check=True)
        shutil.rmtree(part / "usr")

    return unpack(f"source-{series}", lambda: [f"linux-source-{series}"], extract)
