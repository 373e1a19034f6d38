# SPDX-License-Identifier: GPL-2.0
"""main PANEL DTB NODE OVERLAY: judges a board's tree, and writes the change that it needs."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from qemu.machine import OUT, build
from treecheck import trial
from treecheck.emulate import Copy
from treecheck.examine import add_trial, choose_model, examine
from treecheck.find import choose_panel
from treecheck.load import load
from treecheck.panel import Panel
from treecheck.report import report
from treecheck.review import Review

KERNEL = "6.12-arm"
SOURCE = OUT / KERNEL / "source"
AS_IT_IS, CHANGED = "as it is", "changed"


def present_state(panel: Panel) -> str:
    if panel.is_on_host:
        return f"The tree has no node for it, but keeps its timing in {panel.node}."
    compatible = panel.node.string("compatible")
    said = f'is "{compatible}"' if compatible else "has no compatible"
    return f"Its node {said}{f', for {panel.driver}' if panel.driver else ''}."


def write_change(review: Review, board: Path, overlays: list[Path], folder: Path) -> Path:
    heading = [f"For the end of {board.stem}.dts, from make demo."]
    if overlays and review.change.edits():
        review.change.remark(
            f"The change follows {' and '.join(file.name for file in overlays)}. Where it edits a "
            "node that comes from there, make that edit in the overlay's source.")
    heading += [f"Not mended here: {fault.cause}." for fault in review.faults if not fault.mended]
    file = folder / f"{board.stem}-panel.dtsi"
    file.write_text(review.change.source(heading), encoding="utf-8", errors="replace")
    return file


def judge(asked: str, dtb: str, node: str, overlay: str, folder: Path = OUT) -> int:
    """Returns the exit status."""
    board = Path(dtb).expanduser()
    overlays = [Path(name).expanduser()
                for name in ([overlay] if os.path.exists(overlay) else overlay.split())]
    panel = choose_panel(load(board, overlays, SOURCE), node, SOURCE, board)
    model, was, driver = choose_model(panel, asked), present_state(panel), panel.driver

    # The copy is made now, since the checks edit the tree.
    setups: dict[str, tuple[Copy, trial.Setup]] = {}
    if driver or panel.node.is_compatible(model.compatible):
        setups[driver or AS_IT_IS] = trial.prepare(panel, model, driver)
    review = examine(panel, model)
    changed = trial.prepare(review.panel, model)
    # Stand-ins would light a tree that is dark.
    if review.faults:
        setups.pop(AS_IT_IS, None)
    if AS_IT_IS not in setups or setups[AS_IT_IS][1] != changed[1]:
        setups[CHANGED] = changed

    with ThreadPoolExecutor() as pool:
        results = [pool.submit(setup.boot, KERNEL) for _, setup in setups.values()]
    trials = {title: trial.Trial(setups[title][0], result.result())
              for title, result in zip(setups, results)}
    # A warning from mainline's driver is no failure of ours.
    for title in trials.keys() - {driver}:
        trials[title].result.require()
    add_trial(review, list(trials.values())[-1])

    file = write_change(review, board, overlays, folder)
    name = str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)
    print("\n".join(report(review, was, trials, AS_IT_IS if AS_IT_IS in trials else CHANGED, name)))
    return int(bool(review.faults))


def main(asked: str, dtb: str, node: str, overlay: str) -> None:
    if not dtb:
        sys.exit("NODE= and OVERLAY= need a board's tree: add DTB=board.dtb")
    build(KERNEL)
    sys.exit(judge(asked, dtb, node, overlay))


if __name__ == "__main__":
    main(*sys.argv[1:])
