# SPDX-License-Identifier: GPL-2.0
"""One run of the check: reads the user's files, checks the tree, and writes the change.

Input that cannot be judged raises SystemExit, with the message for the user.
"""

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
from treecheck.reading.models import EDID_PANEL, model_of
from treecheck.reading.panel import Panel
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
    out: Path = Path()
    boots: bool = False


def present_state(panel: Panel) -> str:
    compatible = panel.node.string("compatible")
    if panel.is_on_host:
        state = f"The tree has no node for it, but keeps its timing in {panel.node}."
    else:
        state = f'Its node is "{compatible}".' if compatible else "Its node has no compatible."
    return (f"{state}\nThe verdict takes the panel's node as the change below rewrites it, and "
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
        adding = ("The check cannot add a panel to this tree either. It writes a new panel's nodes "
                  f"only for these hosts: {new_panel.SOCS}")
    sys.exit(f"{request.tree} has no LVDS panel that the check recognises. If the panel has a "
             f"node, give that as {option('node', '/path')}; if an overlay adds the node, give "
             f"that as {option('overlay', 'file.dtbo')}. {adding}")


def judge(request: Request) -> Report:
    if unknown := [name for name in request.accept if name not in weights()]:
        sys.exit(f"{option('accept', unknown[0])} is not the name of a finding. Give the name that "
                 "stands in brackets at the end of the fault's line")
    if request.panel:
        model_of(request.panel)
    board, overlays = request.tree, list(request.overlays)
    known = edid.read(request.edid) if request.edid else None
    kernel = kernel_of(request.kdir, [board, *overlays])
    tree = load(board, overlays, kernel)

    node = find.node_at(tree, request.node, kernel, board) if request.node else None
    unchanged = None
    if panel := find_panel(tree, node, kernel, board):
        if request.boots:
            unchanged = find.describe(tree.copy().at(str(panel.node)) or panel.node, kernel)
        was = present_state(panel)
        review = examine(panel, choose_model(panel, request.panel), known)
    else:
        was = "The tree has no node for it yet."
        review = add_panel(tree, node, kernel, request, known)

    written = output.write(review, board, overlays, request.out)
    return Report(review, was, written, request.accept, unchanged)
