# SPDX-License-Identifier: GPL-2.0
"""The overlays in dt-bindings/boards compile only after the header of one model."""

import re
import sys
from dataclasses import dataclass
from pathlib import Path

from treecheck.paths import TOP
from treecheck.spelling import option

BOARDS = TOP / "dt-bindings/boards"
# Every such overlay uses this macro, so the name is left in a source that lacks the header.
UNDEFINED = re.compile(r"\bPANEL_COMPATIBLE\b")


@dataclass
class ModelHeader:
    """Gives cpp the model that the user has asked for, as scripts/overlays.sh does."""
    panel: str = ""
    links: int = 0
    # Whether any source has needed it.
    is_used: bool = False

    def flags_for(self, file: Path) -> list[str]:
        if not self.panel:
            sys.exit(f"{file} is written for any model of panel. Name yours with {option('panel')}")
        self.is_used = True
        return ["-include", f"{BOARDS}/models/{self.panel}.h",
                *[f"-DPANEL_LINKS={self.links}"] * bool(self.links)]
