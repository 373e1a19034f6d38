# SPDX-License-Identifier: GPL-2.0
"""Converts a board's panels, puts each written file where it says, and judges what comes out."""

import re
import subprocess
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, TOP
from tests.kernel_boards import Board
from tests.mainline_modes import Picture, in_khz, mainlines_picture
from treecheck.boot.trial import prepare
from treecheck.checks import modes
from treecheck.checks.examine import examine
from treecheck.checks.mapping import asked_mapping
from treecheck.checks.review import Finding, Review
from treecheck.reading import load
from treecheck.reading.find import describe, find_panels
from treecheck.reading.models import model_of
from treecheck.reading.panel import Panel
from treecheck.reading.timing import hosts_own_mapping, read_timing, shows_right_colours
from treecheck.reading.tree import Node
from treecheck.writing.overlay_source import OverlaySource
from treecheck.writing.report import size_mm
from treecheck.writing.source import Source

DRIVERS_OWN = set(re.findall(r'^DRIVER_FINDING\(\w+, "(.*)"',
                             (TOP / "drivers/board/finding-list.h").read_text(), re.M))


@dataclass(eq=False)
class Conversion:
    board: Board
    path: str
    model: str
    # Whether mainline gives it a mode, and whether the tree also enables it and its host.
    has_mode: bool = False
    is_whole: bool = False
    # The panel and its backlight have the same GPIO, which the test kernels for arm cannot share.
    shares_line: bool = False
    faults: list[Finding] = field(default_factory=list)
    wrongs: list[str] = field(default_factory=list)
    # The tree with the written file, and the panel's path in it. Both are empty where a sibling
    # board has already tried just the same file.
    blob: bytes = b""
    new_path: str = ""
    # What can make this boot differ from another's: the findings, and which properties there are.
    traits: frozenset[str] = frozenset()
    # The same for mainline's driver, of whose boot only the mode and the mapping are used.
    peers_traits: frozenset[str] = frozenset()
    # The names of the properties in the panel's node. One node of each such set is validated.
    names: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        return f"{self.board.name}:{self.path.rpartition('/')[2]} {self.model}"

    def panel_in(self, tree: Node, path: str) -> Panel:
        node = tree.at(path)
        assert node
        return describe(node, self.board.kernel)

    def original(self) -> Panel:
        return self.panel_in(self.board.tree.copy(), self.path)

    def changed(self) -> Panel:
        return self.panel_in(load.parse(self.blob), self.new_path)

    def with_old_backlight(self) -> Panel:
        """The converted node, beside a backlight that the change has not mended."""
        panel, old = self.changed(), self.original().node.follow("backlight")
        light = panel.node.follow("backlight")
        assert light and old
        for name in light.properties.keys() - old.properties.keys() - {"phandle"}:
            del light.properties[name]
        for name in old.properties.keys() & {"brightness-levels", "post-pwm-on-delay-ms",
                                             "pwm-off-delay-ms"}:
            light.properties[name] = old.properties[name]
        if "pwms" in light:
            # The first cell is a phandle, and the two trees number those differently.
            light.properties["pwms"] = light.properties["pwms"][:4] + old.properties["pwms"][4:]
        return panel

    def second_run(self, blob: bytes, path: str) -> Review:
        return examine(self.panel_in(load.parse(blob), path), model_of(self.model))


def wanted_picture(panel: Panel) -> Picture | None:
    assert panel.kernel.source
    output = next(iter(panel.outputs), None)
    picture = mainlines_picture(panel.node, output, panel.kernel.source)
    if not picture:
        return None
    # An i.MX6 that has a mapping of its own sends that, whatever the panel's driver asks for.
    sent, mapping = hosts_own_mapping(output) if output else "", picture.mapping
    if sent and not shows_right_colours(sent, mapping) and "data-mapping" not in panel.node:
        mapping = sent
    return Picture(picture.timing, mapping or "jeida-18", picture.size_mm)


def wrongs_of(first: Review, second: Review, wanted: Picture | None) -> Iterator[str]:
    if edits := Source(second.change).edits():
        yield f"needs more lines:\n{edits}"
    left = {fault.cause.replace(str(first.panel.node), str(second.panel.node))
            for fault in first.faults if not fault.mended}
    if left != {fault.cause for fault in second.faults}:
        yield f"had {first.faults}, and has {second.faults}"
    if not wanted:
        return
    if not modes.uses_own_timing(second):
        yield "has no mode, though mainline gives it one"
    elif wanted != (found := Picture(in_khz(read_timing(second.panel.node)),
                                     asked_mapping(second), size_mm(second))):
        yield f"gives {found}, not mainline's {wanted}"


