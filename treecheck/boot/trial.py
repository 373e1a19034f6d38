# SPDX-License-Identifier: GPL-2.0
"""Boots a copy of the panel's nodes, with a host as slow as the board's, and reads the result."""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import Result
from qemu.virt.run import boot
from treecheck.boot.emulate import Copy, wires
from treecheck.reading.edid import Edid
from treecheck.reading.models import Model
from treecheck.reading.panel import Panel
from treecheck.reading.probe import Probed, alone, probe
from treecheck.reading.timing import MAPPINGS, SIZES, Timing, timing_node
from treecheck.reading.tree import pack

PEERS = {"panel-lvds": "PEER_LVDS", "panel-simple": "PEER_SIMPLE"}


@dataclass(frozen=True)
class Setup:
    """All that a boot depends on."""
    model: str
    words: str
    source: str

    def boot(self, kernel: str, initramfs: Path | None = None) -> Result:
        try:
            return boot(kernel, "own_nodes", self.model, self.words, self.source, initramfs)
        except subprocess.CalledProcessError as error:
            sys.exit(f"{error.cmd[0]} failed on the copy of the panel's nodes. If its message "
                     "above names a property, correct that property in the board's tree")


def drivers_view(panel: Panel, model: Model, driver: str) -> Probed:
    """How our driver reads the node. For a peer, panel-simple's prepare delay is added first."""
    twin = alone(panel.node)
    if driver and panel.entry and "prepare-delay-ms" not in twin:
        twin.properties["prepare-delay-ms"] = pack(panel.entry.delays_ms.get("prepare", 0))
    return probe(twin, model.compatible)


def prepare(panel: Panel, model: Model, driver: str = "",
            edid: Edid | None = None) -> tuple[Copy, Setup]:
    """driver is one of PEERS, or empty for ours."""
    node = panel.node
    compatibles = [name for name in node.strings("compatible") if re.fullmatch(r"[-\w,.+]+", name)]
    # An unknown panel gets a made-up EDID only where it would otherwise have no mode.
    copy = Copy(node, compatibles if driver else [model.compatible],
                not driver and (model.is_named or bool(edid) or not timing_node(node)))

    video_first = panel.gets_video_first
    view = drivers_view(panel, model, driver)
    start_ms = view.host_start_ms if "host-start-delay-ms" in node else panel.hosts_start_ms or 0
    words = [*copy.words(), f"start_ms={0 if video_first else start_ms}"]
    if driver:
        words.append(PEERS[driver])
    elif edid:
        words.append(f"edid={edid.block.hex()}")
    if view.may_wait_for_video:
        words.append("NO_T2_LIMIT")
    return copy, Setup(model.compatible, " ".join(words),
                       copy.source + "&display { video-first; };\n" * video_first)


@dataclass
class Trial:
    copy: Copy
    result: Result

    @property
    def mode(self) -> Timing:
        """The connector's first mode; empty if it has none."""
        return {name: int(value) for record in self.result.records("mode")
                for name, value in zip(("clock-frequency", *SIZES), record)}

    @property
    def size_mm(self) -> list[int]:
        return [int(mm) for record in self.result.records("size") for mm in record]

    @property
    def mapping(self) -> str:
        formats = [int(record[1], 0) for record in self.result.records("link")]
        return MAPPINGS.get(formats[0], "") if formats else ""

    @property
    def status(self) -> str:
        return self.copy.in_boards_names("\n".join(self.result.lines("status")))

    def levels(self, wire: int) -> tuple[bool, bool]:
        """The wire's level while the screen is on, and its level once the screen is off."""
        on, off = ({int(number): int(level) for number, level in self.result.records(tag)}
                   for tag in ("on", "off"))
        return bool(on.get(wire)), bool(off.get(wire))

    def why_dark(self) -> str:
        """Empty if the panel lit."""
        if refusal := self.result.lines("unbound"):
            return f"it does not probe: {self.copy.in_boards_names(refusal[0].strip())}"
        if not self.mode:
            return "it has no mode"
        if self.copy.has_pwm and not self.levels(wires()["PWM"])[0]:
            return f"{self.copy.paths['/lvds-backlight']} starts at no brightness"
        for name in "VDD", "ENABLE", "VLED", "LED_EN":
            if self.copy.uses(name) and not self.levels(wires()[name])[0]:
                return f"{self.copy.wire_names[wires()[name]]} is never switched on"
        return ""
