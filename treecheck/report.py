# SPDX-License-Identifier: GPL-2.0
"""What the user reads. The verdict is the last line."""

import re
import textwrap
from collections.abc import Iterator

from qemu.measure.sequence import table
from treecheck.review import DARK, Review
from treecheck.timing import timing_node
from treecheck.trial import Trial


def bullets(title: str, items: list[str]) -> Iterator[str]:
    if items:
        yield f"\n{title}"
    for item in items:
        yield textwrap.fill(item, 100, initial_indent="- ", subsequent_indent="  ",
                            break_on_hyphens=False, break_long_words=False)


def introduction(review: Review, was: str) -> Iterator[str]:
    panel, model = review.panel, review.model.compatible
    yield f"{panel.node}, as {model} (PANEL= chooses another)"
    if review.converts:
        yield was
        yield "The verdict assumes the change to this node, but none to the rest of the tree."
    if panel.outputs:
        compatible = panel.outputs[0].device().string("compatible")
        known = f"checked as {panel.host.name}" if panel.host else \
            f'unchecked, since nothing is known of "{compatible}"'
        yield f"Host: {panel.outputs[0]}, {known}"


def drivers_view(review: Review, trial: Trial) -> Iterator[str]:
    node = review.panel.node
    if not trial.status:
        return

    # The host's start time is the emulated one's, and must not be copied into a tree.
    status = re.sub(r"(?m)^(state|host): .*\n|^intervals:\n(  .*\n)*", "", trial.status).strip()
    size = f"size: {' x '.join(map(str, trial.size_mm))} mm"
    if not review.model.is_named and not timing_node(node) and "ddc-i2c-bus" in node:
        # It is the stand-in's, and says nothing of the user's panel.
        status = re.sub(r"edid: .*\n", "", status)
        status = re.sub(r"(mode: .*\n)+", "mode: from the panel's EDID\n", status)
    elif any(trial.size_mm):
        status = re.sub(r"(mode: .*\n)+", lambda modes: f"{modes[0]}{size}\n", status, count=1)
    yield status

    yield from trial.copy.stand_ins
    if "ddc-i2c-bus" in node:
        yield ("The EEPROM is a stand-in, so findings about its EDID may not hold for your panel."
               if trial.copy.reads_edid else
               "No EEPROM is emulated. On the board, its EDID comes before this timing.")
    if trial.mode and trial.copy.reset_wire is not None:
        on, off = ("high" if level else "low" for level in trial.levels(trial.copy.reset_wire))
        yield f"reset-gpios is {on} while the panel runs, and {off} after it."


def verdict(review: Review, file: str) -> str:
    if not review.faults:
        doubts = f", but {' and '.join(review.doubts)}" if review.doubts else ""
        condition = f" once the lines in {file} are added" if review.converts else ""
        return f"Verdict: the panel lights{condition}{doubts}."

    first = min(review.faults, key=lambda fault: fault.effect != DARK)
    more = f" (and {len(review.faults) - 1} more above)" if len(review.faults) > 1 else ""
    mended = [fault.mended for fault in review.faults]
    remedy = f" The lines in {file} mend {'that' if all(mended) else 'a part'}." * any(mended)
    return f"Verdict: the panel {first.effect}: {first.cause}{more}.{remedy}"


def report(review: Review, was: str, trials: dict[str, Trial], shown: str,
           file: str) -> Iterator[str]:
    """trials has one for each column of the sequence. That named shown gives the findings."""
    yield from introduction(review, was)
    if edits := review.change.edits():
        yield f"\nThe change, for the end of the board's .dts, is in {file}:\n\n{edits.rstrip()}"

    yield f"\nThe driver, on the emulated board ({shown}):\n"
    yield from drivers_view(review, trials[shown])
    for title, trial in trials.items():
        if title != shown and trial.why_dark():
            yield f"With {title}, {trial.why_dark()}."

    if lit := {title: trial.result for title, trial in trials.items() if trial.mode}:
        yield f"\n{table(review.model.compatible, lit)}"
    yield from bullets("Left to do by hand:", review.change.remarks)
    yield from bullets("Faults:", [f"The panel {fault.effect}: {fault.cause}."
                                   f"{' The change mends this.' * fault.mended}"
                                   for fault in review.faults])
    yield f"\n{verdict(review, file)}"
