# SPDX-License-Identifier: GPL-2.0
"""Saves the written files, and decides which earlier files must be kept.

The user edits a written file to give the pins, and includes it in the board's build. So the last
line of each file has a checksum of the rest, by which a later run tells that nobody has edited it.
"""

import hashlib
import os
import re
import sys
from collections.abc import Collection, Iterable
from pathlib import Path

from treecheck.reading.kernel import text_of
from treecheck.reading.tree import Node
from treecheck.spelling import option
from treecheck.writing.edits import edits_in

INCLUDE = re.compile(r'^\s*[#/]include/?\s*"([^"\n\0]+)"', re.M)
# No written file comes near this size, so a larger file is not read to find its checksum.
MAX_WRITTEN_SIZE = 16 << 20


def sealed(text: str) -> str:
    checksum = hashlib.sha256(text.encode()).hexdigest()[:16]
    return f"{text}\n/* Once you edit this file, panel-check never replaces it. {checksum} */\n"


def is_unedited(file: Path) -> bool:
    """Whether the check wrote this file, and it is still as it was written."""
    if file.is_symlink() or not file.is_file() or file.stat().st_size > MAX_WRITTEN_SIZE:
        return False
    text = text_of(file)
    return text == sealed(text.rpartition("\n/* ")[0])


def real(file: Path) -> Path:
    """Unlike Path.resolve(), this takes a link that leads to itself."""
    return Path(os.path.realpath(file))


def files_in_use(inputs: list[Path]) -> set[Path]:
    """The real paths of the tree, of its overlays, and of the files that their sources include."""
    included = [file.parent / name for file in inputs
                if file.suffix in (".dts", ".dtso") and file.is_file()
                for name in INCLUDE.findall(text_of(file))]
    return set(map(real, inputs + included))


def is_part_of(file: Path, tree: Node, new_texts: Iterable[str] = ()) -> bool:
    """Whether the tree shows an edit that the file makes, and that the new texts do not make.

    A compiled tree does not name its sources, so only its content can tell that.
    """
    repeated = {edit.subject for text in new_texts for edit in edits_in(text)}
    return any(edit.shows_in(tree) for edit in edits_in(text_of(file))
               if edit.subject not in repeated)


def reason_to_keep(file: Path, new_texts: Iterable[str], tree: Node,
                   in_use: Collection[Path]) -> str:
    """Continues the file's name, as a sentence. Empty if a new text may take the file's place."""
    if not os.path.lexists(file) or is_unedited(file) and not edits_in(text_of(file)):
        return ""
    if real(file) in in_use:
        return "is a part of this tree"
    if not is_unedited(file):
        return "has been edited, or was not written by this version of the check"
    return "seems to be a part of this tree" * is_part_of(file, tree, new_texts)


def is_stale(file: Path, tree: Node, in_use: Collection[Path]) -> bool:
    """Whether the file holds an earlier change, which this tree does not have."""
    return file.is_file() and file.stat().st_size <= MAX_WRITTEN_SIZE and real(file) not in in_use \
        and bool(edits_in(text_of(file))) and not is_part_of(file, tree)


def save(file: Path, text: str) -> None:
    """The file is replaced in one step, since another run may be reading or writing it."""
    draft = file.with_name(f".{os.getpid()}.draft")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_text(sealed(text), encoding="utf-8")
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        sys.exit(f"Cannot write {file}: {error.strerror}. Give a folder that is yours as "
                 f"{option('out')}")
