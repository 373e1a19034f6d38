# SPDX-License-Identifier: GPL-2.0
"""What panel-simple knows of each compatible, read from the kernel's source."""

import contextlib
import functools
import re
from dataclasses import dataclass
from pathlib import Path

from treecheck.reading.initializers import arithmetic, fields, structures
from treecheck.reading.kernel import PANEL_SIMPLE, text_of
from treecheck.reading.timing import SIZES, Timing

FORMATS = {"MEDIA_BUS_FMT_RGB666_1X7X3_SPWG": "jeida-18",
           "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG": "vesa-24",
           "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA": "jeida-24"}
FLAGS = {"PHSYNC": ("hsync-active", 1), "HSYNC_HIGH": ("hsync-active", 1),
         "NHSYNC": ("hsync-active", 0), "HSYNC_LOW": ("hsync-active", 0),
         "PVSYNC": ("vsync-active", 1), "VSYNC_HIGH": ("vsync-active", 1),
         "NVSYNC": ("vsync-active", 0), "VSYNC_LOW": ("vsync-active", 0),
         "DE_HIGH": ("de-active", 1), "DE_LOW": ("de-active", 0),
         "PIXDATA_DRIVE_POSEDGE": ("pixelclk-active", 1),
         "PIXDATA_SAMPLE_NEGEDGE": ("pixelclk-active", 1),
         "PIXDATA_DRIVE_NEGEDGE": ("pixelclk-active", 0),
         "PIXDATA_SAMPLE_POSEDGE": ("pixelclk-active", 0)}


@dataclass(frozen=True)
class Entry:
    is_lvds: bool
    timing: Timing
    # panel-simple takes a board's panel-timing only if the entry has ranges, and it is within them.
    ranges: dict[str, range]
    mapping: str
    size_mm: tuple[int, int]
    delays_ms: dict[str, int]


def number(text: str) -> int:
    """A value, or the typical one of three."""
    values = text.strip("{}").split(",")
    return arithmetic(values[len(values) > 2].strip() or "0")


def read_mode(mode: dict[str, str]) -> Timing:
    edges = [[0, *(number(mode[axis + edge]) for edge in
                   ("display", "sync_start", "sync_end", "total"))] for axis in "hv"]
    sizes = [after - before for axis in edges for before, after in zip(axis, axis[1:])]
    return {"clock-frequency": number(mode["clock"]) * 1000, **dict(zip(SIZES, sizes))}


def read_ranges(ranges: dict[str, str]) -> Timing:
    return {"clock-frequency": number(ranges["pixelclock"]),
            **{name: number(ranges.get(name.replace("-", "_"), "")) for name in SIZES}}


def bounds(text: str) -> range:
    values = [arithmetic(value.strip() or "0") for value in text.strip("{}").split(",")[:3]]
    return range(values[0], values[-1] + 1)


def read_entry(desc: dict[str, str], timing: dict[str, str]) -> Entry:
    has_ranges = "timings" in desc
    flags = re.findall(r"(?:MODE_FLAG|DISPLAY_FLAGS)_(\w*SYNC\w*)", timing.get("flags", ""))
    flags += re.findall(r"BUS_FLAG_(\w+)", desc.get("bus_flags", ""))
    return Entry(
        is_lvds="LVDS" in desc.get("connector_type", "") or "1X7X" in desc.get("bus_format", ""),
        timing={**(read_ranges if has_ranges else read_mode)(timing),
                **dict(sorted(FLAGS[flag] for flag in flags if flag in FLAGS))},
        ranges={name: bounds(timing.get(name.replace("-", "_"), "")) for name in SIZES
                if has_ranges},
        mapping=FORMATS.get(desc.get("bus_format", "").strip(), ""),
        size_mm=(number(desc.get("width", "")), number(desc.get("height", ""))),
        delays_ms={step: number(desc[step]) for step in
                   ("prepare", "enable", "disable", "unprepare") if step in desc})


@functools.cache
def table(kernel: Path) -> dict[str, Entry]:
    source = text_of(kernel / PANEL_SIMPLE)
    bodies = structures(source)
    entries = {}
    for compatible, name in re.findall(r'\.compatible = "([^"]+)",\s*\.data = &(\w+)', source):
        desc = fields(bodies.get(name, ""))
        timing = desc.get("timings") or desc.get("modes")
        # An entry with lanes is a DSI panel. A vendor's entry that cannot be read is left out.
        if timing and "lanes" not in desc:
            with contextlib.suppress(KeyError, ValueError):
                entries[compatible] = read_entry(desc, fields(bodies[timing.strip("& ")]))
    return entries
