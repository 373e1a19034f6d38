# SPDX-License-Identifier: GPL-2.0
"""Every LVDS panel of the kernel's own boards, converted by the code of make demo DTB=.

The written lines are compiled with the board's own source. The result must fit our binding, need
no more lines, and light as mainline's driver lights the unchanged tree.
"""

import functools
import os
import re
import subprocess
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from qemu.machine import CPP, DEFAULT_MODEL, EDID_PANEL, OUT, TOP, Result
from tests.excuses import breaches, is_excused
from treecheck import load, panel_simple
from treecheck.emulate import Copy, wires
from treecheck.examine import add_trial, examine
from treecheck.find import choose_panel, find_panels
from treecheck.models import model_of
from treecheck.panel import Panel
from treecheck.review import DARK, Review
from treecheck.timing import SIZES, Timing, hosts_own_mapping, read_timing, shows_right_colours
from treecheck.trial import Setup, Trial, prepare

LVDS_HOST = re.compile(r"lvds-encoder|sn65dsi8|tc3587[67]5|lt9211|lvds-channel@|&lvds\w*_out")


@dataclass
class Board:
    """With its overlay, if it needs one for the panel."""
    files: list[Path]
    source: Path

    def preprocess(self, file: Path) -> str:
        return subprocess.check_output([*CPP, f"-I{self.source / load.PREFIXES}", file], text=True,
                                       errors="replace")

    def compile(self, text: str, *flags: str) -> bytes:
        return subprocess.check_output(["dtc", "-q", *flags, "-i", self.files[0].parent],
                                       input=text.encode())

    @functools.cached_property
    def text(self) -> str:
        """An overlay's source, appended, gives the tree that applying it should."""
        return "".join(re.sub(r"/plugin/;|/dts-v1/;", "", self.preprocess(file)) if index else
                       self.preprocess(file) for index, file in enumerate(self.files))

    @functools.cached_property
    def blob(self) -> bytes:
        return self.compile(self.text)

    def panel(self, path: str) -> Panel:
        tree = load.parse(self.blob) if len(self.files) == 1 else \
            load.load(self.files[0], self.files[1:], self.source)
        return choose_panel(tree, path, self.source, self.files[-1])


def find_boards(source: Path) -> list[Board]:
    """Those that mention an LVDS panel, themselves or through an include or an overlay."""
    texts = {file: file.read_text(errors="replace") for arch in source.glob("arch/*/boot/dts")
             for file in arch.rglob("*.dts*")}
    includers = defaultdict(set)
    for file, text in texts.items():
        for name in re.findall(r'include/?\s*["<]([^">]+)', text):
            includers[Path(name).name].add(file)

    known = {"panel-lvds", *(name for name, entry in panel_simple.table(source).items()
                             if entry.is_lvds)}
    found = [file for file, text in texts.items() if known & set(re.findall(r'"([^"\n]*)"', text))
             or re.search(r"panel\S* {|display-timings", text) and LVDS_HOST.search(text)]
    for file in found:
        found += includers[file.name] - set(found)

    boards = [Board([file], source) for file in found if file.suffix == ".dts"]
    for overlay in (file for file in found if file.suffix == ".dtso"):
        makefile = (overlay.parent / "Makefile").read_text().replace("\\\n", "")
        bases = re.findall(rf"-dtbs\s*[:+]=\s*(\S+)\.dtb\s.*\b{overlay.stem}\.dtbo", makefile)
        boards += [Board([overlay.parent / f"{base}.dts", overlay], source) for base in bases[:1]]
    return sorted(boards, key=lambda board: board.files[-1].name)


@dataclass(eq=False)
class Case:
    name: str
    # The panel as mainline has it, and the boot of its driver if it has one.
    original: Panel
    peer: tuple[Copy, Setup] | None
    # Of the board, and of the board with the lines.
    first: Review
    second: Review
    blob: bytes

    @functools.cached_property
    def ours(self) -> tuple[Copy, Setup]:
        return prepare(self.second.panel, self.second.model)

    @property
    def has_mode(self) -> bool:
        return not any("a mode" in fault.cause for fault in self.second.faults)


def cases_of(board: Board) -> list[Case]:
    cases = []
    for original in find_panels(load.parse(board.blob), board.source):
        for model in map(model_of, (EDID_PANEL, DEFAULT_MODEL)):
            first = examine(board.panel(str(original.node)), model)
            blob = board.compile(board.text + first.change.source())
            changed = choose_panel(load.parse(blob), str(first.panel.node), board.source,
                                   board.files[-1])
            has_peer = original.driver and not model.is_named
            cases.append(Case(f"{board.files[-1].stem}:{original.node.name} {model.compatible}",
                              original, prepare(original, model, original.driver) if has_peer
                              else None, first, examine(changed, model), blob))
    return cases


def wrong_verdicts(case: Case) -> Iterator[str]:
    if edits := case.second.change.edits():
        yield f"needs more lines:\n{edits}"
    if set(case.second.faults) != {fault for fault in case.first.faults if not fault.mended}:
        yield f"had {case.first.faults}, and has {case.second.faults} with the lines"

    # Mainline's boards work, unless they leave a part for the user to enable or describe.
    panel = case.original
    is_whole = (panel.driver or panel.is_on_host) and panel.outputs and not any(
        node.disabled_by() for node in (panel.node, *panel.outputs))
    if is_whole and not case.first.model.is_named:
        yield from (f"is called dark: {fault.cause}" for fault in case.first.faults
                    if fault.effect == DARK)


