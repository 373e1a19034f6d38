# SPDX-License-Identifier: GPL-2.0
"""Gets an EDID's bytes out of a file: binary, or as the usual tools print them."""

import re
import sys
from pathlib import Path

from treecheck.reading import container
from treecheck.reading.compiler import decode

HEADER = bytes.fromhex("00ffffffffffff00")
LENGTH = 128
HOW_TO_GET = "Copy it from /sys/class/drm/card*-LVDS-*/edid on a machine that drives the panel"


def from_hex(data: bytes) -> bytes:
    """As xrandr, edid-decode, xxd and i2cdump print it."""
    text = re.sub(r"(?m)^\s*[0-9a-f]+: |(?<=\w)  +\S{16}.*$|0x|,", "", decode(data).lower())
    found = re.search(f"{HEADER.hex()}[0-9a-f]{{{2 * (LENGTH - len(HEADER))}}}",
                      re.sub(r"\s", "", text))
    return bytes.fromhex(found[0]) if found else b""


def base_block(file: Path) -> bytes:
    data = container.read(file, HOW_TO_GET)
    block = data[:LENGTH] if data.startswith(HEADER) else from_hex(data[:1 << 16])
    if len(block) < LENGTH or block[18] != 1:
        sys.exit(f"{file} holds no whole EDID, in binary or in hex. {HOW_TO_GET}")
    return block
