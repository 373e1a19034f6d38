# SPDX-License-Identifier: GPL-2.0
"""Writes a change as an overlay, which can delete nothing, and refers to a node by its label."""

import re
from dataclasses import replace

from treecheck.checks.change import Cell, Change, Deletion, Statement
from treecheck.reading.tree import REFERENCES, Node, Placeholder, matches
from treecheck.text import listed
from treecheck.writing.source import Source, as_path


def restated(node: Node, name: str) -> Statement:
    """Turns a property of the tree back into a statement, guessing its type from its bytes."""
    value = node.properties[name]
    if value and matches(name, *REFERENCES) and not len(value) % 4:
        return Statement([cell for entry in node.specifiers(name) for cell in entry])
    if re.fullmatch(rb"([ -~]+\0)+", value) and (len(value) != 4 or name == "label"):
        return Statement(tuple(node.strings(name)))
    cells: list[Cell] = [*node.cells(name)]
    return Statement(cells if value and not len(value) % 4 else value)


def outside_tree(name: str, parent: Node) -> Node:
    """A new node that the tree in memory does not get, since only the overlay has it."""
    node = Node(name, parent)
    del parent.children[name]
    return node


class OverlaySource(Source):
    def __init__(self, change: Change, panel: Node) -> None:
        self.change = replace(change, new_nodes=dict(change.new_nodes), statements={
            node: dict(statements) for node, statements in change.statements.items()})
        # Deletions that the user must make in the source.
        self.impossible: list[str] = []
        # The panel's node once the overlay is applied.
        self.panel = panel
        if any(map(self.deletions, panel.walk())):
            self.replace_panel(panel)
        self.avoid_deletions(panel.root)

        symbols = panel.root.children.get("__symbols__", Node())
        self.symbols = {symbols.string(label): label for label in reversed(symbols.properties)
                        if re.fullmatch(r"[A-Za-z_]\w*", label, re.A)}
        # The user gives each pin by its controller's label, which the overlay looks up in the tree.
        self.lacks_labels = bool(change.macros) and not self.symbols
        # The labels and the bare phandles that the overlay needs of the board's tree.
        self.used_labels: dict[str, None] = {}
        self.numbered: dict[Node, None] = {}
        super().__init__(self.change)

    def deletions(self, node: Node) -> list[str]:
        return [name for name, statement in self.change.statements.get(node, {}).items()
                if isinstance(statement.value, Deletion)]

    def add_node(self, name: str, parent: Node, why: str = "") -> Node:
        node = outside_tree(name, parent)
        self.change.new_nodes[node] = why
        self.change.statements.setdefault(parent, {})
        return node

    def replace_panel(self, old: Node) -> None:
        change, root = self.change, old.root
        self.panel = self.add_node(root.free_name("lvds-panel"), root, "An overlay cannot delete "
                                   f"from {old}, so this node takes its place.")
        twins = {old: self.panel}
        for node in old.walk():
            if node.parent and node is not old:
                twins[node] = self.add_node(node.name, twins[node.parent],
                                            change.new_nodes.pop(node, ""))
            written = change.statements.pop(node, {})
            twins[node].properties = node.properties
            change.statements[twins[node]] = {
                name: written.get(name) or restated(node, name) for name in node.properties
                if name != "phandle" and (name != "reg" or node is not old)}
        change.write(old, "status", Statement(("disabled",)))

        for node in root.walk():
            for name in node.properties:
                if node not in twins and node.follow(name) in twins \
                        and matches(name, "remote-endpoint", "panel", "*,panel"):
                    change.write(node, name, restated(node, name))
        for statements in change.statements.values():
            for name, statement in statements.items():
                if isinstance(statement.value, list):
                    statements[name] = replace(statement, value=[
                        twins.get(cell, cell) if isinstance(cell, Node) else cell
                        for cell in statement.value])

    def avoid_deletions(self, root: Node) -> None:
        for node, statements in list(self.change.statements.items()):
            for name in self.deletions(node):
                if name.endswith("-supply"):
                    statements[name] = Statement([self.add_idle_supply(root)])
                elif not statements.pop(name).is_optional:
                    self.impossible.append(f"{name} from {node}")
            if not statements and all(new.parent is not node for new in self.change.new_nodes):
                del self.change.statements[node]

    def add_idle_supply(self, root: Node) -> Node:
        node = self.add_node(root.free_name("regulator-none"), root, "An overlay cannot delete a "
                             "supply, so this regulator, which switches nothing, takes its place.")
        self.change.statements[node] = {"compatible": Statement(("regulator-fixed",)),
                                        "regulator-name": Statement((node.name,)),
                                        "regulator-always-on": Statement(b"")}
        return node

    def needs_label(self, node: Node) -> bool:
        """A node of the board gets a label only if it has no phandle.

        A label gives the node a new phandle, and so would cut the references to its old phandle.
        """
        return super().needs_label(node) or node in self.change.unreferenced \
            and str(node) not in self.symbols and not isinstance(node, Placeholder)

    def reference(self, node: Node) -> str:
        if node in self.labels or isinstance(node, Placeholder):
            return super().reference(node)
        if label := self.symbols.get(str(node)):
            self.used_labels[f"&{label}"] = None
            return f"&{label}"
        self.numbered[node] = None
        return f"{node.phandle():#x} /* {str(node).replace('*/', '* /')} */"

    def preamble(self) -> str:
        return "\n".join(["/dts-v1/;\n/plugin/;\n", *(
            f"{self.target(node.parent)} {{\n\t{label}: {as_path(node.name)} {{\n\t}};\n}};\n"
            for node, label in self.labels.items()
            if node not in self.change.new_nodes and node.parent)]) * bool(self.change.statements)

    def conditions(self) -> list[str]:
        """What the user must know before applying the overlay."""
        # Writing the edits collects the labels and phandles that they use.
        self.edits()
        notes = [f"An overlay cannot delete {what}: do that in the source that has it."
                 for what in self.impossible]
        if self.used_labels:
            notes.append(f"It refers to {listed(self.used_labels)}, so the board's tree must "
                         "be built with dtc -@.")
        if self.lacks_labels:
            notes.append("Your pins need labels, and the tree has none. Build the tree with "
                         "dtc -@, and check that build for an overlay that fits it.")
        elif self.numbered:
            notes.append(f"The tree has no label for {listed(self.numbered)}, so the overlay uses "
                         "phandles, and fits only this very build of the tree.")
        return notes
