# SPDX-License-Identifier: GPL-2.0
"""Writes the change in both of its forms, and tells which one to use."""

import itertools
import os
import re
import sys
from dataclasses import dataclass
from pathlib import Path

from treecheck.checks.review import Review
from treecheck.reading.kernel import text_of
from treecheck.spelling import command, option
from treecheck.text import listed, printable_lines
from treecheck.writing.overlay_source import OverlaySource
from treecheck.writing.source import Source

# The source of a tree cannot name a node that has any other character.
NAME = re.compile(r"[-\w,.+@/]+", re.A)
INCLUDE = re.compile(r'^\s*[#/]include/?\s*"([^"\n\0]+)"', re.M)


@dataclass(frozen=True)
class Written:
    # The one to use, and its edits.
    file: str
    edits: str
    advice: str


def save(file: Path, text: str) -> str:
    """In one step, since another run may be writing it. Returns its name, for the user."""
    draft = file.with_name(f".{os.getpid()}.draft")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        draft.write_text(printable_lines(text), encoding="utf-8")
        draft.replace(file)
    except OSError as error:
        sys.exit(f"Cannot write {file}: {error.strerror}. Give a folder that is yours as "
                 f"{option('out')}")
    return str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)


def stem_of(board: Path) -> str:
    name = re.sub(r"\.[gx]z$", "", Path(os.path.abspath(board)).name)
    return Path(name).stem or "board"


def free_name(stem: str, inputs: list[Path], folder: Path) -> str:
    """An earlier change that the tree now uses, perhaps with the user's pins, must stay."""
    included = [file.parent / name for file in inputs
                if file.suffix in (".dts", ".dtso") and file.is_file()
                for name in INCLUDE.findall(text_of(file))]
    used = set(map(os.path.realpath, inputs + included))
    names = (f"{stem}-panel" + f"-{number}" * (number > 1) for number in itertools.count(1))
    return next(name for name in names
                if used.isdisjoint(f"{folder / name}.{kind}" for kind in ("dtsi", "dtso")))


def write(review: Review, board: Path, overlays: list[Path], folder: Path) -> Written:
    change, stem, folder = review.change, stem_of(board), folder.resolve()
    name = free_name(stem, [board, *overlays], folder)
    for node in change.statements:
        if not NAME.fullmatch(str(node)):
            change.remark(f"No source can name {node}, so rename it before you use the change.")
    source, overlay = Source(change), OverlaySource(change, review.panel.node)
    conditions = overlay.conditions()
    left = [f"Not mended here: {fault.cause} [{fault.name}]" for fault in review.faults
            if not fault.mended]
    left += [f"{hint.cause} [{hint.name}]" for hint in review.findings
             if hint.doubt and hint not in review.faults]
    left += ["Nothing needs to change."] * (not change.statements)

    theirs = listed(file.name for file in overlays) if overlays else ""
    place = f"Only for a .dts into which {theirs} is merged; otherwise use {name}.dtso" \
        if overlays else f"For the end of {stem}.dts"
    dtsi = save(folder / f"{name}.dtsi", source.file([f"{place}. From {command()}.", *left]))
    base = f"{stem}.dtb after {theirs}" if overlays else f"{stem}.dtb"
    dtso = save(folder / f"{name}.dtso", overlay.file(
        [f"An overlay, to apply to {base}. From {command()}.", *conditions, *left]))

    if overlays:
        return Written(dtso, overlay.edits(), " ".join([
            f"Use {dtso}: it is an overlay, to apply after {theirs}.", *conditions,
            f"{dtsi} is only for a .dts into which you merge {theirs}."]))
    instead = "cannot delete what it should" if overlay.impossible else "does the same"
    return Written(dtsi, source.edits(),
                   f"Use {dtsi}: it is for the end of the board's .dts. If you do not build the "
                   f"tree yourself, {dtso} is an overlay that {instead}.")
