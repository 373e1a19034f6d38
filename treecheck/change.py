# SPDX-License-Identifier: GPL-2.0
"""Edits a tree in memory, and keeps the same edits as lines for the end of the board's .dts."""

import textwrap
from collections.abc import Iterator, Sequence

from treecheck.tree import Node, pack

WIDTH = 96


def comment(text: str, depth: int) -> list[str]:
    indent = "\t" * depth
    # Text from the tree must not end the comment.
    lines = textwrap.wrap(text.replace("*/", "* /"), WIDTH - 8 * depth - 6,
                          break_on_hyphens=False, break_long_words=False)
    if len(lines) <= 1:
        return [f"{indent}/* {line} */" for line in lines]
    return [f"{indent}/*", *(f"{indent} * {line}" for line in lines), f"{indent} */"]


class Change:
    def __init__(self) -> None:
        # For each node and name, a statement and its reason.
        self.statements: dict[Node, dict[str, tuple[str, str]]] = {}
        self.new_nodes: dict[Node, str] = {}
        # What takes the schematic or the datasheet.
        self.remarks: list[str] = []

    def write(self, node: Node, name: str, statement: str, why: str) -> None:
        self.statements.setdefault(node, {})[name] = statement, why

    def set_flag(self, node: Node, name: str, why: str = "") -> None:
        node.properties[name] = b""
        self.write(node, name, f"{name};", why)

    def set_strings(self, node: Node, name: str, *values: str, why: str = "") -> None:
        node.properties[name] = "".join(f"{value}\0" for value in values).encode()
        quoted = ", ".join(f'"{value}"' for value in values)
        self.write(node, name, f"{name} = {quoted};", why)

    def set_cells(self, node: Node, name: str, *cells: int | Node, why: str = "") -> None:
        node.properties[name] = pack(*(cell if isinstance(cell, int) else cell.phandle()
                                       for cell in cells))
        words = (str(cell) if isinstance(cell, int) else f"&{{{cell}}}" for cell in cells)
        self.write(node, name, f"{name} = <{' '.join(words)}>;", why)

    def delete(self, node: Node, *names: str, why: str = "") -> None:
        """Those of the properties and children that it has."""
        for name in filter(node.__contains__, names):
            kind = "node" if node.children.pop(name, None) else "property"
            node.properties.pop(name, None)
            self.write(node, name, f"/delete-{kind}/ {name};", why)
            why = ""

    def child(self, parent: Node, name: str, why: str = "") -> Node:
        """Adds it if it is missing."""
        if name not in parent.children:
            self.new_nodes[Node(name, parent)] = why
            self.statements.setdefault(parent, {})
        return parent.children[name]

    def remark(self, text: str) -> None:
        if text and text not in self.remarks:
            self.remarks.append(text)

    def body(self, node: Node, depth: int) -> Iterator[str]:
        indent = "\t" * depth
        # dtc wants the properties before anything about nodes.
        statements = sorted(self.statements.get(node, {}).values(),
                            key=lambda entry: entry[0].startswith("/delete-node/"))
        for statement, why in statements:
            yield from comment(why, depth)
            yield indent + statement
        for index, child in enumerate(filter(self.new_nodes.__contains__, node.children.values())):
            if statements or index:
                yield ""
            yield from comment(self.new_nodes[child], depth)
            yield f"{indent}{child.name} {{"
            yield from self.body(child, depth + 1)
            yield f"{indent}}};"

    def edits(self) -> str:
        return "\n".join("\n".join([f"&{{{node}}} {{", *self.body(node, 1), "};\n"])
                         for node in self.statements if node not in self.new_nodes)

    def source(self, heading: Sequence[str] = ()) -> str:
        def comments(texts: Sequence[str]) -> str:
            return "".join(f"{line}\n" for text in texts for line in comment(text, 0))

        return "\n".join(filter(None, [comments(heading), self.edits(), comments(self.remarks)]))
