# SPDX-License-Identifier: GPL-2.0
"""Finds the LVDS panels of a tree, and the outputs that feed them."""

import sys
from pathlib import Path

from treecheck.reading.hosts import host_of
from treecheck.reading.kernel import Kernel
from treecheck.reading.models import OURS
from treecheck.reading.panel import Panel
from treecheck.reading.timing import stated_mapping, timing_node
from treecheck.reading.tree import Node, matches
from treecheck.spelling import option

# In Allwinner's own trees, this value of lcd_if selects LVDS.
SUNXI_LVDS = 3


def outputs_to(node: Node) -> list[Node]:
    """The nodes that send video to a panel, with those that are enabled first."""
    # A touch screen's panel property only names the panel whose power it follows.
    pointers = [other for other in node.root.walk() for name in other.properties
                if name.endswith("panel") and matches(name, "panel", "*,panel")
                and other.follow(name) is node and "touch" not in other.name]
    outputs = dict.fromkeys([*(end.port_owner() for end in node.incoming()), *node.remotes(),
                             *pointers])
    return sorted(outputs, key=lambda output: bool(output.disabled_by()))


def is_lvds_output(output: Node) -> bool:
    if host := host_of(output):
        return host.only_lvds
    device = output.device()
    # A decoder turns LVDS into a parallel panel's signals.
    return not device.is_compatible("lvds-decoder") and matches(
        f"{output.name} {device.string('compatible')}", "*lvds*", "*ldb*")


def keeps_timing_on_host(node: Node) -> bool:
    if node.cell("lcd_if") == SUNXI_LVDS:
        return bool(host_of(node))
    return (bool(timing_node(node) and host_of(node)) and is_lvds_output(node)
            and not any(map(looks_like_a_panel, node.remotes())))


def looks_like_a_panel(node: Node) -> bool:
    """Some trees leave the compatible for an overlay or the bootloader to fill in."""
    if "compatible" not in node:
        return bool(node.endpoints()) and ("panel" in node.name or "backlight" in node.properties)
    return ("backlight" in node.properties or "panel-timing" in node or "panel" in node.name
            or node.is_compatible("*panel*", *OURS))


def may_be_a_panel(node: Node) -> bool:
    """For a node without a panel's properties: its name and its place in the graph suggest it."""
    return matches(node.name, "*display*", "*lcd*", "*lvds*", "*screen*") and "reg" not in node \
        and node.is_compatible("*,*") and bool(node.remotes()) and not any(
            looks_like_a_panel(remote) or node in remote.remotes(0) and len(remote.ports()) > 1
            for remote in node.remotes())


def describe(node: Node, kernel: Kernel) -> Panel:
    return Panel(node, [node] if keeps_timing_on_host(node) else outputs_to(node), kernel)


def is_surely_lvds(panel: Panel) -> bool:
    """A model's compatible does not say that it is LVDS, but its host's may."""
    return (panel.is_on_host or panel.node.is_compatible(*OURS, "panel-lvds")
            or any(map(is_lvds_output, panel.outputs)) and (
                looks_like_a_panel(panel.node) or all(map(is_lvds_output, panel.outputs))))


def is_lvds(panel: Panel) -> bool:
    """This may look in panel-simple's table, and so may fetch a kernel's source."""
    node = panel.node
    if is_surely_lvds(panel):
        return True
    if "reg" in node and node.parent and "dsi" in node.parent.name:
        return bool(stated_mapping(node))
    if panel.entry:
        return panel.entry.is_lvds
    return looks_like_a_panel(node) and bool(panel.outputs or timing_node(node)) and bool(
        stated_mapping(node) or matches(node.name, "*lvds*"))


def candidates(tree: Node, kernel: Kernel) -> list[Panel]:
    return [describe(node, kernel) for node in tree.walk() if keeps_timing_on_host(node)
            or (looks_like_a_panel(node) or may_be_a_panel(node)) and not host_of(node)]


def find_panels(tree: Node, kernel: Kernel) -> list[Panel]:
    return list(filter(is_lvds, candidates(tree, kernel)))


def is_wired(panel: Panel) -> bool:
    return bool(panel.outputs) and not panel.node.disabled_by() \
        and not panel.outputs[0].disabled_by()


def choices(panels: list[Panel]) -> list[str]:
    return [f"  {option('node', panel.node)}  ({panel.node.device().string('compatible')})"
            for panel in panels]


def node_at(tree: Node, path: str, kernel: Kernel, file: Path) -> Node:
    """By its path or its label."""
    label = tree.children.get("__symbols__", Node()).string(path.lstrip("&"))
    if not (node := tree.at(label or path)) or node is tree:
        sys.exit("\n".join([f"{file} has no node {path}", *choices(find_panels(tree, kernel))]))
    return node


def panel_at(node: Node, kernel: Kernel) -> Panel:
    panel = describe(node, kernel)
    if not panel.is_on_host and (host_of(node) or not node.endpoints() and not panel.outputs
                                 and not looks_like_a_panel(node) and not timing_node(node)):
        sys.exit("\n".join([f"{node} is no panel: give {option('node')} the panel's own path",
                            *choices(find_panels(node.root, kernel))]))
    return panel


def choose_panel(tree: Node, kernel: Kernel, file: Path) -> Panel | None:
    found = candidates(tree, kernel)
    panels = list(filter(is_surely_lvds, found))
    if not any(is_wired(panel) or panel.node.is_compatible(*OURS) for panel in panels):
        panels = list(filter(is_lvds, found))

    # Trees often describe panels that a board only might have.
    ours = [panel for panel in panels if panel.node.is_compatible(*OURS)]
    enabled = [panel for panel in panels if not panel.node.disabled_by()]
    likely = [panel for panel in ours if panel in enabled] or list(filter(is_wired, panels)) \
        or enabled or ours or panels
    if len(likely) > 1:
        sys.exit("\n".join([f"{file} has {len(panels)} LVDS panels. Choose one:",
                            *choices(panels)]))
    return likely[0] if likely else None


def hidden_bridge(tree: Node) -> str:
    """Advice for a vendor's tree that describes a DSI-to-LVDS bridge as a DSI panel, if it does."""
    for node in tree.walk():
        is_dsi = node.parent and "dsi" in node.parent.name
        if is_dsi and timing_node(node) and not node.disabled_by():
            return (f'{node} is a DSI "panel" with a timing of its own. If the screen has an LVDS '
                    "cable, that node stands for a DSI-to-LVDS bridge, which no panel driver can "
                    "follow. Read the chip's name on the board, and give it a node of its own for "
                    "its own driver (see Documentation/hosts.md). Then give that node as "
                    f"{option('node')}, with {option('panel')}")
    return ""
