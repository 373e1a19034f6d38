# SPDX-License-Identifier: GPL-2.0
"""Reads the edits back from a file that source.py has written, and looks for them in a tree."""

import re
from dataclasses import dataclass

from treecheck.reading.tree import Node
from treecheck.writing.source import NEW_LABEL, quoted

# A node's block, and the statements directly in that block.
BLOCK = re.compile(r"^&\{(.*)\} \{\n((?:.*\n)*?)\};$", re.M)
PROPERTY = re.compile(r"^\t([^\s/]+)(?: = (.*))?;$", re.M)
# An empty child is no edit: it only puts a label on a node that the board has.
CHILD = re.compile(r"^\t(?:\w+: )?([^\s/]+) \{$(?!\n\t\};)", re.M)
DELETION = re.compile(r"^\t/delete-\w+/ (\S+);$", re.M)
NUMBER = re.compile(r"(?<=[< ])\d+(?=[ >])")


@dataclass(frozen=True)
class Edit:
    path: str
    name: str
    # As the source has it. Empty for a flag or a child, and None for a deletion.
    value: str | None

    @property
    def subject(self) -> tuple[str, str, bool]:
        """The same for two edits of which either takes the other's place."""
        return self.path, self.name, self.value is None

    def shows_in(self, tree: Node) -> bool:
        """It errs towards yes: of a list of cells, it compares only the numbers."""
        if not (node := tree.at(self.path)):
            return False
        if self.value is None:
            return self.name not in node
        if self.value.startswith('"'):
            return self.value == ", ".join(map(quoted, node.strings(self.name)))
        # A reference to a new node proves nothing, but adding that node is an edit too.
        if self.name not in node or f"&{NEW_LABEL}" in self.value:
            return False
        numbers = NUMBER.findall(self.value) if self.value.startswith("<") else []
        return {*map(int, numbers)} <= {*node.cells(self.name)}


def edits_in(text: str) -> list[Edit]:
    edits = []
    for path, body in BLOCK.findall(text):
        edits += [Edit(path, name, value) for name, value in PROPERTY.findall(body)]
        edits += [Edit(path, name, "") for name in CHILD.findall(body)]
        edits += [Edit(path, name, None) for name in DELETION.findall(body)]
    return edits
