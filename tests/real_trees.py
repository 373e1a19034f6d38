# SPDX-License-Identifier: GPL-2.0
"""Every LVDS panel of a kernel's own boards and overlays, converted by the code of make check-tree.

All are judged without a boot. Then a board of each kind is booted, with panel-doctor and beside
mainline's driver. That holds the check's results against the drivers themselves, and its verdict
against the doctor's.
"""

import multiprocessing
import os
import re
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

from qemu.machine import EDID_PANEL, OUT, TOP, Result, compile_tree
from qemu.virt.run import qemu_tree
from tests import host_probes, made_clocks
from tests.conversions import DRIVERS_OWN, Conversion, conversions, wanted_picture
from tests.doctor.guest import FAULT, HEALTHY, play, runs_in
from tests.excuses import breaches, is_excused
from tests.kernel_boards import by_soc, find_boards, kernel_named
from tests.mainline_modes import compiled_table, of_entry
from treecheck.boot.demo import add_darkness
from treecheck.boot.emulate import wires
from treecheck.boot.trial import Setup, Trial, prepare
from treecheck.checks import modes
from treecheck.checks.examine import examine
from treecheck.checks.mapping import asked_mapping
from treecheck.checks.modes import Mode
from treecheck.checks.review import Review
from treecheck.reading import load, panel_simple
from treecheck.reading.find import describe
from treecheck.reading.models import model_of
from treecheck.reading.panel import Panel
from treecheck.reading.probe import findings_in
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
# The emulated board gets only the panel, its backlight and its supplies, all of them enabled.
OF_OTHER_NODES = {"backlight-shared", "gpio-shared", "reset-shared", "port-missing"}
OF_THE_BACKLIGHT = {"pwm-frequency", "least-duty", "led-en-delay"}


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
    yield from (words for name, words in findings_in(ours.status)
                if name.startswith("unknown-") or name in ("delay-misnamed", "vedid-unused",
                                                           "reset-delay-unused", "reset-shared"))
    traits = "VIDEO_FIRST KEEP_VDD " * review.panel.gets_video_first \
        + f"{setup.source} {setup.words}"
    for breach in breaches(ours.result):
        if breach.history == "load" and not is_excused(breach, ours.status, traits):
            yield f"{breach.symbol} ({breach.what}) is broken, and no finding says why"


def as_booted(setup: Setup, kernel: str) -> Review:
    """The check's review of the very tree that the emulated board gets."""
    with tempfile.NamedTemporaryFile() as dtb:
        compile_tree(qemu_tree(kernel) + setup.source, Path(dtb.name), [f"-I{TOP}/qemu/virt"])
        node = load.parse(Path(dtb.name).read_bytes()).at("/lvds-panel")
    assert node
    return examine(describe(node, kernel_named(kernel)), model_of(setup.model))


def disagreements(ours: Trial, on_board: Review, on_copy: Review) -> Iterator[str]:
    """Between the booted driver, the doctor, and the check of the real tree and of its copy."""
    def comparable(found: Iterable[tuple[str, str]]) -> set[tuple[str, str]]:
        """The booted driver gives the time that it measured for a slow VDD, so the words differ."""
        return {(name, ours.copy.in_boards_names(words) * (name != "slow-vdd-start"))
                for name, words in found if name in DRIVERS_OWN}

    booted = comparable(findings_in("\n".join(ours.result.lines("status"))))
    said = comparable((finding.name, finding.cause) for finding in on_copy.findings)
    if said != booted:
        yield f"only the check finds {said - booted}, and only the driver {booted - said}"
    names = {finding.name for finding in on_board.findings if not finding.effect} & DRIVERS_OWN
    if differing := (names ^ {name for name, _ in booted}) - OF_OTHER_NODES:
        yield f"the board's own tree and the boot differ in {differing}"

    (output, status), = runs_in(ours.result)
    doctors = set(re.findall(r"^FAULT .* \[(.*)\]$", output, re.M))
    checks = {fault.name for fault in on_copy.faults}
    if (status, doctors) != (FAULT if checks else HEALTHY, checks):
        yield f"the check finds the faults {checks}, and the doctor exits {status} with {doctors}"


def boot_with_doctor(panel: Panel, case: Conversion, kernel: str) -> tuple[Trial, Setup]:
    copy, setup = prepare(panel, model_of(case.model))
    return Trial(copy, play(kernel, ["doctor"], partial(setup.boot, kernel))), setup


def test_lights(kernel: str, case: Conversion, with_peer: bool) -> Result:
    review = case.second_run(case.blob, case.new_path)
    ours, setup = boot_with_doctor(review.panel, case, kernel)
    if ours.result.verdict != "pass":
        return ours.result
    return ours.result.unless("; ".join(disagreements(ours, review, as_booted(setup, kernel)))
                              or "; ".join(faults_of(ours, review, setup))
                              or "; ".join(differences_from_peer(ours, case, kernel)
                                           if with_peer else []))


def test_fails(kernel: str, case: Conversion) -> Result:
    """Without the change to its backlight, the board must fail the check and the doctor alike."""
    panel = case.with_old_backlight()
    ours, setup = boot_with_doctor(panel, case, kernel)
    if ours.result.verdict != "pass":
        return ours.result
    on_copy = as_booted(setup, kernel)
    if not backlights_faults(case) <= (found := {fault.name for fault in on_copy.faults}):
        return ours.result.unless(f"the check finds only {found}")
    return ours.result.unless("; ".join(
        disagreements(ours, examine(panel, model_of(case.model)), on_copy)))


def backlights_faults(case: Conversion) -> frozenset[str]:
    return frozenset(fault.name for fault in case.faults) & OF_THE_BACKLIGHT


def of_each_kind(cases: list[Conversion],
                 traits: Callable[[Conversion], frozenset[str]]) -> Iterator[Conversion]:
    """A few that have, between them, every trait that any has."""
    unseen = {trait for case in cases for trait in traits(case)}
    while unseen:
        yield (best := max(cases, key=lambda case: len(traits(case) & unseen)))
        unseen -= traits(best)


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
        cases = [case for siblings in pool.map(conversions, by_soc(boards)) for case in siblings]
    lit = [case for case in cases if case.has_mode and case.blob and not case.shares_line]

    yield "counts", partial(test_counts, kernel, cases, [file.name for file in baseless])
    yield "files", partial(test_files, cases)
    yield "verdicts", partial(test_verdicts, cases)
    yield "table", partial(test_table, kernel)
    # Debian's dt-schema cannot read a later kernel's bindings.
    if is_first:
        # A board that is wired for two links cannot take the named model.
        yield "binding", partial(test_binding, kernel, [
            case for case in cases
            if case.blob and (case.model == EDID_PANEL
                              or all(fault.mended for fault in case.faults))])
    booted = list(of_each_kind(lit, lambda case: case.traits))
    beside_peer = list(of_each_kind(booted, lambda case: case.peers_traits))
    for case in booted:
        yield case.name, partial(test_lights, kernel, case, case in beside_peer)
    for case in of_each_kind(lit, backlights_faults):
        yield f"{case.name} unmended", partial(test_fails, kernel, case)
