"""Small, sound EDIDs for filling modelled chips."""

import random


def sealed(block):
    return bytes(block[:127]) + bytes([-sum(block[:127]) % 256])


def edid(name, serial=1, extensions=0):
    """A 1366x768 panel, then a vendor's block of noise for each extension."""
    base = (bytes.fromhex("00ffffffffffff00 4273 0100") + serial.to_bytes(4, "little")
            + bytes.fromhex("01 1e 0104 95 1a 0e 78 06 ee91a3544c99260f5054 000000") + b"\1\1" * 8
            + bytes.fromhex("ce1d 56c0 5000 3030 080a 3100 0090 1000 0018")
            + bytes.fromhex("000000fc00") + (name + "\n").encode().ljust(13)
            + bytes.fromhex("0000001000").ljust(18, b"\0") * 2 + bytes([extensions]))
    noise = random.Random(name)
    return sealed(base) + b"".join(sealed(b"\xff" + noise.randbytes(126)) for _ in range(extensions))


def filled(contents, size=256):
    """With noise behind it, as firmware would be."""
    return contents + random.Random(size).randbytes(size - len(contents))
