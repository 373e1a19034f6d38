# SPDX-License-Identifier: GPL-2.0
"""Keeps the level at which reset-gpios lets the panel run, whatever else changes in its node."""

from treecheck.checks.review import Review
from treecheck.reading.models import EDID_PANEL, least_delay_ms
from treecheck.reading.probe import alone, probe
from treecheck.reading.tree import Node

# With either of these, a node looks written for Rockchip's driver, which runs a panel at logical 0.
ROCKCHIPS_DELAYS = ("reset-delay-ms", "init-delay-ms")


def runs_at(node: Node) -> str:
    """With our driver: "logical 0", "logical 1", or "high" if the node does not state a level."""
    return probe(alone(node), EDID_PANEL).reset_runs_at if node.gpio("reset-") else ""


def runs_high(node: Node) -> bool:
    """Whether the pin is high on the wire while our driver runs the panel."""
    flagged_low = node.is_active_low(node.gpio("reset-"))
    return {"logical 0": flagged_low, "logical 1": not flagged_low}.get(runs_at(node), True)


def ran_high(node: Node, converts: bool) -> bool:
    """The same, with the driver that the node is written for."""
    if converts and node.is_compatible("panel-lvds", "sunxi-lvds"):
        return not node.is_active_low(node.gpio("reset-"))
    return runs_high(node)


def keep_level(review: Review, was_high: bool) -> None:
    node, change = review.panel.node, review.change
    name = node.gpio("reset-")
    is_guess = review.converts and node.is_active_low(name) and runs_at(node) == "high"
    if not node.follow(name) or runs_high(node) == was_high and not is_guess:
        return

    # These two properties state that the panel runs at logical 0, and neither adds a wait.
    why = f"So that the panel still runs with its reset pin {'high' if was_high else 'low'}."
    if not any(delay in node for delay in ROCKCHIPS_DELAYS):
        change.set_cells(node, "init-delay-ms", 0, why=why)
        why = ""
    if runs_at(node) != "logical 0":
        change.set_cells(node, "prepare-delay-ms", least_delay_ms("vdd_rise"), why=why)

    provider, *arguments = node.specifiers(name)[0]
    if runs_high(node) != was_high and len(arguments) > 1:
        change.set_cells(node, name, provider, *arguments[:-1],
                         node.cells(name)[len(arguments)] ^ 1, why=why)