def traits_of(review: Review, original: Panel) -> Iterator[str]:
    node = review.panel.node
    copy, setup = prepare(review.panel, review.model)
    yield from (word.partition("=")[0] + word[-2:] * word.endswith("=0")
                for word in setup.words.split())
    yield from (finding.name for finding in review.findings if finding.name in DRIVERS_OWN)
    yield from (f"{review.model.compatible} from {original.driver}", f"{len(node.ports())} ports",
                f"empty porch {0 in in_khz(read_timing(node)).values()}" if read_timing(node)
                else "", asked_mapping(review), f"inverted {bool(copy.inverted)}")
    for role, part in (("panel", node), ("light", node.follow("backlight")),
                       *(("rail", rail) for rail in copy.supplies)):
        for child in part.walk() if part else []:
            yield from (f"{role} {name}" for name in child.properties
                        if f"{name} =" in setup.source)


def convert(case: Conversion, tried: set[Hashable]) -> None:
    """tried remembers the conversions whose files have been compiled and checked again."""
    board, original = case.board, case.original()
    wanted = wanted_picture(original)
    case.has_mode = bool(wanted) or case.model != EDID_PANEL
    case.is_whole = bool(wanted and original.outputs) and not any(
        node.disabled_by() for node in (original.node, *original.outputs))
    first = examine(case.original(), model_of(case.model))
    case.faults = first.faults
    light = first.panel.node.follow("backlight")
    case.shares_line = any(finding.name == "gpio-shared" and finding.cause.startswith(
        (f"enable-gpios: {light} ", f"led-enable-gpios: {light} ")) for finding in first.findings)

    overlay = OverlaySource(first.change, first.panel.node)
    source, lines = overlay.file(), Source(first.change).file()
    case.traits = frozenset(traits_of(first, original))
    if case.model == EDID_PANEL and original.driver:
        has_ranges = bool(original.entry and original.entry.ranges)
        case.peers_traits = frozenset(f"{original.driver} {trait}" for trait in (
            asked_mapping(first), f"ranges {has_ranges}", f"own {'panel-timing' in original.node}"))
    # A maker's boards often share all of their display's nodes, and then get the same files.
    conversion = (source, lines, repr(wanted), tuple(first.findings), case.traits,
                  len(board.files), tuple(first.panel.node.properties))
    if conversion in tried:
        return
    tried.add(conversion)

    labels = load.parse(board.blobs[0]).children["__symbols__"] if board.files[1:] else Node()
    results = {}
    # An overlay has no way to take a second link away, and the check says so.
    case.wrongs += [f"the overlay cannot delete {what}" for what in overlay.impossible
                    if not what.startswith("fsl,dual-channel")
                    and not (what.startswith("remote-endpoint") and len(original.outputs) > 1)]
    if not overlay.impossible or board.files[1:]:
        results["overlay"] = (board.with_overlay(source, any(
            label[1:] not in labels for label in overlay.used_labels)), str(overlay.panel))
    if not board.files[1:]:
        results["lines"] = board.with_lines(lines), str(first.panel.node)

    for form, (case.blob, case.new_path) in results.items():
        second = case.second_run(case.blob, case.new_path)
        case.wrongs += [f"with the {form}, {wrong}" for wrong in
                        wrongs_of(first, second, wanted if case.model == EDID_PANEL else None)]
    case.names = frozenset([case.model, *(f"{node.name.partition('@')[0]} {name}" for node
                                          in second.panel.node.walk() for name in node.properties)])


def of_board(board: Board, tried: set[Hashable]) -> list[Conversion]:
    """Each panel is converted as the panel that it is, and on 6.12 also to a named model."""
    models = (EDID_PANEL, DEFAULT_MODEL) if board.kernel.version == (6, 12) else (EDID_PANEL,)
    # The results come from another process, and should not bring the trees along.
    bare = Board(board.kernel_name, board.files)
    try:
        cases = [Conversion(board, str(panel.node), model)
                 for panel in find_panels(board.tree, board.kernel) for model in models]
    except (subprocess.CalledProcessError, SystemExit) as error:
        return [Conversion(bare, "", "", wrongs=[f"cannot be read: {error}"])]
    for case in cases:
        try:
            convert(case, tried)
        except subprocess.CalledProcessError as error:
            case.wrongs.append(f"a written file does not compile or apply: {error}")
        case.board = bare
    return cases


def conversions(siblings: list[Board]) -> list[Conversion]:
    tried: set[Hashable] = set()
    # Each board is taken off the list, so that its trees are freed.
    return [case for _ in range(len(siblings)) for case in of_board(siblings.pop(0), tried)]
