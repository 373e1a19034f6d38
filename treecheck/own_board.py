# SPDX-License-Identifier: GPL-2.0
"""Finds the LVDS panels in a compiled tree, and lights one on virt by way of transplant/."""

import functools
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import EDID_PANEL, MODELS, OUT, Result
from qemu.virt.run import boot


@dataclass
class Panel:
    dtb: Path
    path: str
    compatible: str
    enabled: bool
    has_own_modes: bool


@dataclass
class Copy:
    """A panel's nodes, as source for the emulated board."""
    nodes: str
    differences: list[str]
    names: dict[str, str]  # the board's own, for each path and wire

    def in_boards_names(self, text: str) -> str:
        return re.sub(r"/[\w-]+", lambda path: self.names.get(path[0], path[0]), text)


@functools.cache
def lvds_compatibles(kernel: str) -> list[str]:
    """Ours, panel-lvds, and those that the kernel's panel-simple calls LVDS."""
    source = (OUT / kernel / "source/drivers/gpu/drm/panel/panel-simple.c").read_text()
    lvds = {name for name, body in re.findall(r"panel_desc (\w+) = {(.*?)\n};", source, re.S)
            if "CONNECTOR_LVDS" in body}
    entries = re.findall(r'\.compatible = "([^"]+)",\s*\.data = &(\w+)', source)
    return [*MODELS, EDID_PANEL, "panel-lvds", *(name for name, desc in entries if desc in lvds)]


def transplant(*arguments: str) -> "subprocess.CompletedProcess[str]":
    ran = subprocess.run([f"{OUT}/transplant", *arguments], capture_output=True, text=True,
                         errors="replace")
    if ran.returncode:
        raise SystemExit(ran.stderr.strip())
    return ran


def find_panels(kernel: str, dtb: Path) -> list[Panel]:
    listed = transplant("list", str(dtb), *lvds_compatibles(kernel)).stdout
    return [Panel(dtb, path, compatible, enabled == "1", modes == "1") for
            path, compatible, enabled, modes in re.findall(r"(.*)\t(.*)\t(.)\t(.)\n", listed)]


def move(panel: Panel, model: str) -> Copy:
    ran = transplant("move", str(panel.dtb), panel.path, model)
    return Copy(ran.stdout, re.findall(r"^[^\t\n]+$", ran.stderr, re.M),
                dict(re.findall(r"(.*)\t(.*)", ran.stderr)))


def light(kernel: str, nodes: str, model: str) -> Result:
    return boot(kernel, "own_nodes", model, nodes.rpartition("//")[2], nodes)
