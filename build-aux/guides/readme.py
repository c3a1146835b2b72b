"""The picture at the top of README.md."""

from guide import Reader, follow


def steps(reader: Reader) -> None:
    reader.start("panel:b116xan06.1")
    reader.maximize()
    reader.page("Power Sequence")
    reader.picture("readme-sequence")


follow(steps)
