# SPDX-License-Identifier: GPL-2.0
"""The findings' names and weights, which the check shares with the driver and panel-doctor."""

import functools
import re

from treecheck.paths import TOP

FAULT, LIMIT, HINT = "fault", "limit", "hint"


@functools.cache
def weights() -> dict[str, str]:
    """By name."""
    listed = (TOP / "drivers/board/finding-list.h").read_text(encoding="utf-8")
    return {name: weight.lower() for name, weight
            in re.findall(r'^\w+_FINDING\(\w+, "([^"]+)", (\w+)\)', listed, re.M)}
