# SPDX-License-Identifier: GPL-2.0
"""The driver's table of models, as its own code reports it."""

import sys
from dataclasses import dataclass
from typing import Any

from treecheck.driver import program
from treecheck.reading.timing import Timing
from treecheck.spelling import option

EDID_PANEL = "lvds-edid-panel"

Range = tuple[int, int]


@dataclass(frozen=True)
class Model:
    compatible: str
    part_number: str
    # For lvds-edid-panel, the mapping that the driver assumes, and the longest delays of any model.
    mapping: str
    delay_us: dict[str, int]
    # These are empty or zero for lvds-edid-panel, which may be any panel.
    links: int
    timing: Timing
    clock_khz: Range
    size_mm: tuple[int, int]

    @property
    def is_named(self) -> bool:
        return self.compatible != EDID_PANEL


def from_table(compatible: str, row: dict[str, Any]) -> Model:
    return Model(compatible, row["name"], row["mapping"], row["delay_us"],
                 row["links"] if row["timing"] else 0, row["timing"], row["clock_khz"],
                 row["size_mm"])


MODELS = {name: from_table(name, row) for name, row in program.tables()["models"].items()}
OURS = tuple(MODELS)
NAMED = [model for model in MODELS.values() if model.is_named]


def least_delay_ms(member: str) -> int:
    """The least that a tree can make an unknown panel wait: the longest of any named model's."""
    return max(model.delay_us[member] for model in NAMED) // 1000


def model_of(compatible: str) -> Model:
    if compatible not in MODELS:
        sys.exit("\n".join([f"{option('panel', compatible)} is unknown. Use one of:", *MODELS]))
    return MODELS[compatible]
