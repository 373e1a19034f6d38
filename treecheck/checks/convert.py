# SPDX-License-Identifier: GPL-2.0
"""Rewrites the panel's node for our driver, and carries over what its old driver knew."""

from treecheck.checks.review import DARK, Review
from treecheck.reading.models import least_delay_ms
from treecheck.reading.timing import (POLARITIES, Timing, hosts_own_mapping, pixels, read_timing,
                                      shows_right_colours, stated_mapping, timing_node)
from treecheck.reading.tree import Node

# The driver waits this long in any case, and its binding takes nothing shorter.
LEAST_DELAY_MS = {"enable-delay-ms": least_delay_ms("video_to_led"),
                  "disable-delay-ms": least_delay_ms("led_to_video")}
LEAST_OFF_TIME_MS = least_delay_ms("vdd_off")
# A table's shorter prepare delay would cut into the driver's own allowance for VDD's rise.
USUAL_DELAY_MS = {**LEAST_DELAY_MS, "prepare-delay-ms": least_delay_ms("vdd_rise")}
# U-Boot and barebox have drivers for these.
BOOTLOADERS_COMPATIBLES = ("panel-lvds", "simple-panel")
# Vendors' names whose meaning is sure.
RENAMED = {"post-prepare-delay-ms": "prepare-delay-ms", "pre-enable-delay-ms": "enable-delay-ms",
           "pre-disable-delay-ms": "disable-delay-ms",
           "post-unprepare-delay-ms": "unprepare-delay-ms",
           "panel-width-mm": "width-mm", "panel-height-mm": "height-mm"}


def write_timing(review: Review, timing: Timing, why: str) -> None:
    node = review.change.child(review.panel.node, "panel-timing", why)
    for name, value in timing.items():
        review.change.set_cells(node, name, value)


def write_size(review: Review, width: int, height: int) -> None:
    if width and height:
        review.change.set_cells(review.panel.node, "width-mm", width)
        review.change.set_cells(review.panel.node, "height-mm", height)


def carry_table_entry(review: Review) -> None:
    node, entry, change = review.panel.node, review.panel.entry, review.change
    if not entry:
        return

    why = f"From panel-simple's entry for {review.panel.models[0]}."
    sent = hosts_own_mapping(review.panel.outputs[0]) if review.panel.outputs else ""
    if sent and entry.mapping and not stated_mapping(node) \
            and not shows_right_colours(sent, entry.mapping):
        # A pin selects the mapping of many panels, so the board knows better than the table.
        change.set_strings(node, "data-mapping", sent, why=f"What the host sends today, in place "
                           f"of panel-simple's {entry.mapping}.")
    elif entry.mapping and not stated_mapping(node):
        change.set_strings(node, "data-mapping", entry.mapping, why=why)
    write_size(review, *entry.size_mm)
    for step, ms in entry.delays_ms.items():
        name = f"{step}-delay-ms"
        if name not in node and ms > USUAL_DELAY_MS.get(name, 0):
            change.set_cells(node, name, max(ms, LEAST_OFF_TIME_MS) if step == "unprepare" else ms)
    own = read_timing(node) if "panel-timing" in node and entry.ranges else {}
    if not own or any(own.get(name, -1) not in sizes for name, sizes in entry.ranges.items()):
        change.delete(node, "display-timings", why="panel-simple does not read this.")
        write_timing(review, entry.timing, why)


def carry_allwinners_names(review: Review) -> None:
    """Its driver waits after each rail and each pin, and so means another enable-delay-ms."""
    node, change = review.panel.node, review.change
    ms = node.cell("power-delay-ms") * sum(f"power{n}-supply" in node for n in range(3)) \
        + node.cell("enable-delay-ms") * sum(f"enable{n}-gpios" in node for n in range(3))
    change.delete(node, "power-delay-ms", "enable-delay-ms", "reset-num")
    if ms > USUAL_DELAY_MS["prepare-delay-ms"]:
        change.set_cells(node, "prepare-delay-ms", ms, why="The old driver's waits before video.")
    if node.follow("enable0-gpios") and not node.gpio("enable-"):
        change.set_specifiers(node, "enable-gpios", node.specifiers("enable0-gpios"),
                              why="Was enable0-gpios.")
        change.delete(node, "enable0-gpios")


