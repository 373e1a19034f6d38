# SPDX-License-Identifier: GPL-2.0
"""Gets a compiled tree out of the files that it comes in, or says how to."""

import lzma
import os
import re
import shlex
import struct
import sys
import zlib
from pathlib import Path

MAGIC = b"\xd0\x0d\xfe\xed"
HEADER = struct.Struct(">10I")
MIB = 1 << 20
# Enough for a boot image. A disk or an endless device is refused, and not read whole.
MAX_SIZE = 256 * MIB
# For a tree's source and for an EDID's dump, which take several times their size to decode.
MAX_TEXT_SIZE = 16 * MIB
# By their first bytes, the formats that the user must unpack.
ARCHIVES = {b"PK\x03\x04": "a zip archive", b"7z\xbc\xaf": "a 7z archive",
            b"BZh": "packed with bzip2", b"\x28\xb5\x2f\xfd": "packed with zstd",
            b"\x04\x22\x4d\x18": "packed with lz4", b"\x02\x21\x4c\x18": "packed with lz4",
            b"\x89LZO": "packed with lzop"}
TAR_MAGIC, TAR_MAGIC_OFFSET = b"ustar", 257
MAX_LISTED = 20
# The start of the node named images, which is a FIT image's first.
IMAGES = b"\0\0\0\x01images\0"


def refuse_if_over(limit: int, size: int, subject: object, advice: str) -> None:
    if size > limit:
        sys.exit(f"{subject} is over {limit // MIB} MiB, which is the most that the check reads. "
                 f"{advice}")


def read(file: Path, advice: str, limit: int = MAX_SIZE) -> bytes:
    """In pieces, since read(limit) would reserve that much memory for the smallest file."""
    pieces, size = [], 0
    try:
        with file.open("rb") as stream:
            # A pipe and a device have no size, so theirs shows only as they are read.
            refuse_if_over(limit, os.fstat(stream.fileno()).st_size, file, advice)
            while piece := stream.read(MIB):
                pieces.append(piece)
                size += len(piece)
                refuse_if_over(limit, size, file, advice)
    except OSError as error:
        sys.exit(f"{file}: {error.strerror}. {advice}")
    return b"".join(pieces)


def unpacked(file: Path, data: bytes, advice: str) -> bytes:
    """Returns the same bytes if they are not packed."""
    for magic, kind in ARCHIVES.items():
        if data.startswith(magic):
            sys.exit(f"{file} is {kind}. Unpack it, and give the tree that it holds")
    try:
        if data.startswith(b"\x1f\x8b"):
            stream = zlib.decompressobj(zlib.MAX_WBITS | 16)
            content = stream.decompress(data, MAX_SIZE + 1)
            # An Image.gz-dtb has its trees after the packed kernel, so they are not packed.
            if blobs_in(stream.unused_data):
                return data
            data = content
        elif data.startswith(b"\xfd7zXZ"):
            data = lzma.LZMADecompressor().decompress(data, MAX_SIZE + 1)
    except (zlib.error, lzma.LZMAError):
        sys.exit(f"{file} is cut short or damaged. Copy or build it again")
    refuse_if_over(MAX_SIZE, len(data), f"Unpacked, {file}", advice)
    return data


def blobs_in(data: bytes) -> dict[int, bytes]:
    """The compiled trees in the data, by offset. Their magic number alone also occurs in code."""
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
    """Looks only at the start, since a FIT image may be far larger than any tree."""
    structure = HEADER.unpack_from(blob)[2]
    return IMAGES in blob[structure:structure + 4096]


def model_of(blob: bytes) -> str:
    _, _, structure, strings, *_ = HEADER.unpack_from(blob)
    name = struct.pack(">i", blob.find(b"model\0", strings) - strings)
    found = re.search(rb"\0\0\0\x03\0\0\0." + re.escape(name) + rb"([ -~]+)\0", blob[structure:],
                      re.S)
    return found[1].decode() if found else "no model"


def only_blob(file: Path, data: bytes, was_packed: bool) -> bytes:
    """The one compiled tree that the data holds. Empty if it holds none."""
    blobs = blobs_in(data)
    if len(blobs) != 1 and data.startswith(TAR_MAGIC, TAR_MAGIC_OFFSET):
        sys.exit(f"{file} is a tar archive. Unpack it, and give the tree or the folder that it "
                 "holds")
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
