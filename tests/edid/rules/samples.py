"""Sound EDIDs written out byte by byte, and ways to damage them."""

FULL_HD = "023a801871382d40582c4500132b2100001e"  # 531×299 mm
HD = "011d007251d01e206e285500132b2100001e"
NAME = "000000fc00" + b"Sample\n      ".hex()
LIMITS = "000000fd00384c1e5311{:02x}0a202020202020"
UNUSED = "00000010" + "00" * 14

VIDEO = "43100401"
HDMI = "67030c001000003c"
CAPABILITY = "e2004a"

PARAMETERS = "01000cbe14ae0b8007380400784e77"
TYPE_1 = "013a00847f07170157802b0037042c0003800400"


def seal(block):
    block = block.ljust(127, b"\0")[:127]
    return block + bytes([-sum(block) % 256])


def base(revision=4, extensions=0, descriptors=None):
    descriptors = descriptors or [FULL_HD, LIMITS.format(revision >= 4), NAME, UNUSED]
    return seal(bytes.fromhex(
        f"00ffffffffffff00 426d 0100 00000000 01 1e 01 {revision:02x} {'a5' if revision >= 4 else '80'} 351e 78 06"
        "ee91a3544c99260f5054 200000" + "0101" * 8 + "".join(descriptors) + f"{extensions:02x}"))


def cta(*data_blocks, flags=0xC1, timings=HD):
    data = bytes.fromhex("".join(data_blocks))
    return seal(bytes([2, 3, 4 + len(data), flags]) + data + bytes.fromhex(timings))


def displayid(*data_blocks, version=0x13, product=3, later=0):
    data = bytes.fromhex("".join(data_blocks))
    section = bytes([version, len(data), product, later]) + data
    return seal(b"\x70" + section + bytes([-sum(section) % 256]))


def television(*data_blocks, **options):
    return base(3, 1) + cta(*(data_blocks or [VIDEO, HDMI, CAPABILITY]), **options)


def laptop(*data_blocks, **options):
    return base(4, 1) + displayid(*(data_blocks or [PARAMETERS, "030014" + TYPE_1]), **options)


def poke(edid, offset, digits, checksum=True):
    new = bytes.fromhex(digits)
    edid = edid[:offset] + new + edid[offset + len(new):]
    start = offset // 128 * 128
    return edid[:start] + seal(edid[start:start + 127]) + edid[start + 128:] if checksum else edid
