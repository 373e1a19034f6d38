# SPDX-License-Identifier: GPL-2.0
"""Finds the LVDS panels of a tree, and the outputs that feed them."""

import sys
from pathlib import Path

from treecheck import panel_simple
from treecheck.hosts import host_of
from treecheck.models import OURS
from treecheck.panel import Panel
from treecheck.timing import stated_mapping, timing_node
from treecheck.tree import Node, matches

# The value of lcd_if in Allwinner's own trees.
SUNXI_LVDS = 3


def outputs_to(node: Node) -> list[Node]:
    ends = [*node.incoming(),
            *filter(None, (end.follow("remote-endpoint") for end in node.endpoints()))]
    pointers = [other for other in node.root.walk() for name in other.properties
                if matches(name, "panel", "*,panel") and other.follow(name) is node]
    outputs = list(dict.fromkeys([*(end.port_owner() for end in ends), *pointers]))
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
    remotes = filter(None, (end.follow("remote-endpoint") for end in node.endpoints()))
    return (bool(timing_node(node) and host_of(node)) and is_lvds_output(node)
            and not any(looks_like_a_panel(remote.port_owner()) for remote in remotes))


def looks_like_a_panel(node: Node) -> bool:
    """Some trees leave the compatible for an overlay or the bootloader to fill in."""
    if "compatible" not in node:
        return "panel" in node.name and bool(node.endpoints())
    return ("backlight" in node.properties or "panel-timing" in node or "panel" in node.name
            or node.is_compatible("*panel*"))


def describe(node: Node, kernel: Path) -> Panel:
    if keeps_timing_on_host(node):
        return Panel(node, [node])
    table = panel_simple.table(kernel)
    entries = (table[name] for name in node.strings("compatible") if name in table)
    # panel-simple may have learnt the model later, but such a node describes it in full.
    is_whole = node.is_compatible(*OURS) or node.is_compatible("panel-lvds") and timing_node(node)
    return Panel(node, outputs_to(node), None if is_whole else next(entries, None))


def is_lvds(panel: Panel) -> bool:
    """A vendor's compatible says nothing, but the node's properties and its host do."""
    node = panel.node
    if (panel.is_on_host or node.is_compatible(*OURS, "panel-lvds")
            or panel.entry and panel.entry.is_lvds or any(map(is_lvds_output, panel.outputs))):
        return True
    return bool(panel.outputs or timing_node(node)) and not panel.entry and bool(
        stated_mapping(node) or matches(node.name, "*lvds*"))


def find_panels(tree: Node, kernel: Path) -> list[Panel]:
    known = {*OURS, *panel_simple.table(kernel)}
    candidates = (describe(node, kernel) for node in tree.walk()
                  if looks_like_a_panel(node) and not host_of(node) or keeps_timing_on_host(node)
                  or known.intersection(node.strings("compatible")))
    return list(filter(is_lvds, candidates))


def choose_panel(tree: Node, path: str, kernel: Path, file: Path) -> Panel:
    panels = find_panels(tree, kernel)
    choices = [f"  NODE={panel.node}  ({panel.node.device().string('compatible')})"
               for panel in panels]
    if path:
        label = tree.children.get("__symbols__", Node()).string(path.lstrip("&"))
        if not (node := tree.at(label or path)) or node is tree:
            sys.exit("\n".join([f"{file} has no node {path}", *choices]))
        panel = describe(node, kernel)
        if not panel.is_on_host and (host_of(node) or not node.endpoints() and not panel.outputs
                                     and not looks_like_a_panel(node) and not timing_node(node)):
            sys.exit("\n".join([f"{node} is no panel: give NODE= the panel's own path", *choices]))
        return panel

    # Trees often describe panels that a board only might have.
    ours = [panel for panel in panels if panel.node.is_compatible(*OURS)]
    enabled = [panel for panel in panels if not panel.node.disabled_by()]
    wired = [panel for panel in enabled if panel.outputs and not panel.outputs[0].disabled_by()]
    likely = [panel for panel in ours if panel in enabled] or wired or enabled or ours or panels
    if not likely:
        sys.exit(f"{file} has no LVDS panel that can be told as one. If it has one, give its path "
                 "as NODE=/path; if an overlay adds it, give that as OVERLAY=file.dtbo")
    if len(likely) > 1:
        sys.exit("\n".join([f"{file} has {len(panels)} LVDS panels. Choose one:", *choices]))
    return likely[0]
