# SPDX-License-Identifier: GPL-2.0
"""One run of the check: reads the user's files, checks the tree, and writes the change.

Input that cannot be judged raises SystemExit, with the message for the user.
"""

import re
import sys
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from treecheck.checks import new_panel
from treecheck.checks.examine import choose_model, examine, examine_new
from treecheck.checks.review import Review
from treecheck.reading import edid, find
from treecheck.reading.findings import weights
from treecheck.reading.kernel import Kernel, kernel_of
from treecheck.reading.load import load
from treecheck.reading.model_header import ModelHeader
from treecheck.reading.models import EDID_PANEL, model_of
from treecheck.reading.panel import Panel
from treecheck.reading.timing import timing_node
from treecheck.reading.tree import Node
from treecheck.spelling import option
from treecheck.writing import output
from treecheck.writing.report import Report


@dataclass(frozen=True)
class Request:
    """What the user asked for. The manual page explains each field, as an option."""
    tree: Path
    overlays: Sequence[Path] = ()
    node: str = ""
    panel: str = ""
    edid: Path | None = None
    kdir: Path | None = None
    links: int = 0
    accept: Collection[str] = ()
    out: Path | None = None
    boots: bool = False


def present_state(panel: Panel) -> str:
    compatible = panel.node.string("compatible")
    if panel.is_on_host:
        state = f"The tree has no node for it, but keeps its timing in {panel.node}."
    else:
        state = f'Its node is "{compatible}".' if compatible else "Its node has no compatible."
    return (f"{state}\nThe verdict takes the panel's node as the change rewrites it, and "
            "every other node as it is now.")


def find_panel(tree: Node, node: Node | None, kernel: Kernel, board: Path) -> Panel | None:
    if not node:
        return find.choose_panel(tree, kernel, board)
    is_free = new_panel.is_output(node) and not find.keeps_timing_on_host(node) \
        and not any(map(find.looks_like_a_panel, new_panel.sinks(node)))
    return None if is_free else find.panel_at(node, kernel)


def add_panel(tree: Node, node: Node | None, kernel: Kernel, request: Request,
              known: edid.Edid | None) -> Review:
    model = model_of(request.panel or EDID_PANEL)
    links = model.links or request.links or (known.links if known else 1)
    place = node or new_panel.choose_output(tree, links)
    bridge = "" if node else find.hidden_bridge(tree)
    if place and (request.panel or known):
        review = new_panel.add_panel(place, model, known, kernel, links)
        review.change.remark(f"{bridge}." * bool(bridge))
        return examine_new(review)

    if bridge:
        sys.exit(f"{request.tree} has no LVDS panel, but {bridge}")
    if place:
        adding = (f"To add a panel on {place}, give its model as {option('panel')}, or its EDID "
                  f"as {option('edid')}")
    else:
        adding = new_panel.why_no_output(tree)
    sys.exit(f"{request.tree} has no LVDS panel that the check recognises. If the panel has a "
             f"node, give that as {option('node', '/path')}; if an overlay adds the node, give "
             f"that as {option('overlay', 'file.dtbo')}. {adding}")


def path_or_label(typed: str) -> str:
    """Also takes a reference as a source has it, such as &{/panel} or <&panel>."""
    return re.sub(r"^<?&?\{?|\}?>?$", "", typed.strip())


def unordered_timings(panel: Panel) -> Node | None:
    """The display-timings node, if only the order of its children says which is preferred."""
    holders = (node for node in (panel.node, *panel.outputs) if timing_node(node))
    holder = next(holders, Node())
    timings = holder.children.get("display-timings", Node())
    is_by_order = "panel-timing" not in holder and "native-mode" not in timings
    return timings if is_by_order and len(timings.children) > 1 else None


def doubt_the_order(review: Review, timings: Node) -> None:
    review.doubt("timing-order-unknown", "the mode may be another of its display-timings",
                 f"{timings} has no native-mode, so Linux prefers its first timing, but a folder "
                 f"does not keep the order. The check took {next(iter(timings.children))}. Give a "
                 "copy of /sys/firmware/fdt in place of the folder, or add native-mode.")


def check_links_option(review: Review, links: int) -> None:
    """For a panel that the tree has. The option may be left over from the run that added it."""
    if links != (review.model.links or len(review.panel.marked_ports) or 1):
        review.unchecked.append(
            f"{option('links', links)} is not used: it is only for a panel that the check adds, "
            f"and for the project's own overlays. The tree says how {review.panel.node} is linked.")


def judge(request: Request) -> Report:
    if unknown := [name for name in request.accept if name not in weights()]:
        sys.exit(f"{option('accept', unknown[0])} is not the name of a finding. Give the name that "
                 "stands in brackets at the end of the fault's line")
    links = model_of(request.panel or EDID_PANEL).links
    if links and request.links not in (0, links):
        sys.exit(f"{option('links', request.links)} contradicts {request.panel}, which has "
                 f"{links}. Leave it out: it is only for {EDID_PANEL}")
    board, overlays = request.tree, list(request.overlays)
    known = edid.read(request.edid) if request.edid else None
    kernel = kernel_of(request.kdir, [board, *overlays])
    header = ModelHeader(request.panel, request.links)
    tree = load(board, overlays, kernel, header)

    node = find.node_at(tree, path_or_label(request.node), kernel, board) if request.node else None
    unchanged = None
    if panel := find_panel(tree, node, kernel, board):
        if request.boots:
            unchanged = find.describe(tree.copy().at(str(panel.node)) or panel.node, kernel)
        was = present_state(panel)
        unordered = unordered_timings(panel) if board.is_dir() else None
        review = examine(panel, choose_model(panel, request.panel), known)
        if unordered and timing_node(review.panel.node):
            doubt_the_order(review, unordered)
        if request.links and not header.is_used:
            check_links_option(review, request.links)
    else:
        was = "The tree has no node for it yet."
        review = add_panel(tree, node, kernel, request, known)

    written = output.write(review, board, overlays, request.out)
    return Report(review, was, written, request.accept, unchanged)
