# SPDX-License-Identifier: GPL-2.0
"""Converts a board's panels, puts each written file where it says, and judges what comes out."""

import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field

from qemu.machine import DEFAULT_MODEL, EDID_PANEL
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


@dataclass(eq=False)
class Conversion:
    board: Board
    path: str
    model: str
    # Whether mainline gives it a mode, and whether the tree also enables it and its host.
    has_mode: bool = False
    is_whole: bool = False
    faults: list[Finding] = field(default_factory=list)
    wrongs: list[str] = field(default_factory=list)
    # The tree with the file that the user is told to use, and the panel's path in it.
    blob: bytes = b""
    new_path: str = ""
    # All that can make its boot differ from another's, but for the values of properties.
    traits: frozenset[str] = frozenset()
    # Of the properties in the panel's node, which is what its schema looks at first.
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
    yield from (f"{review.model.compatible} from {original.driver}", f"{len(node.ports())} ports",
                f"empty porch {0 in in_khz(read_timing(node)).values()}" if read_timing(node)
                else "", asked_mapping(review), f"inverted {bool(copy.inverted)}")
    for role, part in (("panel", node), ("light", node.follow("backlight")),
                       *(("rail", rail) for rail in copy.supplies)):
        for child in part.walk() if part else []:
            yield from (f"{role} {name}" for name in child.properties
                        if f"{name} =" in setup.source)


def convert(case: Conversion) -> None:
    board, original = case.board, case.original()
    wanted = wanted_picture(original)
    case.has_mode = bool(wanted) or case.model != EDID_PANEL
    case.is_whole = bool(wanted and original.outputs) and not any(
        node.disabled_by() for node in (original.node, *original.outputs))
    first = examine(case.original(), model_of(case.model))
    case.faults = first.faults

    overlay = OverlaySource(first.change, first.panel.node)
    source = overlay.file()
    labels = load.parse(board.blobs[0]).children["__symbols__"] if board.files[1:] else Node()
    results = {}
    # Nothing can stand in for the want of this flag.
    case.wrongs += [f"the overlay cannot delete {what}" for what in overlay.impossible
                    if not what.startswith("fsl,dual-channel")]
    if not overlay.impossible or board.files[1:]:
        results["overlay"] = (board.with_overlay(source, any(
            label[1:] not in labels for label in overlay.used_labels)), str(overlay.panel))
    if not board.files[1:]:
        results["lines"] = board.with_lines(Source(first.change).file()), str(first.panel.node)

    for form, (case.blob, case.new_path) in results.items():
        second = case.second_run(case.blob, case.new_path)
        case.wrongs += [f"with the {form}, {wrong}" for wrong in
                        wrongs_of(first, second, wanted if case.model == EDID_PANEL else None)]
    case.traits = frozenset(traits_of(second, original))
    case.names = frozenset([case.model, *(f"{node.name.partition('@')[0]} {name}" for node
                                          in second.panel.node.walk() for name in node.properties)])


def conversions(board: Board) -> list[Conversion]:
    """As the panel that it is, and as a named model. The second adds nothing on a later kernel."""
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
            convert(case)
        except subprocess.CalledProcessError as error:
            case.wrongs.append(f"a written file does not compile or apply: {error}")
        case.board = bare
    return cases
