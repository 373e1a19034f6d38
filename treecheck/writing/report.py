# SPDX-License-Identifier: GPL-2.0
"""What the user reads. The verdict is the last line."""

import textwrap
from collections.abc import Iterable, Iterator

from treecheck.checks import modes
from treecheck.checks.mapping import asked_mapping
from treecheck.checks.review import DARK, Review
from treecheck.reading.kernel import LENT_VERSION
from treecheck.text import listed, printable_lines
from treecheck.writing.output import Written

NEVER_SHOWN = "The wiring, the pads' muxing, and that this is the panel on the cable."


def say(lines: Iterable[str]) -> None:
    print(printable_lines("\n".join(lines)), flush=True)


def wrapped(text: str, first: str = "") -> str:
    return textwrap.fill(text, 100, initial_indent=first, subsequent_indent=" " * len(first),
                         break_on_hyphens=False, break_long_words=False)


def bullets(title: str, items: list[str]) -> Iterator[str]:
    if items:
        yield f"\n{title}"
    yield from (wrapped(item, "- ") for item in items)


def size_mm(review: Review) -> tuple[int, int]:
    node = review.panel.node
    if review.model.is_named:
        return review.model.size_mm
    if review.edid and modes.native(review) and all(review.edid.size_mm):
        return review.edid.size_mm
    return node.cell("width-mm"), node.cell("height-mm")


def introduction(review: Review, was: str) -> Iterator[str]:
    panel, kernel = review.panel, review.panel.kernel
    yield f"{panel.node}, as {review.model.compatible} (PANEL= chooses another)"
    if review.converts:
        yield was
    if panel.outputs:
        compatible = panel.outputs[0].device().string("compatible")
        known = f"checked as {panel.host.name}" if panel.host else \
            f'unchecked, since nothing is known of "{compatible}"'
        yield f"Host: {panel.outputs[0]}, {known}"
    if kernel.version:
        yield f"Kernel: {kernel.name}, in {kernel.folder}"
    if kernel.borrowed:
        yield wrapped(f"Taken from Linux {LENT_VERSION}: {listed(kernel.borrowed)}. For your own "
                      "kernel's, give its source as KDIR=.")
    if mode := modes.preferred(review):
        size = ", {} x {} mm".format(*size_mm(review)) * all(size_mm(review))
        yield f"Mode: {mode}; {asked_mapping(review)}{size}"


def findings(review: Review, was: str, written: Written, boots: bool) -> Iterator[str]:
    yield from introduction(review, was)
    if written.edits:
        yield f"\nThe change:\n\n{written.edits}\n{wrapped(written.advice)}"
    yield from bullets("Left to do by hand:", review.change.remarks)
    yield from bullets("Not checked:", [
        NEVER_SHOWN, *review.unchecked,
        *["The power sequence, and the driver's own findings: make demo DTB= shows them."]
        * (not boots)])
    yield from bullets("Faults:", [f"The panel {fault.effect}: {fault.cause}."
                                   f"{' The change mends this.' * fault.mended}"
                                   for fault in review.faults])


def verdict(review: Review, file: str) -> str:
    if not review.faults:
        condition = f" once {file} is applied" * review.converts
        doubts = f", but {'; and '.join(review.doubts)}" * bool(review.doubts)
        return f"no fault found{condition}{doubts}. Next, run panel-doctor on the board."

    first = min(review.faults, key=lambda fault: fault.effect != DARK)
    more = f" (and {len(review.faults) - 1} more above)" * (len(review.faults) > 1)
    mended = [fault.mended for fault in review.faults]
    remedy = f" The lines in {file} mend {'that' if all(mended) else 'a part'}." * any(mended)
    if review.change.macros:
        remedy = f" Give your pins at the top of {file}, add it, and check again."
    return f"the panel {first.effect}: {first.cause}{more}.{remedy}"
