# SPDX-License-Identifier: GPL-2.0
"""From the user's files to a tree: source, a blob or a folder, and then the overlays."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import libfdt  # type: ignore

from treecheck.reading import container, overlay
from treecheck.reading.compiler import HOW_TO_BUILD, Compiler, decode, run
from treecheck.reading.kernel import Kernel
from treecheck.reading.model_header import ModelHeader
from treecheck.reading.tree import Node
from treecheck.spelling import option
from treecheck.text import printable

# Linux's own limit.
MAX_DEPTH = 64
GIVE_A_TREE = "Give the path of a board's .dtb or .dts"
GIVE_AN_OVERLAY = "Give the path of an overlay's .dtbo or .dtso"


def add_node(name: str, parent: Node, depth: int) -> Node:
    if depth >= MAX_DEPTH:
        sys.exit(f"The tree's nodes are nested more than {MAX_DEPTH} deep, which Linux does not "
                 "read. Look for a missing };")
    return Node(printable(name), parent)


def add_property(node: Node, name: str, value: bytes) -> None:
    is_phandle = name in ("phandle", "linux,phandle")
    node.properties["phandle" if is_phandle else printable(name)] = value
    if is_phandle and node.cells("phandle"):
        node.phandle()


def parse(blob: bytes) -> Node:
    """Takes only a blob that dtc has written, since libfdt's bindings crash on a damaged blob."""
    fdt = libfdt.Fdt(blob)

    def fill(node: Node, offset: int, depth: int) -> Node:
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            add_property(node, found.name, bytes(found))
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)

        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            fill(add_node(fdt.get_name(at), node, depth), at, depth + 1)
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node

    return fill(Node(), 0, 1)


def read_blob(file: Path, blob: bytes) -> Node:
    blob, error = run(["dtc", "-q", "--force", "-I", "dtb", "-O", "dtb"], blob)
    try:
        if not error:
            return parse(blob)
    # The bindings raise SystemError for a name that is not text.
    except (libfdt.FdtException, SystemError):
        pass
    sys.exit(f"{file} is cut short or damaged. Copy or build it again")


def read_folder(folder: Path, node: Node, depth: int = 1) -> Node:
    """Reads a copy of /proc/device-tree. Linux adds a name property there, which is skipped."""
    for entry in sorted(folder.iterdir()):
        if entry.is_dir() and not entry.is_symlink():
            read_folder(entry, add_node(entry.name, node, depth), depth + 1)
        elif entry.is_file() and entry.name != "name":
            add_property(node, entry.name, container.read(entry, "Copy the folder as root"))
    return node


def read(file: Path, kernel: Kernel, header: ModelHeader | None = None,
         advice: str = GIVE_A_TREE) -> Node:
    if os.path.isdir(file):
        if not any((file / name).is_file() for name in ("name", "compatible", "#address-cells")):
            sys.exit(f"{file} is a folder, but no copy of /proc/device-tree. {advice}")
        return read_folder(file, Node())

    packed = container.read(file, advice)
    data = container.unpacked(file, packed, advice)
    if blob := container.only_blob(file, data, data is not packed):
        return read_blob(file, blob)

    if len(data) > container.MAX_TEXT_SIZE:
        sys.exit(f"{file} holds no compiled tree, and the check reads no source of over "
                 f"{container.MAX_TEXT_SIZE // container.MIB} MiB. {HOW_TO_BUILD}")
    text = decode(data)
    if not text or text.isspace():
        sys.exit(f"{file} is empty. {HOW_TO_BUILD}")
    if file.suffix == ".dtsi":
        sys.exit(f"{file} is only a part of a tree. Give the board's .dts that includes it")
    if "\0" in text or "/dts-v1/" not in text and not {".dts", ".dtso"} & {*file.suffixes}:
        sys.exit(f"{file} is no device tree, compiled or as source. {HOW_TO_BUILD}")
    return parse(Compiler(file, text, kernel, header or ModelHeader()).compile())


def apply(tree: Node, addition: Node, board: Path, file: Path) -> None:
    if not overlay.fragments(addition):
        sys.exit(f"{file} is no overlay: it has no fragment. Its source needs /plugin/;")
    try:
        overlay.apply(tree, addition)
    except overlay.Misfit as why:
        sys.exit(f"{file} does not apply to {board}: {why}")


def load(board: Path, overlays: Sequence[Path], kernel: Kernel,
         header: ModelHeader | None = None) -> Node:
    tree = read(board, kernel, header)
    if overlay.fragments(tree):
        sys.exit(f"{board} is an overlay. Give the board's own tree as {option('dtb')}, and "
                 f"{option('overlay', board)}")
    for file in overlays:
        apply(tree, read(file, kernel, header, GIVE_AN_OVERLAY), board, file)
    return tree
