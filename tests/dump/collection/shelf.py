"""A small folder of made-up displays."""

from edid.rules import samples


def descriptor(tag, text):
    return f"000000{tag:02x}00" + (text + "\n").ljust(13)[:13].encode().hex()


def monitor(product, name, serial=1, text="SN0001", color="ee91a3544c99260f5054", extensions=0):
    """24 inches, 1920x1080."""
    edid = samples.base(4, extensions, [samples.FULL_HD, samples.LIMITS.format(1), descriptor(0xFC, name),
                                        descriptor(0xFF, text)])
    edid = samples.poke(edid, 10, (product.to_bytes(2, "little") + serial.to_bytes(4, "little")).hex())
    return samples.poke(edid, 25, color)


def spoil(edid, offset, data):
    return edid[:offset] + data + edid[offset + len(data):]


ALPHA = monitor(0x1234, "LP240WF6-SPB1")
MINE = monitor(0x1234, "LP240WF6-SPB1", 987654, "ZX77Q9")
BETA = monitor(0x2001, "Studio 24", color="0dc9a05747982712484c")
TELEVISION = monitor(0x3001, "Big TV", color="cf74a3574cb02309484c", extensions=1) + samples.cta(
    samples.VIDEO, samples.HDMI)


def fill(folder):
    (folder / "deep/er").mkdir(parents=True)
    (folder / "alpha.bin").write_bytes(ALPHA)
    (folder / "deep/alpha_two.txt").write_text(monitor(0x1234, "LP240WF6-SPB1", 2, "SN0002").hex(" "))
    (folder / "deep/er/beta").write_bytes(BETA + b"\xff" * 128)
    (folder / "tv.bin").write_bytes(TELEVISION)
    (folder / "broken.bin").write_bytes(spoil(monitor(0x4001, "Cracked"), 40, b"\x77"))
    (folder / "README.md").write_text("Our dumps\n")
    return folder
