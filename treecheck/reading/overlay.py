# SPDX-License-Identifier: GPL-2.0
"""Applies an overlay.

libfdt before 1.7.1 cannot do this for us. Where an overlay has a label on a node that the board
has already, libfdt overwrites that node's phandle, which cuts every reference to the node.
"""

from treecheck.reading.tree import Node, pack


class Misfit(Exception):
    pass


def fragments(overlay: Node) -> list[Node]:
    return [node for node in overlay.children.values() if "__overlay__" in node.children]


def patch(node: Node | None, name: str, offset: int, value: int) -> None:
    if not node or len(node.properties.get(name, b"")) < offset + 4:
        raise Misfit("its table of references is damaged. Build it again")
    old = node.properties[name]
    node.properties[name] = old[:offset] + pack(value) + old[offset + 4:]


def shift_own_references(node: Node | None, fixups: Node, shift: int) -> None:
    for name in fixups.properties:
        for offset in fixups.cells(name):
            old = node.properties.get(name, b"")[offset:offset + 4] if node else b""
            patch(node, name, offset, (int.from_bytes(old, "big") + shift) % 2**32)
    for name, child in fixups.children.items():
        shift_own_references(node.children.get(name) if node else None, child, shift)


def resolve_labels(tree: Node, overlay: Node) -> None:
    fixups = overlay.children.get("__fixups__", Node())
    if fixups.properties and "__symbols__" not in tree:
        raise Misfit('the board\'s tree has no labels. Build it with "make DTC_FLAGS=-@ dtbs", '
                     "or give its .dts")

    for label in fixups.properties:
        path = tree.children["__symbols__"].string(label)
        if not path or not (target := tree.at(path)):
            raise Misfit(f"it uses &{label}, which the board's tree does not have")
        for place in fixups.strings(label):
            where, _, rest = place.partition(":")
            name, _, offset = rest.partition(":")
            patch(overlay.at(where) if offset.isdecimal() else None, name,
                  int(offset) if offset.isdecimal() else 0, target.phandle())


def merge(node: Node, addition: Node, shift: int, placed: dict[str, Node]) -> None:
    placed[str(addition)] = node
    for name, value in addition.properties.items():
        if name != "phandle":
            node.properties[name] = value
    # If the node has a phandle already, both that and the overlay's phandle now lead to it.
    if phandle := addition.cell("phandle"):
        node.by_phandle[phandle + shift] = node
        node.properties.setdefault("phandle", pack((phandle + shift) % 2**32))
    for name, child in addition.children.items():
        merge(node.children.get(name) or Node(name, node), child, shift, placed)


def keep_boards_phandles(addition: Node, fixups: Node, placed: dict[str, Node]) -> None:
    """Points the overlay's own references at each node's one phandle, as later libfdts do."""
    node = placed.get(str(addition))
    for name in fixups.properties:
        # A later fragment may have replaced the property.
        if node and node.properties.get(name) == addition.properties.get(name):
            for offset in fixups.cells(name):
                number = int.from_bytes(node.properties[name][offset:offset + 4], "big")
                if target := node.by_phandle.get(number):
                    patch(node, name, offset, target.cell("phandle"))
    for name, child in fixups.children.items():
        if name in addition.children:
            keep_boards_phandles(addition.children[name], child, placed)


def apply(tree: Node, overlay: Node) -> None:
    resolve_labels(tree, overlay)
    shift = max(tree.by_phandle, default=0)
    shift_own_references(overlay, overlay.children.get("__local_fixups__", Node()), shift)

    placed: dict[str, Node] = {}
    for fragment in fragments(overlay):
        path = fragment.string("target-path")
        if path and not path.startswith("/"):
            path = tree.children.get("aliases", Node()).string(path) or path
        target = tree.at(path) if path else tree.by_phandle.get(fragment.cell("target"))
        if not target:
            raise Misfit(f"the board's tree has no {path or f'target for {fragment.name}'}")
        merge(target, fragment.children["__overlay__"], shift, placed)
    keep_boards_phandles(overlay, overlay.children.get("__local_fixups__", Node()), placed)

    # A later overlay may use the labels of this overlay.
    symbols = tree.children.get("__symbols__") or Node("__symbols__", tree)
    labels = overlay.children.get("__symbols__", Node())
    for label in labels.properties:
        if node := placed.get(labels.string(label)):
            symbols.properties[label] = f"{node}\0".encode()
