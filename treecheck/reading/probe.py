# SPDX-License-Identifier: GPL-2.0
"""Asks the driver's own code what it makes of a panel's node."""

import re
import struct
from collections.abc import Mapping
from dataclasses import dataclass

from treecheck.driver import program
from treecheck.reading.kernel import Version
from treecheck.reading.models import Range
from treecheck.reading.timing import Timing
from treecheck.reading.tree import Node, pack

FDT_MAGIC, FDT_BEGIN_NODE, FDT_END_NODE, FDT_PROP, FDT_END = 0xd00dfeed, 1, 2, 3, 9
# Where the board's kernel is not known, the tree gets the benefit of the newest.
NEWEST_KERNEL = (255, 0)

# Properties that stand in for a node's own.
Overrides = Mapping[Node, Mapping[str, bytes]]


@dataclass(frozen=True)
class Probed:
    """The driver's view of a panel. treecheck/driver/main.c prints these fields."""
    # The end of the status file.
    findings: str
    # The paths of the device that sends the video, and of the regulator that switches VDD. The
    # check finds these for other drivers' nodes too, and its tests hold that against the driver.
    host: str
    vdd_switch: str
    # The path of another device that can switch VDD, if there is any.
    vdd_sharer: str
    name: str
    # The preferred mode, and what it comes from. Both are empty if there is no mode.
    timing: Timing
    source: str
    # The clocks that the panel may take.
    clock_khz: Range
    mapping: str
    links: int
    size_mm: tuple[int, int]
    # By their names in struct panel_delays.
    delay_us: dict[str, int]
    host_start_ms: int
    may_wait_for_video: bool
    # The time from switching VDD on until the panel can take video.
    readying_us: int
    # "logical 0", "logical 1", or "high" if the node does not say; empty without a reset pin.
    reset_runs_at: str
    pwm_hz: Range
    max_level: int
    # Why the EDID is unusable; else "LVDS", "DisplayPort" or "monitor", and the model's compatible.
    edid_fault: str
    edid_kind: str
    edid_model: str


def findings_in(status: str) -> list[tuple[str, str]]:
    """The name and the words of each finding and hint in the driver's status."""
    return [(name, words) for words, name in re.findall(r"^  (.*) \[([-\w]+)\]$", status, re.M)]


def flatten(root: Node, overrides: Overrides) -> bytes:
    """Gives a blob with as much of a header as dry-probe reads."""
    parts: list[bytes] = []
    strings = bytearray()
    offsets: dict[str, int] = {}
    property_head = struct.Struct(">3I").pack

    def add(node: Node) -> None:
        label = node.name.encode()
        parts.append(pack(FDT_BEGIN_NODE) + label + bytes(4 - len(label) % 4))
        for name, value in overrides.get(node, node.properties).items():
            if name not in offsets:
                offsets[name] = len(strings)
                strings.extend(f"{name}\0".encode())
            parts.append(property_head(FDT_PROP, len(value), offsets[name]) + value
                         + bytes(-len(value) % 4))
        for child in node.children.values():
            add(child)
        parts.append(pack(FDT_END_NODE))

    add(root)
    nodes, header_size = b"".join(parts) + pack(FDT_END), 16
    return pack(FDT_MAGIC, header_size + len(nodes) + len(strings), header_size,
                header_size + len(nodes)) + nodes + strings


def probe(node: Node, compatible: str, edid: bytes = b"", kernel: Version | None = None,
          overrides: Overrides | None = None) -> Probed:
    """As if the node had this compatible. Without edid, its ddc-i2c-bus is never read."""
    tree = flatten(node.root, {**(overrides or {}),
                               node: {**node.properties, "compatible": f"{compatible}\0".encode()}})
    place = next(number for number, each in enumerate(node.root.walk()) if each is node)
    answer = program.run(str(place), "{}.{}".format(*kernel or NEWEST_KERNEL),
                         *[edid.hex()] * bool(edid), tree=tree)
    return Probed(**answer)


def copy_node(node: Node, parent: Node, name: str = "") -> Node:
    twin = Node(name or node.name, parent)
    twin.properties = dict(node.properties)
    for child in node.children.values():
        copy_node(child, twin)
    return twin


def alone(node: Node) -> Node:
    """A copy of a panel's node to experiment on, in a tree that is small and so quick to probe.

    It gives the same mode, mapping, delays and reset level, but not the same findings.
    """
    root = Node()
    for name in "ddc-i2c-bus", node.gpio("reset-"):
        if provider := node.follow(name):
            kept = ("phandle", "status" if name == "ddc-i2c-bus" else "#gpio-cells")
            Node(name, root).properties = {key: provider.properties[key] for key in kept
                                           if key in provider.properties}
    return copy_node(node, root, "panel")
