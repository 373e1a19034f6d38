# SPDX-License-Identifier: GPL-2.0
"""What the user reads. The verdict is the last line."""

import textwrap
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from treecheck.checks import modes
from treecheck.checks.mapping import asked_mapping
from treecheck.checks.review import DARK, Finding, Review
from treecheck.reading.findings import FAULT, HINT, LIMIT
from treecheck.reading.kernel import LENT_VERSION
from treecheck.reading.panel import Panel
from treecheck.spelling import IS_FOR_MAKE, option
from treecheck.text import listed, printable_lines
from treecheck.writing.output import Written

NEVER_CHECKED = "The wiring, the pads' muxing, and that this is the panel on the cable."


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
    return modes.drivers_view(review).size_mm


def introduction(review: Review, was: str) -> Iterator[str]:
    panel, kernel = review.panel, review.panel.kernel
    yield f"{panel.node}, as {review.model.compatible} ({option('panel')} chooses another)"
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
                      f"kernel's, give its source as {option('kdir')}.")
    if mode := modes.preferred(review):
        size = ", {} x {} mm".format(*size_mm(review)) * all(size_mm(review))
        yield f"Mode: {mode}; {asked_mapping(review)}{size}"


def sentence(finding: Finding) -> str:
    """It is never wrapped, so that a script finds the name on the same line as the cause."""
    cause = finding.cause.removesuffix(".")
    words = f"The panel {finding.effect}: {cause}" if finding.effect else cause
    return f"- {words}.{' The change mends this.' * finding.mended} [{finding.name}]"


def names_of(findings: Iterable[Finding]) -> str:
    return " ".join(dict.fromkeys(f"[{finding.name}]" for finding in findings))


@dataclass(frozen=True)
class Report:
    review: Review
    # What the tree had for the panel before the change.
    was: str
    written: Written
    # The names of the faults that do not fail the tree.
    accepted: Collection[str]
    # For a boot: the same panel, in a copy of the tree that the checks have not edited.
    unchanged: Panel | None

    @property
    def failing(self) -> list[Finding]:
        return [fault for fault in self.review.faults if fault.name not in self.accepted]

    @property
    def passes(self) -> bool:
        return not self.failing

    def lines(self) -> Iterator[str]:
        """The whole report except its last line, the verdict."""
        review, written = self.review, self.written
        yield from introduction(review, self.was)
        if written.edits:
            yield f"\nThe change:\n\n{written.edits}\n{wrapped(written.advice)}"
            yield f"To compile the overlay:\n  {written.compile_command}"
        elif written.advice:
            yield f"\n{wrapped(written.advice)}"
        yield from bullets("Left to do by hand:", review.change.remarks)
        sequence = "The power sequence as it runs: " + (
            "make demo DTB= shows it." if IS_FOR_MAKE.get() else "panel-doctor judges it.")
        yield from bullets("Not checked:", [NEVER_CHECKED, *review.unchecked,
                                            *[sequence] * (not self.unchanged)])
        for title, weight in ("Hints:", HINT), ("Limits:", LIMIT), ("Faults:", FAULT):
            if findings := review.weighing(weight):
                yield f"\n{title}"
                yield from map(sentence, findings)

    def verdict(self) -> str:
        return self.why_it_passes() if self.passes else self.why_it_fails()

    def why_it_passes(self) -> str:
        review = self.review
        words = f"no fault found besides the accepted {names_of(review.faults)}" \
            if review.faults else "no fault found"
        if review.converts:
            words += f" once {self.written.file} is applied"
        if doubts := dict.fromkeys(hint.doubt for hint in review.findings if hint.doubt):
            words += f", but {'; and '.join(doubts)}"
        if limits := review.weighing(LIMIT):
            words += f". As its tree describes it, the board has limits: {names_of(limits)}"
        return f"{words}. Next, run panel-doctor on the board."

    def why_it_fails(self) -> str:
        faults, file = self.failing, self.written.file
        first = min(faults, key=lambda fault: (fault.effect != DARK, not fault.effect))
        more = f" (and {len(faults) - 1} more above)" * (len(faults) > 1)
        mended = [fault.mended for fault in faults]
        remedy = f" The lines in {file} mend {'that' if all(mended) else 'a part'}." * any(mended)
        if self.review.change.macros:
            remedy = f" Give your pins at the top of {file}, add it, and check again."
        return (f"the panel {first.effect or 'has a fault'}: {first.cause.removesuffix('.')}{more}."
                f"{remedy} [{first.name}]")
