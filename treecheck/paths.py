# SPDX-License-Identifier: GPL-2.0
"""Where the project's files are, and where its results go."""

import os
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
OUT = Path(os.environ.get("OUT") or TOP / "out").resolve()
