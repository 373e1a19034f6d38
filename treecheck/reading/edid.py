# SPDX-License-Identifier: GPL-2.0
"""A panel's EDID from a file, and what the driver would make of it in the panel's EEPROM."""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

from treecheck.driver import program
from treecheck.reading.edid_dump import HOW_TO_GET, base_block
from treecheck.reading.models import EDID_PANEL, MODELS, Model
from treecheck.reading.probe import Probed, probe
from treecheck.reading.timing import Timing
from treecheck.reading.tree import Node, pack
from treecheck.spelling import option


@dataclass(frozen=True)
class Edid:
    block: bytes
    timing: Timing
    size_mm: tuple[int, int]
    # None unless the EDID is that of a named model.
    model: Model | None

    @property
    def links(self) -> int:
        """A guess from the clock, since an EDID does not count the links."""
        most_hz = int(program.tables()["single_link_max_khz"]) * 1000
        return 1 if self.timing["clock-frequency"] <= most_hz else 2


def decode(block: bytes, links: int = 1) -> Probed:
    """The driver limits the back porch on each link, so their number changes the timing."""
    root = Node()
    panel = Node("panel", root)
    panel.properties["ddc-i2c-bus"] = pack(Node("bus", root).phandle())
    for number in range(links):
        Node(f"port@{number}", panel)
    return probe(panel, EDID_PANEL, block)


def read(file: Path) -> Edid:
    block = base_block(file)
    found = decode(block)
    if found.edid_fault:
        sys.exit(f"{file}: {found.edid_fault}, so the driver would not use it. Read it again")
    if found.edid_kind == "DisplayPort":
        sys.exit(f"{file} declares DisplayPort. An eDP panel is wired differently: do not plug it "
                 "into an LVDS connector")
    if found.edid_kind == "monitor":
        sys.exit(f"{file} is a monitor's EDID, not an LVDS panel's. {HOW_TO_GET}")
    if not found.timing:
        sys.exit(f"{file} has no usable timing. Give the panel's node the datasheet's "
                 f"panel-timing, and leave {option('edid')} out")

    on_one_link = Edid(block, found.timing, found.size_mm, MODELS.get(found.edid_model))
    return replace(on_one_link, timing=decode(block, on_one_link.links).timing)