def test_verdicts(cases: list[Case]) -> Result:
    wrong = [f"{case.name} {fault}" for case in cases for fault in wrong_verdicts(case)]
    faults = [f"{case.name}: {fault.cause}" for case in cases for fault in case.first.faults]
    return Result("fail" if wrong else "pass", "", "\n".join(wrong or faults))


def test_binding(kernel: str, cases: list[Case]) -> Result:
    directory = OUT / kernel / "trees"
    directory.mkdir(exist_ok=True)
    theirs = OUT / kernel / "source/Documentation/devicetree/bindings/display/panel"
    subprocess.run(["dt-mk-schema", "-j", "-o", directory / "schema.json",
                    TOP / "dt-bindings/panel-auo-innolux.yaml",
                    *(theirs / f"{name}.yaml" for name in
                      ("panel-common", "panel-timing", "display-timings"))], check=True)

    # Equal copies with the same names differ only in which pins and rails they use.
    distinct = {(case.ours[1].source, *(name for node in case.second.panel.node.walk()
                                        for name in node.properties)): case for case in cases}
    files = {directory / f"{case.name.replace(' ', '_')}.dtb": case for case in distinct.values()}
    for file, case in files.items():
        file.write_bytes(case.blob)
    ran = subprocess.run(["dt-validate", "-s", directory / "schema.json", "-l",
                          "panel-auo-innolux", *files], capture_output=True, text=True)
    said = ran.stdout + ran.stderr
    is_wrong = ran.returncode or "panel-auo-innolux.yaml" in said or "Traceback" in said
    return Result("fail" if is_wrong else "pass", f"{len(files)} distinct nodes", said)


@functools.cache
def booted(kernel: str, setup: Setup) -> Result:
    return setup.boot(kernel)


def totals(mode: Timing) -> Timing:
    return {**{name: mode[name] for name in ("clock-frequency", "hactive", "vactive")},
            **{f"{axis}total": sum(mode[name] for name in SIZES if name[0] == axis)
               for axis in "hv"}}


def differences(ours: Trial, case: Case, kernel: str) -> Iterator[str]:
    panel = case.original
    sent = hosts_own_mapping(panel.outputs[0]) if panel.outputs else ""
    if case.peer:
        peer = Trial(case.peer[0], booted(kernel, case.peer[1]))
        mode, mapping, size = peer.mode, peer.mapping, peer.size_mm
        flags = [int(trial.result.lines("flags")[0]) for trial in (ours, peer) if trial.mode]
        if flags[0] & flags[-1] != flags[-1]:
            yield f"the syncs' polarities are {flags[0]:#x}, not {flags[-1]:#x}"
    else:
        timing = read_timing(panel.outputs[0])
        mode = {name: timing[name] for name in ("clock-frequency", *SIZES)}
        mode["clock-frequency"] -= mode["clock-frequency"] % 1000
        mapping, size = sent, [0, 0]

    # An i.MX6 that has a mapping of its own sends that, whatever the panel's driver asks for.
    if sent and not shows_right_colours(sent, mapping) and "data-mapping" not in panel.node:
        mapping = sent
    # Our driver gives an empty sync or porch a share of the other blanking.
    modes = (ours.mode, mode) if all(mode.values()) else (totals(ours.mode), totals(mode))
    for found, wanted in (modes, (ours.size_mm, size),
                          (ours.mapping, mapping or "jeida-18")):
        if found != wanted:
            yield f"{found} is not mainline's {wanted}"


def faults_of(ours: Trial, case: Case, kernel: str) -> Iterator[str]:
    review, model = case.second, case.second.model.compatible
    known = len(review.faults)
    add_trial(review, ours)
    yield from (fault.cause for fault in review.faults[known:])
    if not ours.mode:
        return

    yield from (f"{wire} stays on" for wire in ("ENABLE", "LED_EN", "PWM")
                if ours.levels(wires()[wire])[1]
                and not (wire == "ENABLE" and review.panel.gets_video_first))
    yield from re.findall(r"\S+ is not (?:used|driven|switched on|waited for)", ours.status)
    traits = "VIDEO_FIRST KEEP_VDD" if review.panel.gets_video_first else ""
    for breach in breaches(ours.result):
        if breach.history == "load" and not is_excused(breach, ours.status, traits):
            yield f"{breach.symbol} ({breach.what}) is broken, and no finding says why"

    if model == EDID_PANEL:
        yield from differences(ours, case, kernel)


def test_lights(kernel: str, case: Case) -> Result:
    result = booted(kernel, case.ours[1])
    if result.verdict != "pass":
        return result
    return result.unless("; ".join(faults_of(Trial(case.ours[0], result), case, kernel)))


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        boards = list(filter(None, pool.map(cases_of, find_boards(OUT / kernel / "source"))))
    cases = [case for board in boards for case in board]
    if not cases:
        raise SystemExit("The kernel's source has boards with LVDS panels, but none was found")

    distinct: dict[object, Case] = {}
    for case in filter(lambda case: case.has_mode, cases):
        host = case.second.panel.host
        distinct.setdefault((case.ours[1], case.peer and case.peer[1], host and host.name), case)
    own = [case for case in cases if not case.first.model.is_named]
    modes = Counter(case.original.driver or "the host" if case.has_mode else "nothing"
                    for case in own)
    print(f"{len(boards)} boards have {len(own)} LVDS panels. Their modes come from "
          + ", ".join(f"{source} ({count})" for source, count in modes.most_common()))

    yield "verdicts", partial(test_verdicts, cases)
    # A board that is wired for two links cannot take the named model.
    yield "binding", partial(test_binding, kernel, [
        case for case in cases if case in own or not case.second.faults])
    for case in distinct.values():
        yield case.name, partial(test_lights, kernel, case)
