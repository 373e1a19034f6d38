# SPDX-License-Identifier: GPL-2.0
"""What the checks share: the panel, the findings so far, and the change that mends them."""

from dataclasses import dataclass, field

from treecheck.checks.change import Change
from treecheck.reading.edid import Edid
from treecheck.reading.findings import FAULT, weights
from treecheck.reading.models import Model
from treecheck.reading.panel import Panel
from treecheck.reading.tree import Node

# What a fault does to the panel. Each continues the words "The panel".
DARK = "stays dark"
MISCOLOURED = "shows wrong colours"
MISCLOCKED = "gets the wrong clock"


@dataclass(frozen=True)
class Finding:
    # As in Documentation/findings.md. The name alone decides the weight.
    name: str
    cause: str
    # Whether the written change removes it.
    mended: bool = False
    # DARK, MISCOLOURED or MISCLOCKED. Empty where the cause says it, as the driver's words do.
    effect: str = ""
    # For a hint whose evidence has two meanings: the few words that the verdict repeats.
    doubt: str = ""

    @property
    def weight(self) -> str:
        return weights()[self.name]


@dataclass
class Review:
    panel: Panel
    model: Model
    # The panel's node was written for another driver, or another model. The checks then look at
    # that node as the change rewrites it. They look at every other node as the user gave it.
    converts: bool
    edid: Edid | None = None
    change: Change = field(default_factory=Change)
    findings: list[Finding] = field(default_factory=list)
    # What no check has looked at.
    unchecked: list[str] = field(default_factory=list)
    # The nodes on the way to the panel, and their suppliers.
    needed: dict[Node, None] = field(default_factory=dict)

    def weighing(self, weight: str) -> list[Finding]:
        return [finding for finding in self.findings if finding.weight == weight]

    @property
    def faults(self) -> list[Finding]:
        return self.weighing(FAULT)

    def add(self, name: str, cause: str, mended: bool = False, effect: str = "",
            doubt: str = "") -> None:
        """Adds a finding of any weight. A finding that several checks reach is listed once."""
        if all((name, cause) != (known.name, known.cause) for known in self.findings):
            self.findings.append(Finding(name, cause, mended, effect, doubt))

    def fault(self, name: str, effect: str, cause: str, mended: bool = False) -> None:
        self.add(name, cause, mended, effect)

    def doubt(self, name: str, summary: str, explanation: str = "") -> None:
        """A hint at what may be wrong with this tree, though the tree cannot settle it."""
        self.add(name, explanation or f"{summary[0].upper()}{summary[1:]}.", doubt=summary)

    def mended_in_node(self, name: str, effect: str, cause: str) -> None:
        """A fault of the panel's own node. It does not count if that node is being converted."""
        if not self.converts:
            self.fault(name, effect, cause, True)
