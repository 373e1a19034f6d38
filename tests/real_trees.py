# SPDX-License-Identifier: GPL-2.0
"""Every LVDS panel of a kernel's own boards and overlays, converted by the code of make check-tree.

All are judged without a boot. Then those that differ in a trait are booted beside mainline's
driver: that holds the judging against the drivers themselves.
"""

import multiprocessing
import os
import re
import subprocess
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from qemu.machine import EDID_PANEL, OUT, TOP, Result
from tests import host_probes, made_clocks
from tests.conversions import Conversion, conversions, wanted_picture
from tests.excuses import breaches, is_excused
from tests.kernel_boards import find_boards, kernel_named
from tests.mainline_modes import compiled_table, of_entry
from treecheck.boot.demo import add_darkness
from treecheck.boot.emulate import wires
from treecheck.boot.trial import Setup, Trial, prepare
from treecheck.checks import modes
from treecheck.checks.mapping import asked_mapping
from treecheck.checks.modes import Mode
from treecheck.checks.review import Review
from treecheck.reading import panel_simple
from treecheck.reading.models import model_of
from treecheck.reading.timing import SIZES
from treecheck.reading.tree import Node
from treecheck.writing.report import size_mm

# testing.md's counts: panels, those of them with a mode, and those that come by an overlay.
FLOORS = {"6.12-arm": (153, 133, 9), "newest-arm": (224, 195, 69)}
# Why a board that mainline has whole may fail. Each was confirmed in the drivers' source.
TRUE_REASONS = {
    # Its panel's node and its LDB's contradict each other.
    "imx6q-var-mx6customboard": "is set to vesa-24, and the panel has jeida-18",
    # Its PLL is for the slowest clock of panel-simple's range, and the mode has the typical one.
    "imx8mp-skov-revb-mi1010ait-1cp1": "964.6 MHz does not divide to 7 × 70 MHz",
    "px30-": "rockchip_lvds forgets its panel"}


def judged(wrongs: list[str], summary: str = "", log: str = "") -> Result:
    return Result("fail" if wrongs else "pass", summary, "\n".join(wrongs) or log)


def test_counts(kernel: str, cases: list[Conversion], baseless: list[str]) -> Result:
    own = [case for case in cases if case.model == EDID_PANEL]
    counts = (len(own), sum(case.has_mode for case in own),
              sum(len(case.board.files) > 1 for case in own))
    wrongs = [f"{name} is for no board" for name in baseless]
    if any(count < floor for count, floor in zip(counts, FLOORS[kernel])):
        wrongs.append(f"testing.md counts {FLOORS[kernel]}")
    return judged(wrongs, "{} panels, {} with a mode, {} by an overlay".format(*counts))


def test_files(cases: list[Conversion]) -> Result:
    return judged([f"{case.name}: {wrong}" for case in cases for wrong in case.wrongs])


def test_verdicts(cases: list[Conversion]) -> Result:
    """Mainline's boards work, unless they leave a part for the user to enable or describe."""
    wrongs = [f"{case.name} is failed: {fault.cause}" for case in cases for fault in case.faults
              if case.is_whole and case.model == EDID_PANEL and not any(
                  case.name.startswith(board) and cause in fault.cause
                  for board, cause in TRUE_REASONS.items())]
    return judged(wrongs, log="\n".join(f"{case.name}: {fault.cause}" for case in cases
                                        for fault in case.faults))


def test_table(kernel: str) -> Result:
    """Also the entries that no board has."""
    source = kernel_named(kernel).source
    assert source
    ours, theirs = panel_simple.table(source), compiled_table(source)
    wrongs = [f"{name} is in one table only" for name in ours.keys() ^ theirs.keys()]
    for name in ours.keys() & theirs.keys():
        entry, picture = ours[name], of_entry(theirs[name], Node())
        if (Mode.of(entry.timing, ""), [*map(entry.timing.get, SIZES)], entry.mapping,
                entry.size_mm) != (Mode.of(picture.timing, ""), [*map(picture.timing.get, SIZES)],
                                   picture.mapping, picture.size_mm):
            wrongs.append(f"{name} is read as {entry}, not {picture}")
    return judged(wrongs, f"{len(ours)} entries")


