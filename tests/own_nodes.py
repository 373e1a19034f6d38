# SPDX-License-Identifier: GPL-2.0
"""own_nodes.py PATTERN FOLDER TREE...: copies each tree to FOLDER, less the rest of its board.

dt-validate takes a second for a whole board. The nodes whose names match PATTERN remain, with their
children. Their ancestors, and the nodes that they refer to, keep only their phandles and
counts of cells.
"""

import re
import struct
import sys
from collections.abc import Iterator
from pathlib import Path

import libfdt  # type: ignore


def nodes_of(tree: libfdt.Fdt, node: int = 0, path: str = "/") -> Iterator[tuple[str, int]]:
    """Each node's path, which ends in a slash, and its offset."""
    yield path, node
    child = tree.first_subnode(node, libfdt.QUIET_NOTFOUND)
    while child >= 0:
        yield from nodes_of(tree, child, f"{path}{tree.get_name(child)}/")
        child = tree.next_subnode(child, libfdt.QUIET_NOTFOUND)


def properties_of(tree: libfdt.Fdt, node: int) -> Iterator[libfdt.Property]:
    offset = tree.first_property_offset(node, libfdt.QUIET_NOTFOUND)
    while offset >= 0:
        yield tree.get_property_by_offset(offset)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)


def prune(tree: libfdt.Fdt, pattern: str) -> None:
    nodes = dict(nodes_of(tree))
    own = [path for path in nodes if re.search(f"/({pattern})", path)]
    # Any cell may be a phandle. To keep a node too many does no harm.
    cells = {cell for path in own for value in properties_of(tree, nodes[path])
             for cell in struct.unpack_from(f">{len(value) // 4}I", value) if cell}
    kept = own + [path for path, node in nodes.items() if tree.get_phandle(node) in cells]

    # From the end, so that the other nodes keep their offsets.
    for path, node in reversed(nodes.items()):
        if not any(each.startswith(path) for each in kept):
            tree.del_node(node)
        elif path not in own:
            for name in [value.name for value in properties_of(tree, node)]:
                if name != "phandle" and not name.startswith("#"):
                    tree.delprop(node, name)


def main(pattern: str, folder: str, *files: str) -> None:
    for file in map(Path, files):
        tree = libfdt.Fdt(file.read_bytes())
        prune(tree, pattern)
        Path(folder, file.name).write_bytes(tree.as_bytearray())


if __name__ == "__main__":
    main(*sys.argv[1:])
