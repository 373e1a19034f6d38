# SPDX-License-Identifier: GPL-2.0
"""Runs dry-probe, the driver's own readers as a program. In a checkout, compiles it first."""

import atexit
import functools
import hashlib
import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NoReturn

from treecheck.paths import TOP

HERE = Path(__file__).resolve().parent
NAME = "dry-probe"
SOURCES = ("treecheck/driver/Makefile", "treecheck/driver/**/*.[ch]", "drivers/**/*.[ch]")
# The check's exit status when it has no verdict.
NO_VERDICT = 2


def give_up(why: str) -> NoReturn:
    """The tables are read as the check's modules are imported, before its main() can catch this."""
    print(why, file=sys.stderr)
    sys.exit(NO_VERDICT)


def cache_folder() -> Path:
    """The one that holds the test kernels. If that is read-only, a folder for this run alone."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    folder = Path(os.environ.get("CACHE") or usual / "panel-auo-innolux").absolute() / NAME
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        pass
    if not os.access(folder, os.W_OK):
        folder = Path(tempfile.mkdtemp())
        atexit.register(shutil.rmtree, folder)
    return folder


def compile_to(program: Path) -> None:
    if not shutil.which("cc") or not shutil.which("make"):
        give_up("The check compiles a part of the driver once. Install make, and a C compiler "
                "with its library's headers (on Debian: make, gcc and libc6-dev)")
    # A shell that is set up for a board's toolchain has CC and CFLAGS for the wrong machine.
    environment = {name: os.environ[name] for name in ("PATH", "TMPDIR") if name in os.environ}
    with tempfile.TemporaryDirectory() as folder:
        made = subprocess.run(["make", "-s", "-C", HERE, f"OUT={folder}"], env=environment,
                              stdin=subprocess.DEVNULL, capture_output=True, text=True)
        if made.returncode:
            give_up(f"{made.stderr}The check runs the driver's code, which does not compile here. "
                    "Mend the error above. If it names a helper of the kernel's, add a stand-in "
                    f"for that to {HERE}/stand-ins")
        # Another run may be doing the same, and must never see half a file.
        os.replace(shutil.copy(f"{folder}/{NAME}", f"{program}.{os.getpid()}"), program)


@functools.cache
def path() -> Path:
    """An installed check has its own copy. A checkout's is named after the source that it is of."""
    if (HERE / NAME).exists():
        return HERE / NAME

    digest = hashlib.sha256(platform.machine().encode())
    for file in sorted(file for pattern in SOURCES for file in TOP.glob(pattern)):
        digest.update(file.read_bytes())
    program = cache_folder() / digest.hexdigest()[:16]
    if not program.exists():
        compile_to(program)
    return program


def with_tuples(fields: dict[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value
            for name, value in fields.items()}


@functools.lru_cache(maxsize=64)
def run(*arguments: str, tree: bytes = b"") -> dict[str, Any]:
    """main.c describes the arguments and prints the answer."""
    try:
        ran = subprocess.run([path(), *arguments], input=tree, capture_output=True)
    except OSError as error:
        give_up(f"{error.filename} cannot be run: {error.strerror}. Set CACHE to a folder from "
                "which programs may run, or install the check again")
    if ran.returncode:
        give_up(f"{ran.stderr.decode(errors='replace')}The driver's code failed on this tree, with "
                f"status {ran.returncode}. Please report that, with the tree")
    return dict(json.loads(ran.stdout, object_hook=with_tuples))


@functools.cache
def tables() -> dict[str, Any]:
    """The models, the mappings, the findings' weights, and the figures that all models share."""
    return run()