def test_binding(kernel: str, cases: list[Conversion]) -> Result:
    directory = OUT / kernel / "trees"
    directory.mkdir(exist_ok=True)
    theirs = OUT / kernel / "source/Documentation/devicetree/bindings/display/panel"
    subprocess.run(["dt-mk-schema", "-j", "-o", directory / "schema.json",
                    TOP / "dt-bindings/panel-auo-innolux.yaml",
                    *(theirs / f"{name}.yaml" for name in
                      ("panel-common", "panel-timing", "display-timings"))], check=True)

    files = {directory / f"{case.name.replace(' ', '_')}.dtb": case
             for case in {case.names: case for case in cases}.values()}
    for file, case in files.items():
        file.write_bytes(case.blob)
    ran = subprocess.run(["dt-validate", "-s", directory / "schema.json", "-l",
                          "panel-auo-innolux", *files], capture_output=True, text=True)
    said = ran.stdout + ran.stderr
    is_wrong = ran.returncode or "panel-auo-innolux.yaml" in said or "Traceback" in said
    return Result("fail" if is_wrong else "pass", f"{len(files)} distinct nodes", said)


def differences_from_peer(ours: Trial, case: Conversion, kernel: str) -> Iterator[str]:
    original = case.original()
    if case.model != EDID_PANEL or not original.driver:
        return
    copy, setup = prepare(original, model_of(case.model), original.driver)
    peer, wanted = Trial(copy, setup.boot(kernel)), wanted_picture(original)
    if not wanted or (peer.mode, tuple(peer.size_mm)) != (wanted.timing, wanted.size_mm):
        yield f"mainline's driver gives {peer.mode} and {peer.size_mm}, not {wanted}"
        return
    if peer.mapping and peer.mapping != ours.mapping and not original.host:
        yield f"{ours.mapping} is not mainline's {peer.mapping}"
    flags = [int(trial.result.lines("flags")[0]) for trial in (ours, peer)]
    if flags[0] & flags[1] != flags[1]:
        yield f"the syncs' polarities are {flags[0]:#x}, not {flags[1]:#x}"


def faults_of(ours: Trial, review: Review, setup: Setup) -> Iterator[str]:
    known = len(review.faults)
    add_darkness(review, ours)
    yield from (fault.cause for fault in review.faults[known:])
    if not ours.mode:
        return

    if mode := modes.preferred(review):
        said = mode, asked_mapping(review), size_mm(review)
        found = Mode.of(ours.mode, mode.source), ours.mapping, tuple(ours.size_mm)
        if found != said:
            yield f"the check says {said!r}, and the driver gives {found!r}"
    yield from (f"{wire} stays on" for wire in ("ENABLE", "LED_EN", "PWM")
                if ours.levels(wires()[wire])[1]
                and not (wire == "ENABLE" and review.panel.gets_video_first))
    yield from re.findall(r"\S+ is not (?:used|driven|switched on|waited for)", ours.status)
    traits = "VIDEO_FIRST KEEP_VDD " * review.panel.gets_video_first \
        + f"{setup.source} {setup.words}"
    for breach in breaches(ours.result):
        if breach.history == "load" and not is_excused(breach, ours.status, traits):
            yield f"{breach.symbol} ({breach.what}) is broken, and no finding says why"


def test_lights(kernel: str, case: Conversion) -> Result:
    review = case.second_run(case.blob, case.new_path)
    copy, setup = prepare(review.panel, review.model)
    ours = Trial(copy, setup.boot(kernel))
    if ours.result.verdict != "pass":
        return ours.result
    return ours.result.unless("; ".join(faults_of(ours, review, setup))
                              or "; ".join(differences_from_peer(ours, case, kernel)))


def differing(cases: list[Conversion]) -> Iterator[Conversion]:
    """A few that have, between them, every trait that any has."""
    unseen = {trait for case in cases for trait in case.traits}
    while unseen:
        yield (best := max(cases, key=lambda case: len(case.traits & unseen)))
        unseen -= best.traits


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    yield from host_probes.tests(kernel)
    if kernel not in FLOORS:
        return

    is_first = kernel == next(iter(FLOORS))
    if is_first:
        yield from made_clocks.tests(kernel)
    boards, baseless = find_boards(kernel)
    # The runner has threads, which a fork would not survive.
    with ProcessPoolExecutor(len(os.sched_getaffinity(0)),
                             multiprocessing.get_context("spawn")) as pool:
        cases = [case for board in pool.map(conversions, boards) for case in board]
    lit = [case for case in cases if case.has_mode and case.blob]

    yield "counts", partial(test_counts, kernel, cases, [file.name for file in baseless])
    yield "files", partial(test_files, cases)
    yield "verdicts", partial(test_verdicts, cases)
    yield "table", partial(test_table, kernel)
    # Debian's dt-schema cannot read a later kernel's bindings.
    if is_first:
        # A board that is wired for two links cannot take the named model.
        yield "binding", partial(test_binding, kernel, [
            case for case in cases
            if case.model == EDID_PANEL or all(fault.mended for fault in case.faults)])
    for case in differing(lit):
        yield case.name, partial(test_lights, kernel, case)
