# SPDX-License-Identifier: GPL-2.0
"""Judges a board's tree, and writes the change that it needs. targets.mk has the command."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

from treecheck.checks import new_panel
from treecheck.checks.examine import choose_model, examine, examine_new
from treecheck.checks.review import Review
from treecheck.paths import OUT, TOP
from treecheck.reading import edid, find
from treecheck.reading.kernel import Kernel, kernel_of
from treecheck.reading.load import load
from treecheck.reading.models import EDID_PANEL, model_of
from treecheck.reading.panel import Panel
from treecheck.reading.tree import Node
from treecheck.text import printable_lines
from treecheck.writing import output, report

NEW = "The tree has no node for it yet."


def present_state(panel: Panel) -> str:
    compatible = panel.node.string("compatible")
    if panel.is_on_host:
        state = f"The tree has no node for it, but keeps its timing in {panel.node}."
    else:
        state = f'Its node is "{compatible}".' if compatible else "Its node has no compatible."
    return f"{state}\nThe verdict assumes the change to this node, but none to any other."


def find_panel(tree: Node, node: Node | None, kernel: Kernel, board: Path) -> Panel | None:
    if not node:
        return find.choose_panel(tree, kernel, board)
    is_free = new_panel.is_output(node) and not find.keeps_timing_on_host(node) \
        and not any(map(find.looks_like_a_panel, new_panel.sinks(node)))
    return None if is_free else find.panel_at(node, kernel)


def add_panel(tree: Node, node: Node | None, kernel: Kernel, asked: argparse.Namespace,
              known: edid.Edid | None) -> Review:
    model = model_of(asked.panel or EDID_PANEL)
    if (stated := os.environ.get("LINKS", "")) not in ("", "1", "2"):
        sys.exit("LINKS is 1 or 2")
    links = model.links or int(stated or (known.links if known else 1))
    place = node or new_panel.choose_output(tree, links)
    bridge = "" if node else find.hidden_bridge(tree)
    if place and (asked.panel or known):
        review = new_panel.add_panel(place, model, known, kernel, links)
        review.change.remark(f"{bridge}." * bool(bridge))
        return examine_new(review)

    if bridge:
        sys.exit(f"{asked.dtb} has no LVDS panel, but {bridge}")
    adding = f"To add one on {place}, give its PANEL= or its EDID=" if place else \
        f"Nor has it an output that nodes are written for: {new_panel.SOCS}"
    sys.exit(f"{asked.dtb} has no LVDS panel that can be told as one. If it has one, give its path "
             f"as NODE=/path; if an overlay adds it, give that as OVERLAY=file.dtbo. {adding}")


def boot(review: Review, unchanged: Panel) -> None:
    if subprocess.run([TOP / "scripts/install-packages.sh", "boards"]).returncode:
        sys.exit(1)
    # Only now may what this imports be installed.
    from treecheck.boot import demo
    demo.boot(review, unchanged)


def judge(asked: argparse.Namespace) -> int:
    """Returns the exit status."""
    if not asked.dtb:
        sys.exit("The check needs a board's tree: add DTB=board.dtb")
    if asked.panel:
        model_of(asked.panel)
    board = Path(os.path.expanduser(asked.dtb))
    overlays = [Path(os.path.expanduser(name)) for name in
                ([asked.overlay] if os.path.exists(asked.overlay) else asked.overlay.split())]
    known = edid.read(Path(os.path.expanduser(asked.edid))) if asked.edid else None
    kernel = kernel_of(asked.kdir, [board, *overlays])
    tree = load(board, overlays, kernel)

    node = find.node_at(tree, asked.node, kernel, board) if asked.node else None
    unchanged = None
    if panel := find_panel(tree, node, kernel, board):
        if asked.boot:
            unchanged = find.describe(tree.copy().at(str(panel.node)) or panel.node, kernel)
        was = present_state(panel)
        review = examine(panel, choose_model(panel, asked.panel), known)
    else:
        was, review = NEW, add_panel(tree, node, kernel, asked, known)

    written = output.write(review, board, overlays, OUT)
    report.say(report.findings(review, was, written, bool(unchanged)))
    if unchanged:
        report.say([f"\nBefore the boot: {report.verdict(review, written.file)}"])
        boot(review, unchanged)
    report.say([f"\nVerdict: {report.verdict(review, written.file)}"])
    return int(bool(review.faults))


def main() -> int | str:
    """Returns the exit status, or why it stopped."""
    parser = argparse.ArgumentParser(description=__doc__)
    for name in "dtb", "overlay", "node", "panel", "edid", "kdir":
        parser.add_argument(f"--{name}", default="", help=f"as make's {name.upper()}=")
    parser.add_argument("--boot", action="store_true", help="then boot the panel's nodes in QEMU")
    try:
        return judge(parser.parse_args())
    except SystemExit as stop:
        return printable_lines(stop.code) if isinstance(stop.code, str) else stop.code or 0
    except KeyboardInterrupt:
        print("Interrupted", file=sys.stderr)
        return 130
    except RecursionError:
        return "The tree's suppliers or ports lead on through hundreds of nodes, as no board's do"
    except BrokenPipeError:
        os._exit(1)
    except OSError as error:
        return printable_lines(f"{error.filename or 'The check failed'}: {error.strerror}")


if __name__ == "__main__":
    sys.exit(main())
