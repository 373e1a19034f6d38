# SPDX-License-Identifier: GPL-2.0
"""Saves the written files, and decides which earlier files must be kept.

The user edits a written file to give the pins, and includes it in the board's build. So the last
line of each file has a checksum of the rest, by which a later run tells that nobody has edited it.
"""

import hashlib
import os
import re
import sys
from collections.abc import Collection
from pathlib import Path

from treecheck.reading.kernel import text_of
from treecheck.reading.tree import Node
from treecheck.spelling import option

INCLUDE = re.compile(r'^\s*[#/]include/?\s*"([^"\n\0]+)"', re.M)
# As source.py writes a node's block, and a property or a child directly in that block.
BLOCK = re.compile(r"^&\{(.*)\} \{\n((?:.*\n)*?)\};$", re.M)
SETTING = re.compile(r"^\t(?:\w+: )?([^\s/]+)(?: = .*;|;| \{)$", re.M)
DELETION = re.compile(r"^\t/delete-\w+/ (\S+);$", re.M)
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


def files_in_use(inputs: list[Path]) -> set[str]:
    """The real paths of the tree, of its overlays, and of the files that their sources include."""
    included = [file.parent / name for file in inputs
                if file.suffix in (".dts", ".dtso") and file.is_file()
                for name in INCLUDE.findall(text_of(file))]
    return set(map(os.path.realpath, inputs + included))


def edits_in(text: str) -> set[tuple[str, str, bool]]:
    """For each edit in a written file: the node's path, a name, and whether the node gets that."""
    return {(path, name, statement is SETTING) for path, body in BLOCK.findall(text)
            for statement in (SETTING, DELETION) for name in statement.findall(body)}


def reason_to_keep(file: Path, new_text: str, tree: Node, in_use: Collection[str]) -> str:
    """Continues the file's name, as a sentence. Empty if new_text may take the file's place."""
    if not os.path.lexists(file):
        return ""
    if not is_unedited(file):
        return "has been edited, or was not written by this version of the check"
    if os.path.realpath(file) in in_use:
        return "is a part of this tree"
    # A compiled tree does not name its sources. But if the tree shows an edit that the old file
    # makes and the new text does not, the next build would probably lose that edit.
    if any((node := tree.at(path)) and (name in node) == is_set
           for path, name, is_set in edits_in(text_of(file)) - edits_in(new_text)):
        return "seems to be a part of this tree"
    return ""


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
