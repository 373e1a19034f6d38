# SPDX-License-Identifier: GPL-2.0
"""The board's kernel, as far as it is known. Debian's source is lent where it has no source."""

import functools
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from treecheck.paths import TOP
from treecheck.spelling import option

PREFIXES = "scripts/dtc/include-prefixes"
PANEL_SIMPLE = "drivers/gpu/drm/panel/panel-simple.c"
LENT_VERSION = "6.12"
# U-Boot and barebox have Linux's folders and Makefile, but a year as their version.
FIRST_YEAR = 2000

Version = tuple[int, int]


def text_of(file: Path) -> str:
    """Empty if the file cannot be read."""
    try:
        return file.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return ""


@functools.cache
def lent_source() -> Path | None:
    """Debian's kernel source, from the cache or else downloaded. None if it cannot be had."""
    ran = subprocess.run([TOP / "treecheck/reading/lend-source.sh", LENT_VERSION],
                         stdout=subprocess.PIPE, text=True)
    return None if ran.returncode else Path(ran.stdout.strip())


class Kernel:
    def __init__(self, folder: Path | None = None) -> None:
        """folder is a source, a build's output or a distribution's headers."""
        self.folder = folder
        self.roots: list[Path] = []
        if folder:
            # A build folder has a link to its source, and headers include a common Makefile.
            others = re.findall(r"^include (\S*/)Makefile$", text_of(folder / "Makefile"), re.M)
            self.roots = [folder, folder / "source", *(folder / other for other in others)]
        self.source = next((root for root in self.roots if (root / PANEL_SIMPLE).is_file()), None)
        # What was taken from the lent source, for the report.
        self.borrowed: list[str] = []
        self.has_borrowed_tree = False

    @functools.cached_property
    def version(self) -> Version | None:
        for root in self.roots:
            if found := re.search(r"^VERSION = (\d+)\s+PATCHLEVEL = (\d+)",
                                  text_of(root / "Makefile"), re.M) \
                    or re.match(r"(\d+)\.(\d+)", text_of(root / "include/config/kernel.release")):
                return (int(found[1]), int(found[2])) if int(found[1]) < FIRST_YEAR else None
        return None

    @functools.cached_property
    def options(self) -> set[str]:
        """The options that are y or m, without CONFIG_. Empty if there is no .config."""
        config = text_of(self.folder / ".config") if self.folder else ""
        return set(re.findall(r"^CONFIG_(\w+)=[ym]", config, re.M))

    @property
    def name(self) -> str:
        return "Linux {}.{}".format(*self.version) if self.version else "Linux"

    def source_for(self, what: str) -> Path | None:
        """The kernel's own source, or else the lent source, which this call may download."""
        if self.source:
            return self.source
        if (source := lent_source()) and what not in self.borrowed:
            self.borrowed.append(what)
        return source

    def shows(self, file: str, pattern: str) -> bool | None:
        """Whether a file of the kernel's source matches the pattern; None if that is unknown."""
        source = self.source or (lent_source() if self.has_borrowed_tree else None)
        if not source or not (text := text_of(source / file)):
            return None
        # No match in the lent source proves nothing, since the board may run a later kernel.
        return bool(re.search(pattern, text, re.S)) or (False if self.source else None)


def kernel_of(kdir: Path | None, files: Sequence[Path]) -> Kernel:
    """The kernel in kdir, or else the kernel whose source one of the files lies in."""
    if kdir:
        kernel = Kernel(Path(os.path.realpath(kdir)))
        if not kernel.version:
            sys.exit(f"{option('kdir', kdir)} is no Linux kernel: give the top folder of its "
                     "source, of its build or of its headers")
        return kernel

    around = (Kernel(folder) for file in files for folder in file.resolve().parents
              if (folder / "arch").is_dir())
    return next((kernel for kernel in around if kernel.version), Kernel())