def carry_hosts_timing(review: Review) -> None:
    node = review.panel.node
    for output in filter(timing_node, review.panel.outputs):
        if not timing_node(node):
            write_timing(review, read_timing(output), f"From {output}.")


def drop_old_panel(review: Review, new: Timing, why: str) -> None:
    """A named model, or an EDID, brings its own description."""
    node, change = review.panel.node, review.change
    is_another = bool(timing_node(node)) and pixels(read_timing(node)) != pixels(new)
    if is_another:
        change.delete(node, "panel-timing", "display-timings", "width-mm", "height-mm",
                      *(f"{step}-delay-ms" for step in ("prepare", "enable", "disable",
                                                        "unprepare")), why=why)
    if stated_mapping(node).startswith("vesa") and (is_another or review.model.is_named):
        change.delete(node, "data-mapping", "bus-format", why=why)


def take_edid(review: Review) -> None:
    """Without a bus to read it on, the tree must say what the EDID does."""
    node, edid = review.panel.node, review.edid
    if not edid or review.model.is_named or "ddc-i2c-bus" in node:
        return
    if timing_node(node) and pixels(read_timing(node)) != pixels(edid.timing):
        review.mended_in_node("wrong-model", DARK,
                              f"{node}'s timing is for another size than the EDID's")
    drop_old_panel(review, edid.timing, "Not for the panel of this EDID.")
    if not timing_node(node):
        review.mended_in_node("no-mode", DARK,
                              f"{node} has neither ddc-i2c-bus nor the EDID's timing")
        write_size(review, *edid.size_mm)
        write_timing(review, edid.timing, "From the EDID, since the node has no ddc-i2c-bus.")


def convert(review: Review) -> None:
    node, model = review.panel.node, review.model
    old = node.strings("compatible")
    review.change.set_strings(node, "compatible", model.compatible)
    if "sunxi-lvds" in old:
        carry_allwinners_names(review)
    if model.timing:
        drop_old_panel(review, model.timing, f"Not for {model.compatible}.")
    elif not review.edid:
        carry_table_entry(review)
        carry_hosts_timing(review)

    if shared := [name for name in old if name in BOOTLOADERS_COMPATIBLES]:
        review.change.remark(
            f'U-Boot and barebox find their panel by "{shared[0]}". If the bootloader shares this '
            "tree, it loses its picture: give it a tree of its own, or apply the change as an "
            "overlay when it starts Linux.")


def tidy_delays(review: Review) -> None:
    node, change = review.panel.node, review.change
    for name, least in LEAST_DELAY_MS.items():
        if node.cell(name, least) < least:
            change.set_cells(node, name, least, why=f"{least} ms holds, not {node.cell(name)}.")
    off_ms = node.cell("unprepare-delay-ms", LEAST_OFF_TIME_MS)
    if not review.model.is_named and off_ms < LEAST_OFF_TIME_MS:
        change.set_cells(node, "unprepare-delay-ms", LEAST_OFF_TIME_MS,
                         why=f"{LEAST_OFF_TIME_MS} ms holds, not {off_ms}.")


def tidy(review: Review) -> None:
    """Leaves what the binding takes, where the tree alone says how."""
    node, change = review.panel.node, review.change
    for theirs, ours in RENAMED.items():
        if node.cells(theirs) and ours not in node:
            change.set_cells(node, ours, node.cell(theirs), why=f"Was {theirs}.")
            change.delete(node, theirs)
    tidy_delays(review)

    change.delete(node, *POLARITIES, why="No driver reads this outside panel-timing.")
    timing = timing_node(node) or Node()
    for name in POLARITIES:
        if timing.cell(name) > 1:
            change.set_cells(timing, name, 1, why=f"Linux takes {timing.cell(name)} for 1.")
    for endpoint in node.endpoints():
        change.delete(endpoint, "data-lanes", why="The mapping gives the lanes.")
    for port in node.ports():
        number = port.name.partition("@")[2]
        if number.isdecimal() and "reg" not in port and port.parent and len(node.ports()) > 1:
            change.set_cells(port.parent, "#address-cells", 1)
            change.set_cells(port.parent, "#size-cells", 0)
            change.set_cells(port, "reg", int(number), why="Linux numbers a port by reg alone.")
