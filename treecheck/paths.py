# SPDX-License-Identifier: GPL-2.0
"""Where the project's files are: in a checkout, or where make install-tools has put them."""

from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
