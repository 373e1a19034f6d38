# SPDX-License-Identifier: GPL-2.0
"""A panel's timing and mapping, in the words of the device tree."""

from treecheck.driver import program
from treecheck.reading.tree import Node

# The properties of a panel-timing node.
Timing = dict[str, int]

SIZES = ("hactive", "hfront-porch", "hsync-len", "hback-porch",
         "vactive", "vfront-porch", "vsync-len", "vback-porch")
POLARITIES = ("hsync-active", "vsync-active", "de-active", "pixelclk-active")
# By the kernel's MEDIA_BUS_FMT number.
MAPPINGS = {row["bus_format"]: name for name, row in program.tables()["mappings"].items()}
# By fsl,data-mapping and fsl,data-width.
LDB_MAPPINGS = {("spwg", 18): "jeida-18", ("spwg", 24): "vesa-24", ("jeida", 24): "jeida-24"}


def timing_node(node: Node) -> Node | None:
    listed = node.children.get("display-timings")
    return node.children.get("panel-timing") or listed and (
        listed.follow("native-mode") or next(iter(listed.children.values()), None))


def read_timing(node: Node) -> Timing:
    """Empty if the node has no timing. Of a range of three cells, the typical value is taken."""
    found = timing_node(node) or Node()
    return {name: cells[len(cells) // 2] for name in ("clock-frequency", *SIZES, *POLARITIES)
            if (cells := found.cells(name))}


def total(timing: Timing, axis: str) -> int:
    return sum(timing.get(name, 0) for name in SIZES if name[0] == axis)


def pixels(timing: Timing) -> tuple[int, int]:
    return timing.get("hactive", 0), timing.get("vactive", 0)


def stated_mapping(node: Node) -> str:
    """The mapping that a node names, for whichever driver; empty if it names none."""
    named = node.string("data-mapping")
    return named if named in MAPPINGS.values() else MAPPINGS.get(node.cell("bus-format"), "")


def suits(sent: str, wanted: str) -> bool:
    """Whether a panel whose own mapping is wanted can take the one that is sent."""
    return sent in MAPPINGS.values() and wanted in program.tables()["mappings"][sent]["suits"]


def shows_right_colours(sent: str, wanted: str) -> bool:
    """The same for an unknown panel, which gets the benefit of the doubt.

    A tree may say jeida-24 of a panel that has only the lanes of jeida-18.
    """
    return suits(sent, wanted) or suits(wanted, sent)


def hosts_own_mapping(output: Node) -> str:
    """The mapping that an i.MX LDB's channel or device is set to; empty if neither is set."""
    node = output if "fsl,data-mapping" in output else output.device()
    return LDB_MAPPINGS.get(
        (node.string("fsl,data-mapping").lower(), node.cell("fsl,data-width")), "")
