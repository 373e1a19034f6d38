# SPDX-License-Identifier: GPL-2.0
"""Keeps the level at which reset-gpios lets the panel run, whatever else changes in its node."""

from treecheck.checks.review import Review
from treecheck.reading.models import least_delay_ms
from treecheck.reading.tree import Node

ROCKCHIPS_DELAYS = ("reset-delay-ms", "init-delay-ms")


def is_written_for_panel_lvds(node: Node) -> bool:
    return all(name in node for name in ("panel-timing", "data-mapping", "width-mm", "height-mm")) \
        and "bus-format" not in node and "prepare-delay-ms" not in node


def states_level(node: Node) -> bool:
    return any(name in node for name in ROCKCHIPS_DELAYS) != is_written_for_panel_lvds(node)


def runs_high(node: Node) -> bool:
    """With our driver, by the table in Documentation/device-tree.md."""
    return not states_level(node) \
        or node.is_active_low(node.gpio("reset-")) != is_written_for_panel_lvds(node)


def ran_high(node: Node, converts: bool) -> bool:
    """With the driver that the node is written for."""
    if converts and node.is_compatible("panel-lvds", "sunxi-lvds"):
        return not node.is_active_low(node.gpio("reset-"))
    return runs_high(node)


def keep_level(review: Review, was_high: bool) -> None:
    node, change = review.panel.node, review.change
    name = node.gpio("reset-")
    is_guess = review.converts and node.is_active_low(name) and not states_level(node)
    if not node.follow(name) or runs_high(node) == was_high and not is_guess:
        return

    why = f"So that the panel still runs with its reset pin {'high' if was_high else 'low'}."
    # Neither of these adds a wait.
    if is_written_for_panel_lvds(node):
        change.set_cells(node, "prepare-delay-ms", least_delay_ms("vdd_rise"), why=why)
    if not states_level(node):
        change.set_cells(node, "init-delay-ms", 0, why=why)

    provider, *arguments = node.specifiers(name)[0]
    if runs_high(node) != was_high and len(arguments) > 1:
        change.set_cells(node, name, provider, *arguments[:-1],
                         node.cells(name)[len(arguments)] ^ 1, why=why)
