# SPDX-License-Identifier: GPL-2.0
"""What a tree assigns to its clocks, and which clocks a panel takes."""

from collections.abc import Iterable
from dataclasses import dataclass

from treecheck.checks import modes
from treecheck.checks.change import Change
from treecheck.checks.modes import Mode
from treecheck.checks.review import Review
from treecheck.reading.tree import Node

# An LVDS lane carries this many bits for each pixel.
BITS = 7


@dataclass(frozen=True)
class Assignment:
    """One entry of a node's assigned-clocks."""
    node: Node
    index: int

    @property
    def rate(self) -> int:
        return sum(self.node.cells("assigned-clock-rates")[self.index:self.index + 1])

    @property
    def parent(self) -> tuple[Node | int, ...]:
        """Empty if it has none."""
        entries = self.node.specifiers("assigned-clock-parents")[self.index:self.index + 1]
        return entries[0] if entries and entries[0][0] else ()

    def set(self, change: Change, name: str, value: tuple[Node | int, ...], why: str) -> None:
        entries: list[tuple[Node | int, ...]] = self.node.specifiers(name) \
            if name.endswith("parents") else [(rate,) for rate in self.node.cells(name)]
        entries += [(0,)] * (self.index + 1 - len(entries))
        entries[self.index] = value
        change.set_specifiers(self.node, name, entries, why)


def assignments(ccm: Node, *numbers: int) -> list[Assignment]:
    """In the order in which they take effect: the controller's, then parents before children."""
    nodes = [ccm, *(node for node in ccm.root.walk() if "assigned-clocks" in node.properties
                    and node is not ccm and not node.disabled_by())]
    return [Assignment(node, index) for node in nodes
            for index, entry in enumerate(node.specifiers("assigned-clocks"))
            if entry in [(ccm, number) for number in numbers]]


def add_assignment(change: Change, node: Node, ccm: Node, number: int) -> Assignment:
    entries = node.specifiers("assigned-clocks")
    if (ccm, number) not in entries:
        entries.append((ccm, number))
        change.set_specifiers(node, "assigned-clocks", entries)
    return Assignment(node, entries.index((ccm, number)))


def parent_of(ccm: Node, number: int) -> int | None:
    """The number of the clock that is assigned as its parent; -1 for another controller's."""
    parents = [each.parent for each in assignments(ccm, number) if each.parent]
    if not parents:
        return None
    provider, *arguments = parents[-1]
    return arguments[0] if provider is ccm and arguments and isinstance(arguments[0], int) else -1


def is_near(review: Review, mode: Mode, khz: int) -> bool:
    """Whether the panel may be taken to follow this clock, with the mode's blanking."""
    return modes.takes_clock(review, mode, khz)


def refit(review: Review, rates: Iterable[int], why: str) -> bool:
    """Writes the rate that is nearest to the panel's own as clock-frequency, if any will do."""
    own = modes.native(review)
    if not own or modes.uses_own_timing(review):
        return False
    for hz in sorted(rates, key=lambda hz: abs(hz - own[0].khz * 1000) if own else 0):
        if modes.fit(review, hz):
            review.change.set_cells(review.panel.node, "clock-frequency", hz, why=why)
            return True
    return False
