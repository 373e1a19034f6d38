# SPDX-License-Identifier: GPL-2.0
"""What the SoCs' clock checks share: the tree's assigned clocks, and the rule for a rounded one."""

from collections.abc import Iterable
from dataclasses import dataclass

from treecheck.checks import modes
from treecheck.checks.change import Change
from treecheck.checks.modes import Mode
from treecheck.checks.review import MISCLOCKED, Review
from treecheck.reading.timing import timing_node
from treecheck.reading.tree import Node

# An LVDS lane carries this many bits for each pixel.
BITS = 7
# A clock this near to the mode's gets no hint. panel-doctor has the same tolerance.
TOLERANCE_PERCENT = 1


@dataclass(frozen=True)
class Assignment:
    """One entry of a node's assigned-clocks."""
    node: Node
    index: int

    @property
    def rate(self) -> int:
        """0 if the entry assigns no rate."""
        return sum(self.node.cells("assigned-clock-rates")[self.index:self.index + 1])

    @property
    def parent(self) -> tuple[Node | int, ...]:
        """Empty if the entry assigns no parent."""
        entries = self.node.specifiers("assigned-clock-parents")[self.index:self.index + 1]
        return entries[0] if entries and entries[0][0] else ()

    def set_rate(self, change: Change, hz: int, why: str) -> None:
        rates = self.node.cells("assigned-clock-rates")
        rates += [0] * (self.index + 1 - len(rates))
        rates[self.index] = hz
        change.set_cells(self.node, "assigned-clock-rates", *rates, why=why)


def assignments(ccm: Node, *numbers: int) -> list[Assignment]:
    """The entries for these clocks of the clock controller, in the order in which they apply.

    The controller's own node comes first, and a parent node comes before its children.
    """
    nodes = [ccm, *(node for node in ccm.root.walk() if "assigned-clocks" in node.properties
                    and node is not ccm and not node.disabled_by())]
    return [Assignment(node, index) for node in nodes
            for index, entry in enumerate(node.specifiers("assigned-clocks"))
            if entry in [(ccm, number) for number in numbers]]


def parent_of(ccm: Node, number: int) -> int | None:
    """The number of the clock's assigned parent, or -1 if another controller provides that."""
    parents = [each.parent for each in assignments(ccm, number) if each.parent]
    if not parents:
        return None
    provider, *arguments = parents[-1]
    return arguments[0] if provider is ccm and arguments and isinstance(arguments[0], int) else -1


def rate_of(ccm: Node, numbers: tuple[int, ...]) -> int:
    """The rate that the tree gives a PLL, under any of its clock numbers; 0 if it gives none."""
    return next((each.rate for each in reversed(assignments(ccm, *numbers)) if each.rate), 0)


def set_pll(review: Review, ldb: Node, ccm: Node, numbers: tuple[int, ...], hz: int,
            why: str) -> None:
    """Changes the PLL's rate where the tree assigns it, or else assigns it in the LDB's node."""
    stated = [each for each in assignments(ccm, *numbers) if each.rate]
    # The nodes above the LDB probe before it. The others probe in no known order, so each counts.
    places = [each for each in stated if each.node not in ldb.ancestors() and each.node is not ccm]
    if not stated:
        clocks = ldb.specifiers("assigned-clocks")
        if (ccm, numbers[0]) not in clocks:
            clocks.append((ccm, numbers[0]))
            review.change.set_specifiers(ldb, "assigned-clocks", clocks)
        places = [Assignment(ldb, clocks.index((ccm, numbers[0])))]
    for each in places or stated[-1:]:
        each.set_rate(review.change, hz, why)


def set_clock(review: Review, hz: int, why: str) -> None:
    """Gives the mode this clock: in the tree's timing if that is the mode, else in the panel."""
    node = review.panel.node
    holder = timing_node(node) if modes.uses_own_timing(review) else None
    review.change.set_cells(holder or node, "clock-frequency", hz, why=why)


def refit(review: Review, rates: Iterable[int], why: str) -> int:
    """Writes clock-frequency, to which the driver fits the panel's blanking for 60 Hz.

    Returns the rate that it chose, which is the nearest to the panel's own that the driver accepts.
    Returns 0 if the driver accepts none, or if the mode is the tree's timing, which it never fits.
    """
    if not (own := modes.native(review)) or modes.uses_own_timing(review):
        return 0
    own_hz = own[0].khz * 1000
    for hz in sorted(rates, key=lambda hz: abs(hz - own_hz)):
        if modes.fit(review, hz):
            set_clock(review, hz, why)
            return hz
    return 0


def hint_at_rounding(review: Review, mode: Mode, khz: int, cause: str, mended: bool) -> None:
    if abs(khz - mode.khz) * 100 <= mode.khz * TOLERANCE_PERCENT:
        return
    frames = mode.millihz * khz / mode.khz / 1000
    review.add("clock-rounded", f"The pixel clock is rounded: {cause}, for {frames:.1f} frames a "
               "second.", mended, doubt="" if mended else "its clock is not the mode's")


def judge_rounding(review: Review, mode: Mode, khz: int, cause: str, rates: Iterable[int],
                   why: str) -> bool:
    """For a host that makes khz when asked for the mode, and that makes the rates exactly.

    Returns False if the panel cannot take khz and no clock-frequency mends that. The caller then
    reports the fault, since it may have a remedy of its own.
    """
    # A mode has its clock in whole kilohertz.
    if abs(khz - mode.khz) <= 1:
        return True
    is_taken = modes.takes_clock(review, mode, khz)
    is_refitted = bool(refit(review, rates, why))
    if is_refitted and not is_taken:
        review.mended_in_node("clock-wrong", MISCLOCKED, cause)
    elif is_taken and not (is_refitted and review.converts):
        hint_at_rounding(review, mode, khz, cause, is_refitted)
    return is_taken or is_refitted
