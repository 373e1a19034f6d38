# SPDX-License-Identifier: GPL-2.0
"""Gets an EDID's base block out of a file: binary, or as a tool or a log prints it in hex."""

import re
import sys
from collections.abc import Iterator
from itertools import takewhile
from pathlib import Path

from treecheck.reading import container
from treecheck.reading.compiler import decode
from treecheck.text import listed

HEADER = bytes.fromhex("00ffffffffffff00")
LENGTH = 128
HOW_TO_GET = "Copy it from /sys/class/drm/card*-LVDS-*/edid on a machine that drives the panel"
# The header as whole words of a line. Plain hexdump and od -x swap the bytes of each pair.
HEADER_IN_HEX = re.compile(r"(?<!\S)(?:00 ?(?:ff ?){6}00|(ff00 ffff ffff 00ff))")
HEX = re.compile("[0-9a-f]+")
CONNECTOR = re.compile(r"\b(LVDS|eDP|VGA|HDMI|DVI|DP|DisplayPort|DSI|DPI)(?:-[A-Z])?-?\d*\b")


def words_of(line: str) -> str:
    """With single spaces, and without what a C array or a string has around its bytes."""
    return " ".join(re.sub(r"\b0x|[,\"'{}\[\];=:\\]", " ", line.lower()).split())


def is_hex(word: str, width: int) -> bool:
    return len(word) == width and bool(HEX.fullmatch(word))


def read_rows(lines: list[str], header: re.Match[str]) -> str:
    """The hex digits of a dump whose first line has the header.

    The first line shows the layout: how wide a word is, and how many words a row has. Each later
    row is found by that, so an offset or a log's prefix before it and a column of text after it
    do not matter.
    """
    words = lines[0][header.start():].split()
    width = len(words[0])
    rows = [list(takewhile(lambda word: is_hex(word, width), words))]
    count = len(rows[0])
    # An offset or a timestamp may look like a word of data.
    before = len(list(takewhile(lambda word: is_hex(word, width),
                                reversed(lines[0][:header.start()].split()))))
    row = re.compile(rf"(?<!\S)(?:[0-9a-f]{{{width}}} ){{{before}}}"
                     rf"((?:[0-9a-f]{{{width}}} ){{{count}}})")
    for line in lines[1:]:
        # od and hexdump print a * for a row that repeats.
        if line == "*":
            rows.append(rows[-1])
        elif found := row.search(f"{line} "):
            rows.append(found[1].split())
        else:
            # The last row may be shorter, and a file may have hex alone, with no regular rows.
            rows.append(list(takewhile(HEX.fullmatch, line.split())))
    return "".join(word[2:] + word[:2] if header[1] else word for row in rows for word in row)


def blocks_in(text: str) -> Iterator[tuple[bytes, str]]:
    """Each whole block, with the connector that the text last named before it."""
    lines, connector = [line for line in text.splitlines() if line.strip()], ""
    for index, line in enumerate(lines):
        if named := CONNECTOR.search(line):
            connector = named[0]
        if header := HEADER_IN_HEX.search(words_of(line)):
            digits = read_rows([*map(words_of, lines[index:index + LENGTH])], header)
            if len(digits) >= 2 * LENGTH:
                yield bytes.fromhex(digits[:2 * LENGTH]), connector


def from_hex(file: Path, text: str) -> bytes:
    """Empty if the text has no EDID."""
    found = list(blocks_in(text))
    # A log may show a bad read before the good one.
    found = [each for each in found if not sum(each[0]) % 256] or found[:1]
    blocks = dict([each for each in found if each[1].startswith("LVDS")] or found)
    if len(blocks) > 1:
        connectors = f", of {listed(blocks.values())}" * all(blocks.values())
        sys.exit(f"{file} holds {len(blocks)} different EDIDs{connectors}. Keep only the lines of "
                 "the panel's EDID")
    if blocks:
        return next(iter(blocks))
    # With under eight bytes a line, no line has the whole header.
    bare = re.search(f"{HEADER.hex()}[0-9a-f]{{{2 * (LENGTH - len(HEADER))}}}",
                     words_of(re.sub(r"(?m)^\s*\w+:", "", text)).replace(" ", ""))
    return bytes.fromhex(bare[0]) if bare else b""


def base_block(file: Path) -> bytes:
    data = container.read(file, HOW_TO_GET, container.MAX_TEXT_SIZE)
    block = data[:LENGTH] if data.startswith(HEADER) else from_hex(file, decode(data))
    if len(block) < LENGTH or block[18] != 1:
        sys.exit(f"{file} holds no whole EDID, in binary or in hex. {HOW_TO_GET}")
    return block
