# SPDX-License-Identifier: GPL-2.0
"""Gets a compiled tree out of the files that it comes in, or says how to."""

import lzma
import re
import shlex
import struct
import sys
import zlib
from pathlib import Path

MAGIC = b"\xd0\x0d\xfe\xed"
HEADER = struct.Struct(">10I")
# Enough for a boot image, so that a disk or an endless device is not read whole.
MAX_SIZE = 256 << 20
MAX_LISTED = 20
# As a FIT's first node begins.
IMAGES = b"\0\0\0\x01images\0"


def read(file: Path, advice: str) -> bytes:
    try:
        with file.open("rb") as stream:
            return stream.read(MAX_SIZE)
    except OSError as error:
        sys.exit(f"{file}: {error.strerror}. {advice}")


def unpacked(file: Path, data: bytes) -> bytes:
    try:
        if data.startswith(b"\x1f\x8b"):
            return zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(data, MAX_SIZE)
        if data.startswith(b"\xfd7zXZ"):
            return lzma.LZMADecompressor().decompress(data, MAX_SIZE)
    except (zlib.error, lzma.LZMAError):
        sys.exit(f"{file} is cut short or damaged. Copy or build it again")
    return data


def blobs_in(data: bytes) -> dict[int, bytes]:
    """By their offsets. The magic number alone also turns up in code."""
    blobs = {}
    at = data.find(MAGIC)
    while 0 <= at <= len(data) - HEADER.size:
        _, size, structure, strings, _, version, *_ = HEADER.unpack_from(data, at)
        is_tree = version in (16, 17) and HEADER.size <= min(structure, strings) \
            and max(structure, strings) <= size
        if is_tree:
            blobs[at] = data[at:at + size]
        at = data.find(MAGIC, at + (size if is_tree else 1))
    return blobs


def is_fit(blob: bytes) -> bool:
    """It is told by its start, since it may be far larger than any tree."""
    structure = HEADER.unpack_from(blob)[2]
    return IMAGES in blob[structure:structure + 4096]


def model_of(blob: bytes) -> str:
    _, _, structure, strings, *_ = HEADER.unpack_from(blob)
    name = struct.pack(">i", blob.find(b"model\0", strings) - strings)
    found = re.search(rb"\0\0\0\x03\0\0\0." + re.escape(name) + rb"([ -~]+)\0", blob[structure:],
                      re.S)
    return found[1].decode() if found else "no model"


def only_blob(file: Path, data: bytes, was_packed: bool) -> bytes:
    """Empty if there is none."""
    blobs = blobs_in(data)
    if any(map(is_fit, blobs.values())):
        sys.exit(f"{file} is a FIT image. Take the tree out of it with U-Boot's dumpimage")
    if len(blobs) < 2:
        return next(iter(blobs.values()), data if data.startswith(MAGIC) else b"")

    name = "UNPACKED" if was_packed else shlex.quote(str(file))
    commands = [f"  tail -c +{at + 1} {name} | head -c {len(blob)} >board.dtb  # {model_of(blob)}"
                for at, blob in blobs.items()]
    sys.exit("\n".join([f"{file} holds {len(blobs)} device trees. Copy /sys/firmware/fdt from the "
                        f"running board, or {'unpack it and ' * was_packed}take yours out:",
                        *commands[:MAX_LISTED], *["  ..."] * (len(commands) > MAX_LISTED)]))
