# SPDX-License-Identifier: GPL-2.0
"""What the checks share: the panel, the faults found so far, and the change that mends them."""

from dataclasses import dataclass, field

from treecheck.checks.change import Change
from treecheck.reading.edid import Edid
from treecheck.reading.models import Model
from treecheck.reading.panel import Panel
from treecheck.reading.tree import Node

DARK = "stays dark"
MISCOLOURED = "shows wrong colours"
MISCLOCKED = "gets the wrong clock"


@dataclass(frozen=True)
class Fault:
    effect: str
    cause: str
    # Whether the written change removes it.
    mended: bool


@dataclass
class Review:
    panel: Panel
    model: Model
    # The node was written for another driver, or another model. It is then judged as the change
    # rewrites it, and the rest of the tree as it is.
    converts: bool
    edid: Edid | None = None
    change: Change = field(default_factory=Change)
    faults: list[Fault] = field(default_factory=list)
    # What may be wrong with this tree, though the tree cannot settle it.
    doubts: list[str] = field(default_factory=list)
    # What no check has looked at.
    unchecked: list[str] = field(default_factory=list)
    # The nodes on the way to the panel, and their suppliers.
    needed: dict[Node, None] = field(default_factory=dict)

    def fault(self, effect: str, cause: str, mended: bool = False) -> None:
        if all(cause != fault.cause for fault in self.faults):
            self.faults.append(Fault(effect, cause, mended))

    def doubt(self, summary: str, remark: str = "") -> None:
        if summary not in self.doubts:
            self.doubts.append(summary)
        self.change.remark(remark)

    def mended_in_node(self, effect: str, cause: str) -> None:
        """A lack of the panel's own node, which is no fault of one that is being rewritten."""
        if not self.converts:
            self.fault(effect, cause, True)
