# SPDX-License-Identifier: GPL-2.0
"""What make demo DTB= adds to the check: the panel's nodes, booted on the emulated board."""

import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

from qemu.machine import OUT, build
from qemu.measure.sequence import table
from treecheck.boot.emulate import Copy
from treecheck.boot.trial import Setup, Trial, prepare
from treecheck.checks.review import DARK, Review
from treecheck.reading import panel_simple
from treecheck.reading.findings import FAULT, LIMIT, weights
from treecheck.reading.panel import Panel
from treecheck.reading.probe import findings_in
from treecheck.reading.timing import timing_node
from treecheck.writing.report import say

KERNEL = "6.12-arm"
AS_IT_IS, CHANGED = "as it is", "changed"


def add_darkness(review: Review, trial: Trial) -> None:
    """trial is the boot of the tree with the change."""
    node = review.panel.node
    has_modes = review.model.is_named or timing_node(node) or "ddc-i2c-bus" in node
    if (cause := trial.why_dark()) and has_modes:
        review.fault("demo-dark", DARK, f"on the emulated board, {cause}")


def add_findings(review: Review, trials: list[Trial]) -> None:
    """Adds the faults and limits that only a boot shows. The last trial has the change."""
    left = dict(findings_in(trials[-1].status))
    known = {finding.name for finding in review.findings}
    for name, words in (found for trial in trials for found in findings_in(trial.status)):
        if name not in known and (weights()[name] == FAULT
                                  or weights()[name] == LIMIT and name in left):
            review.add(name, f"on the emulated board, {words}", mended=name not in left)
            known.add(name)


def drivers_view(review: Review, trial: Trial) -> Iterator[str]:
    node = review.panel.node
    if not trial.status:
        return

    # The start time in the host's line is the emulated host's, and must not end up in a tree.
    status = re.sub(r"(?m)^(state|host): .*\n|^intervals:\n(  .*\n)*", "", trial.status).strip()
    size = f"size: {' x '.join(map(str, trial.size_mm))} mm"
    has_stand_in = "ddc-i2c-bus" in node and not review.edid
    if has_stand_in and not review.model.is_named and not timing_node(node):
        # The mode comes from a made-up EDID, and says nothing of the user's panel.
        status = re.sub(r"edid: .*\n", "", status)
        status = re.sub(r"(mode: .*\n)+", "mode: from the panel's EDID\n", status)
    elif any(trial.size_mm):
        status = re.sub(r"(mode: .*\n)+", lambda modes: f"{modes[0]}{size}\n", status, count=1)
    yield status

    yield from trial.copy.stand_ins
    if has_stand_in:
        yield ("The EEPROM is a stand-in, so findings about its EDID may not hold for your panel."
               if trial.copy.reads_edid else
               "No EEPROM is emulated. On the board, its EDID comes before this timing.")
    if trial.mode and trial.copy.reset_wire is not None:
        on, off = ("high" if level else "low" for level in trial.levels(trial.copy.reset_wire))
        yield f"reset-gpios is {on} while the panel runs, and {off} after it."


def report(review: Review, trials: dict[str, Trial]) -> Iterator[str]:
    """Each trial gets a column, under its title, in the table of the sequence."""
    shown = AS_IT_IS if AS_IT_IS in trials else CHANGED
    yield f"\nThe driver, on the emulated board ({shown}):\n"
    yield from drivers_view(review, trials[shown])
    if lit := {title: trial.result for title, trial in trials.items() if trial.mode}:
        yield f"\n{table(review.model.compatible, lit)}"
    yield ""
    for title, trial in trials.items():
        state = f"stays dark: {trial.why_dark()}" if trial.why_dark() else "lights"
        yield f"On the emulated board ({title}), the panel {state}."


def boot(review: Review, unchanged: Panel) -> None:
    """unchanged is the same panel, in a tree that the checks have not edited."""
    build(KERNEL)
    model, edid, driver = review.model, review.edid, unchanged.driver
    # The board's own kernel may know a panel that the emulated board's kernel does not.
    known = panel_simple.table(OUT / KERNEL / "source")
    if unchanged.entry and not known.keys() & unchanged.models:
        driver = ""
    setups: dict[str, tuple[Copy, Setup]] = {}
    # The emulated host and suppliers always work, so they would light a tree that is dark.
    is_lit = not any(fault.effect == DARK for fault in review.faults)
    if driver or unchanged.node.is_compatible(model.compatible) and is_lit:
        setups[driver or AS_IT_IS] = prepare(unchanged, model, driver, edid)
    changed = prepare(review.panel, model, "", edid)
    if AS_IT_IS not in setups or setups[AS_IT_IS][1] != changed[1]:
        setups[CHANGED] = changed

    with ThreadPoolExecutor() as pool:
        results = [pool.submit(setup.boot, KERNEL) for _, setup in setups.values()]
    trials = {title: Trial(setups[title][0], result.result())
              for title, result in zip(setups, results)}
    # A warning from mainline's driver is no failure of ours.
    for title in trials.keys() - {driver}:
        trials[title].result.require()
    ours = [trial for title, trial in trials.items() if title != driver]
    add_darkness(review, ours[-1])
    add_findings(review, ours)
    say(report(review, trials))
