# SPDX-License-Identifier: GPL-2.0
"""The findings' names and weights, which the check shares with the driver and panel-doctor."""

import functools

from treecheck.driver import program

FAULT, LIMIT, HINT = "fault", "limit", "hint"


@functools.cache
def weights() -> dict[str, str]:
    """By name."""
    return {name: weight.lower() for name, weight in program.tables()["weights"].items()}
