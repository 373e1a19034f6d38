# SPDX-License-Identifier: GPL-2.0
"""Writes the change as a .dtsi and as a .dtso, and tells the user which to use, and how."""

import os
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

from treecheck.checks.review import Review
from treecheck.reading.compiler import CPP
from treecheck.spelling import command
from treecheck.text import listed, printable_lines
from treecheck.writing import keeping
from treecheck.writing.overlay_source import OverlaySource
from treecheck.writing.source import Source, as_path


@dataclass(frozen=True)
class Written:
    # The file that the user should take, and its lines. Both are empty if nothing needs to change.
    file: str = ""
    edits: str = ""
    advice: str = ""
    # The shell command that compiles the .dtso.
    compile_command: str = ""


def shown(file: Path) -> str:
    return str(file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file)


def stem_of(board: Path) -> str:
    name = re.sub(r"\.[gx]z$", "", Path(os.path.abspath(board)).name)
    return Path(name).stem or "board"


def pair(folder: Path, name: str) -> tuple[Path, Path]:
    return folder / f"{name}.dtsi", folder / f"{name}.dtso"


def compile_command(dtso: Path) -> str:
    source, blob = (shlex.quote(re.sub("^-", "./-", str(file)))
                    for file in (dtso, dtso.with_suffix(".dtbo")))
    return f"{' '.join(CPP)} {source} | dtc -q -@ -O dtb -o {blob}"


class Writer:
    def __init__(self, review: Review, board: Path, overlays: list[Path]) -> None:
        self.review, self.board, self.stem = review, board, stem_of(board)
        self.tree = review.panel.node.root
        self.in_use = keeping.files_in_use([board, *overlays])
        # The names of the user's overlays, listed for a sentence.
        self.overlays = listed(file.name for file in overlays) if overlays else ""
        self.source = Source(review.change)
        self.overlay = OverlaySource(review.change, review.panel.node)
        self.conditions = self.overlay.conditions()

    def texts(self, name: str) -> tuple[str, str]:
        """The contents of the .dtsi and the .dtso that have this name."""
        review, overlays, origin = self.review, self.overlays, f"From {command()}."
        left = [f"Not mended here: {fault.cause} [{fault.name}]" for fault in review.faults
                if not fault.mended]
        left += [f"{hint.cause} [{hint.name}]" for hint in review.findings
                 if hint.doubt and hint not in review.faults]
        left += ["Nothing needs to change."] * (not review.change.statements)

        if overlays:
            place = f"Only for a .dts into which {overlays} is merged; otherwise use {name}.dtso."
        else:
            place = f'For the end of {self.stem}.dts: add #include "{name}.dtsi" there.'
        base = f"{self.stem}.dtb" + f" after {overlays}" * bool(overlays)
        return (printable_lines(self.source.file([f"{place} {origin}", *left])),
                printable_lines(self.overlay.file(
                    [f"An overlay, to apply to {base}. {origin}", *self.conditions, *left],
                    compile_command(Path(f"{name}.dtso")))))

    def why_taken(self, name: str, folder: Path, texts: tuple[str, str]) -> str:
        """Empty if files of this name would replace none of the user's work.

        The user is told to copy the file to the board's source, so the name must be free there too.
        """
        files = [*pair(folder, name), *pair(self.board.absolute().parent, name),
                 *sorted(file for file in self.in_use if file.stem == name)]
        for file in files:
            if reason := keeping.reason_to_keep(file, texts, self.tree, self.in_use):
                return f"{shown(file)} is kept, since it {reason}."
        return ""

    def save(self, folder: Path) -> tuple[Path, Path, list[str]]:
        """Under the first name that is free. Also returns why it passed the others over."""
        kept: list[str] = []
        while True:
            name = f"{self.stem}-panel" + f"-{len(kept) + 1}" * bool(kept)
            texts = self.texts(name)
            if not (why := self.why_taken(name, folder, texts)):
                for file, text in zip(pair(folder, name), texts):
                    keeping.save(file, text)
                return *pair(folder, name), kept
            kept.append(why)

    def write_empty(self, folder: Path, is_named: bool) -> Written:
        """For an empty change, which never replaces a file."""
        name = f"{self.stem}-panel"
        files = pair(folder, name)
        # A script that names a folder may include the files from there, whatever the verdict is.
        if is_named and not any(map(os.path.lexists, files)):
            for file, text in zip(files, self.texts(name)):
                keeping.save(file, text)
        # The tree needs only one of the two files.
        present = [file for file in files if file.exists()]
        if present and all(keeping.is_stale(file, self.tree, self.in_use) for file in present):
            return Written(advice=f"There is no change to write. {shown(present[0])} is left from "
                                  "an earlier check, and this tree does not need it.")
        return Written()

    def write(self, folder: Path) -> Written:
        *files, kept = self.save(folder)
        dtsi, dtso = map(shown, files)
        if self.overlays:
            file, edits = dtso, self.overlay.edits()
            advice = [f"Use {dtso}: it is an overlay, to apply after {self.overlays}.",
                      *self.conditions,
                      f"{dtsi} is only for a .dts into which you merge {self.overlays}."]
        else:
            file, edits = dtsi, self.source.edits()
            if self.overlay.impossible:
                effect = "cannot delete what it should"
            elif self.overlay.lacks_labels:
                effect = "needs a tree built with dtc -@"
            else:
                effect = "does the same"
            advice = [f"Use {dtsi}: copy it beside the board's .dts (rename it if its name is "
                      "taken there), #include it at the end of the .dts, and build the tree as "
                      f"usual. If you do not build the tree yourself, {dtso} is an overlay that "
                      f"{effect}."]
        return Written(file, edits, " ".join([*kept, *advice]), compile_command(Path(dtso)))


def write(review: Review, board: Path, overlays: list[Path], folder: Path | None) -> Written:
    """Without a folder, it writes to the current folder."""
    for node in review.change.statements:
        if as_path(str(node)) != str(node):
            review.change.remark(f"No source can name {node}, so rename that node before you use "
                                 "the change.")
    writer = Writer(review, board, overlays)
    place = keeping.real(folder or Path())
    if review.change.statements:
        return writer.write(place)
    return writer.write_empty(place, is_named=bool(folder))
