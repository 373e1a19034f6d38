# SPDX-License-Identifier: GPL-2.0
"""Edits a tree in memory, and keeps the same edits as statements for its source."""

from dataclasses import dataclass, field
from enum import Enum

from treecheck.reading.tree import Node, Placeholder, pack

# A number, a reference, or a macro that the user defines.
Cell = int | Node | str


class Deletion(Enum):
    PROPERTY = "/delete-property/"
    NODE = "/delete-node/"


@dataclass
class Statement:
    # A flag has no bytes, and a list of strings is a tuple.
    value: bytes | tuple[str, ...] | list[Cell] | Deletion
    why: str = ""
    # A deletion that only tidies, so that an overlay may leave it out.
    is_optional: bool = False


@dataclass
class Change:
    statements: dict[Node, dict[str, Statement]] = field(default_factory=dict)
    # The nodes that the change adds, each with the comment that says why.
    new_nodes: dict[Node, str] = field(default_factory=dict)
    # The nodes that had no phandle until the change referred to them.
    unreferenced: set[Node] = field(default_factory=set)
    # What the user must define, each with an example and its meaning.
    macros: dict[str, tuple[str, str]] = field(default_factory=dict)
    # New nodes, and properties of any node, that exist only if the user defines that macro.
    conditions: dict[Node | tuple[Node, str], str] = field(default_factory=dict)
    # What the user must do by hand, since it needs the schematic or the datasheet.
    remarks: list[str] = field(default_factory=list)

    def write(self, node: Node, name: str, statement: Statement) -> None:
        self.statements.setdefault(node, {})[name] = statement

    def set_flag(self, node: Node, name: str, why: str = "") -> None:
        node.properties[name] = b""
        self.write(node, name, Statement(b"", why))

    def set_strings(self, node: Node, name: str, *values: str, why: str = "") -> None:
        node.properties[name] = "".join(f"{value}\0" for value in values).encode()
        self.write(node, name, Statement(values, why))

    def set_cells(self, node: Node, name: str, *cells: Cell, why: str = "") -> None:
        self.unreferenced |= {cell for cell in cells
                              if isinstance(cell, Node) and "phandle" not in cell}
        node.properties[name] = pack(*(cell.phandle() if isinstance(cell, Node) else
                                       cell if isinstance(cell, int) else 0 for cell in cells))
        self.write(node, name, Statement(list(cells), why))

    def set_specifiers(self, node: Node, name: str, entries: list[tuple[Node | int, ...]],
                       why: str = "") -> None:
        self.set_cells(node, name, *(cell for entry in entries for cell in entry), why=why)

    def delete(self, node: Node, *names: str, why: str = "", is_optional: bool = False) -> None:
        """Deletes these properties and children, as far as the node has them."""
        for name in filter(node.__contains__, names):
            child = node.children.pop(name, None)
            node.properties.pop(name, None)
            for gone in child.walk() if child else []:
                self.statements.pop(gone, None)
            self.write(node, name, Statement(Deletion.NODE if child else Deletion.PROPERTY, why,
                                             is_optional))
            why = ""

    def child(self, parent: Node, name: str, why: str = "") -> Node:
        """The parent's child of this name, which is added if it is missing."""
        if name not in parent.children:
            self.new_nodes[Node(name, parent)] = why
            self.statements.setdefault(parent, {})
        return parent.children[name]

    def macro(self, name: str, example: str, meaning: str) -> str:
        self.macros[name] = example, meaning
        return name

    def placeholder(self, tree: Node, name: str, example: str, meaning: str) -> Node:
        """Enables a node of the board that the user will name, in the macro of this name."""
        node = Placeholder(self.macro(name, example, meaning), tree)
        self.set_strings(node, "status", "okay")
        return node

    def port(self, owner: Node, number: int) -> Node:
        """The owner's port with this number, which is added if it is missing."""
        for port in owner.ports():
            if port.cell("reg") == number:
                return port
        holder = owner.children.get("ports", owner)
        self.number_children(holder)
        port = self.child(holder, f"port@{number}")
        self.set_cells(port, "reg", number)
        return port

    def number_children(self, node: Node) -> None:
        for name, cells in ("#address-cells", 1), ("#size-cells", 0):
            if name not in node:
                self.set_cells(node, name, cells)

    def endpoint(self, port: Node) -> Node:
        """The port's endpoint 0, where hosts look for a panel. It is added if it is missing."""
        for endpoint in port.named("endpoint*"):
            if not endpoint.cell("reg"):
                return endpoint
        if not port.named("endpoint*") and "#address-cells" not in port:
            return self.child(port, "endpoint")
        self.number_children(port)
        endpoint = self.child(port, "endpoint@0")
        self.set_cells(endpoint, "reg", 0)
        return endpoint

    def link(self, port: Node, other: Node) -> None:
        ends = self.endpoint(port), self.endpoint(other)
        for end, remote in ends, ends[::-1]:
            self.set_cells(end, "remote-endpoint", remote)

    def remark(self, text: str) -> None:
        if text and text not in self.remarks:
            self.remarks.append(text)
