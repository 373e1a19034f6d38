# SPDX-License-Identifier: GPL-2.0
"""From the user's files to a tree: compiles source, reads blobs and applies overlays."""

import codecs
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import libfdt  # type: ignore

from qemu.machine import CPP
from treecheck import overlay
from treecheck.tree import Node

MAGIC = b"\xd0\x0d\xfe\xed"
# Far above any tree, so that a disk image or a device is not read whole.
MAX_SIZE = 16 << 20
PREFIXES = "scripts/dtc/include-prefixes"
HOW_TO_BUILD = ("Build it in its kernel's source with \"make dtbs\", or copy /sys/firmware/fdt "
                "from the running board")


def parse(blob: bytes) -> Node:
    """Of a blob that dtc has written, since libfdt's bindings crash on a damaged one."""
    fdt = libfdt.Fdt(blob)

    def fill(node: Node, offset: int) -> Node:
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            node.properties["phandle" if found.name == "linux,phandle" else found.name] = \
                bytes(found)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
        if node.cells("phandle"):
            node.phandle()

        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            fill(Node(fdt.get_name(at), node), at)
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return fill(Node(), 0)


def decode(data: bytes) -> str:
    """Only comments and labels for people go beyond ASCII, so a wrong code page does no harm."""
    utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if utf16 else "utf-8-sig", errors="replace")
    return re.sub(r"\r\n?", "\n", text).replace("\N{NO-BREAK SPACE}", " ")


def include_folders(file: Path, text: str, kernel: Path) -> list[Path]:
    """The file's own kernel has its includes. For a file outside any, ours may."""
    own = [folder for folder in file.resolve().parents if (folder / PREFIXES).is_dir()]
    folders = [file.parent, (own or [kernel])[0] / PREFIXES]
    for name in re.findall(r'^\s*[#/]include/?\s*"([\w.,+/-]+)"', "" if own else text, re.M):
        if not any((folder / name).exists() for folder in folders):
            for found in sorted(kernel.glob(f"arch/*/boot/dts/**/{Path(name).name}"))[:1]:
                print(f"{name} is not beside {file.name}, so the one in {kernel.name} is used.")
                folders.append(found.parent)
    return folders


def compile_source(file: Path, text: str, kernel: Path, symbols: bool) -> bytes:
    folders = include_folders(file, text, kernel)
    data = f'#line 1 "{file.name}"\n{text}\n'.encode(errors="replace")
    for command in ([*CPP, *(f"-I{folder}" for folder in folders)],
                    ["dtc", "-q", "-O", "dtb", *(f"-i{folder}" for folder in folders),
                     *(["-@"] if symbols else [])]):
        ran = subprocess.run(command, input=data, capture_output=True)
        if ran.returncode:
            errors = ran.stderr.decode(errors="replace").strip().splitlines()[:6]
            sys.exit("\n".join([*errors, f"{file} does not compile here. Mend that, or give the "
                                f"compiled file. {HOW_TO_BUILD}"]))
        data = ran.stdout
    return data


def read_blob(file: Path, blob: bytes) -> Node:
    try:
        return parse(subprocess.run(["dtc", "-q", "--force", "-I", "dtb", "-O", "dtb"], input=blob,
                                    capture_output=True, check=True).stdout)
    # The bindings raise SystemError for a name that is not text.
    except (subprocess.CalledProcessError, libfdt.FdtException, SystemError):
        sys.exit(f"{file} is cut short or damaged. Copy or build it again")


def read(file: Path, kernel: Path, symbols: bool) -> Node:
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_SIZE)
    except OSError as error:
        sys.exit(f"{file}: {error.strerror}. Give the path of a board's .dtb or .dts")

    if data.startswith(MAGIC):
        tree = read_blob(file, data)
    else:
        text = decode(data)
        if not text.strip():
            sys.exit(f"{file} is empty. {HOW_TO_BUILD}")
        if file.suffix == ".dtsi":
            sys.exit(f"{file} is only a part of a tree. Give the board's .dts that includes it")
        if "/dts-v1/" not in text and file.suffix not in (".dts", ".dtso"):
            sys.exit(f"{file} is no device tree, compiled or as source. {HOW_TO_BUILD}")
        tree = parse(compile_source(file, text, kernel, symbols or "/plugin/" in text))

    if "images" in tree.children and "configurations" in tree.children:
        sys.exit(f"{file} is a FIT image. Take the tree out of it with U-Boot's dumpimage")
    return tree


def load(board: Path, overlays: Sequence[Path], kernel: Path) -> Node:
    """kernel is the source that lends its headers."""
    tree = read(board, kernel, bool(overlays))
    if overlay.fragments(tree):
        sys.exit(f"{board} is an overlay. Give the board's own tree as DTB=, and OVERLAY={board}")

    for file in overlays:
        addition = read(file, kernel, True)
        if not overlay.fragments(addition):
            sys.exit(f"{file} is no overlay: it has no fragment. Its source needs /plugin/;")
        try:
            overlay.apply(tree, addition)
        except overlay.Misfit as why:
            sys.exit(f"{file} does not apply to {board}: {why}")
    return tree
