# SPDX-License-Identifier: GPL-2.0
"""What mainline's drivers make of a panel's node, without a boot, and without the check's code.

The C compiler reads panel-simple's table, so that it judges the check's own reading of it.
"""

import functools
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from treecheck.reading.kernel import PANEL_SIMPLE
from treecheck.reading.timing import MAPPINGS, SIZES, Timing, hosts_own_mapping, read_timing
from treecheck.reading.tree import Node

TYPES = r"""
#include <stdbool.h>
#include <stdio.h>
#include "include/uapi/linux/media-bus-format.h"
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
typedef unsigned int u32;
struct range { u32 min, typ, max; };
struct display_timing { struct range pixelclock, hactive, hfront_porch, hback_porch, hsync_len,
    vactive, vfront_porch, vback_porch, vsync_len; u32 flags; };
struct drm_display_mode { u32 clock, hdisplay, hsync_start, hsync_end, htotal, hskew, vdisplay,
    vsync_start, vsync_end, vtotal, flags, type, width_mm, height_mm; };
struct of_device_id { const char *compatible; const void *data; };
"""
PRINT = r"""
#define RANGE(name) t->name.min, t->name.typ, t->name.max
#define AXIS(a) m->a##display, m->a##sync_start - m->a##display, \
    m->a##sync_end - m->a##sync_start, m->a##total - m->a##sync_end
int main(void) {
    for (const struct of_device_id *id = platform_of_match; id->compatible; id++) {
        const struct panel_desc *d = id->data;
        const struct display_timing *t = d ? d->timings : NULL;
        const struct drm_display_mode *m = d ? d->modes : NULL;
        u32 *ranges = t ? (u32[]){ RANGE(pixelclock), RANGE(hactive), RANGE(hfront_porch),
            RANGE(hsync_len), RANGE(hback_porch), RANGE(vactive), RANGE(vfront_porch),
            RANGE(vsync_len), RANGE(vback_porch) } : NULL;
        u32 *mode = m ? (u32[]){ m->clock * 1000, AXIS(h), AXIS(v) } : NULL;
        if (!t && !m)
            continue;
        printf("%s %u %u %u", id->compatible, d->bus_format, d->size.width, d->size.height);
        for (int i = 0; i < (t ? 27 : 9); i++)
            printf(" %u", t ? ranges[i] : mode[i]);
        puts("");
    }
}
"""
NAMES = ("clock-frequency", *SIZES)


@dataclass(frozen=True)
class Picture:
    timing: Timing
    mapping: str
    size_mm: tuple[int, int]


@functools.cache
def compiled_table(source: Path) -> dict[str, list[int]]:
    """For each compatible: its bus format, its size, and its mode or its ranges."""
    text = (source / PANEL_SIMPLE).read_text()
    first = re.search(r"^static const struct (drm_display_mode|display_timing) \w+ = ", text, re.M)
    assert first
    table = text[first.start():text.index("MODULE_DEVICE_TABLE(of, platform_of_match)")]
    flags = set(re.findall(r"\b(?:DRM|DISPLAY)_[A-Z0-9_a-z]+", table))
    program = "".join([TYPES, *(f"#define {flag} 0\n" for flag in flags),
                       re.findall(r"^struct panel_desc {.*?^};", text, re.S | re.M)[0],
                       "static struct panel_desc panel_dpi;\n", table, PRINT])
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["gcc", "-w", "-xc", f"-I{source}", "-o", f"{folder}/table", "-"],
                       input=program.encode(), check=True)
        lines = subprocess.check_output([f"{folder}/table"], text=True).splitlines()
    return {name: list(map(int, numbers)) for name, *numbers in map(str.split, lines)}


def in_khz(timing: Timing) -> Timing:
    """As a DRM mode keeps it."""
    return {name: timing[name] // 1000 * 1000 if name == "clock-frequency" else timing[name]
            for name in NAMES}


def of_entry(entry: list[int], node: Node) -> Picture:
    bus_format, width, height, *numbers = entry
    timing = dict(zip(NAMES, numbers))
    if len(numbers) > len(NAMES):
        least, timing, most = (dict(zip(NAMES, numbers[at::3])) for at in range(3))
        own = read_timing(node) if "panel-timing" in node else {}
        if own and all(least[name] <= own[name] <= most[name] for name in SIZES):
            timing = own
    return Picture(in_khz(timing), node.string("data-mapping") or MAPPINGS.get(bus_format, ""),
                   (width, height))


def mainlines_picture(node: Node, output: Node | None, source: Path) -> Picture | None:
    """None if no driver of that kernel gives the node a mode."""
    table = compiled_table(source)
    if read_timing(node) and node.is_compatible("panel-lvds", "panel-dpi"):
        return Picture(in_khz(read_timing(node)), node.string("data-mapping"),
                       (node.cell("width-mm"), node.cell("height-mm")))
    for name in filter(table.__contains__, node.strings("compatible")):
        return of_entry(table[name], node)
    if output and read_timing(output):
        return Picture(in_khz(read_timing(output)), hosts_own_mapping(output), (0, 0))
    return None
