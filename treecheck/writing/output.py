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
    # The file that the user should take, and its lines. All is empty if nothing needs to change.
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


def compile_command(dtso: Path) -> str:
    source, blob = (shlex.quote(re.sub("^-", "./-", str(file)))
                    for file in (dtso, dtso.with_suffix(".dtbo")))
    return f"{' '.join(CPP)} {source} | dtc -q -@ -O dtb -o {blob}"


class Writer:
    def __init__(self, review: Review, board: Path, overlays: list[Path]) -> None:
        self.review, self.stem = review, stem_of(board)
        self.in_use = keeping.files_in_use([board, *overlays])
        # The user's overlays, as words.
        self.overlays = listed(file.name for file in overlays) if overlays else ""
        self.source = Source(review.change)
        self.overlay = OverlaySource(review.change, review.panel.node)
        self.conditions = self.overlay.conditions()

    def texts(self, name: str) -> tuple[str, str]:
        """Of the .dtsi and the .dtso that have this name."""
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

    def save(self, folder: Path) -> tuple[Path, Path, list[str]]:
        """Under the first name that replaces none of the user's work. Tells what it passed over."""
        kept: list[str] = []
        while True:
            name = f"{self.stem}-panel" + f"-{len(kept) + 1}" * bool(kept)
            dtsi, dtso = folder / f"{name}.dtsi", folder / f"{name}.dtso"
            files = dict(zip((dtsi, dtso), self.texts(name)))
            reasons = [f"{shown(file)} is kept, since it {reason}." for file, text in files.items()
                       if (reason := keeping.reason_to_keep(file, text, self.review.panel.node.root,
                                                            self.in_use))]
            if not reasons:
                for file, text in files.items():
                    keeping.save(file, text)
                return dtsi, dtso, kept
            kept.append(reasons[0])

    def save_if_absent(self, folder: Path) -> None:
        """For an empty change, which never replaces a file."""
        name = f"{self.stem}-panel"
        files = folder / f"{name}.dtsi", folder / f"{name}.dtso"
        if not any(map(os.path.lexists, files)):
            for file, text in zip(files, self.texts(name)):
                keeping.save(file, text)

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
            effect = "cannot delete what it should" if self.overlay.impossible else "does the same"
            advice = [f"Use {dtsi}: copy it beside the board's .dts, #include it at the end of "
                      "that file, and build the tree as usual. If you do not build the tree "
                      f"yourself, {dtso} is an overlay that {effect}."]
        return Written(file, edits, " ".join([*kept, *advice]), compile_command(Path(dtso)))


def write(review: Review, board: Path, overlays: list[Path], folder: Path | None) -> Written:
    """Without a folder, it writes to the current folder."""
    for node in review.change.statements:
        if as_path(str(node)) != str(node):
            review.change.remark(f"No source can name {node}, so rename that node before you use "
                                 "the change.")
    writer = Writer(review, board, overlays)
    if review.change.statements:
        return writer.write((folder or Path()).resolve())
    # A script that names a folder may include the files from there, whatever the verdict is.
    if folder:
        writer.save_if_absent(folder.resolve())
    return Written()
