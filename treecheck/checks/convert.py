# SPDX-License-Identifier: GPL-2.0
"""Rewrites the panel's node for our driver, and carries over what its old driver knew."""

from treecheck.checks import modes
from treecheck.checks.review import DARK, Review
from treecheck.reading.models import least_delay_ms
from treecheck.reading.probe import findings_in
from treecheck.reading.timing import (POLARITIES, Timing, hosts_own_mapping, pixels, read_timing,
                                      shows_right_colours, stated_mapping, suits, timing_node)
from treecheck.reading.tree import Node

# The driver waits this long in any case, and its binding takes no shorter delay.
LEAST_DELAY_MS = {"enable-delay-ms": least_delay_ms("video_to_led"),
                  "disable-delay-ms": least_delay_ms("led_to_video")}
LEAST_OFF_TIME_MS = least_delay_ms("vdd_off")
# A delay from panel-simple's table is carried over only if it is longer than these. A shorter
# prepare-delay-ms would replace the time that the driver allows for VDD's rise.
USUAL_DELAY_MS = {**LEAST_DELAY_MS, "prepare-delay-ms": least_delay_ms("vdd_rise")}
# U-Boot and barebox have drivers for these.
BOOTLOADERS_COMPATIBLES = ("panel-lvds", "simple-panel")
# Properties of vendors' drivers that mean just the same as one of ours.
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
    """Allwinner's driver waits after each rail and each pin, and all of that is before video."""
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
    """Removes what described the old panel, since a named model or an EDID describes the new."""
    node, change = review.panel.node, review.change
    is_another = bool(timing_node(node)) and pixels(read_timing(node)) != pixels(new)
    if is_another:
        change.delete(node, "panel-timing", "display-timings", "width-mm", "height-mm",
                      *(f"{step}-delay-ms" for step in ("prepare", "enable", "disable",
                                                        "unprepare")), why=why)
    elif review.model.is_named and timing_node(node) and not modes.uses_own_timing(review):
        change.delete(node, *modes.TIMING_NODES, why=why)
    if "clock-refused" in dict(findings_in(modes.drivers_view(review).findings)):
        change.delete(node, "clock-frequency", why=why)
    stated = stated_mapping(node)
    if stated and not suits(stated, review.model.mapping) \
            and (is_another or review.model.is_named):
        change.delete(node, "data-mapping", "bus-format", why=why)


def take_edid(review: Review) -> None:
    """Without ddc-i2c-bus the driver cannot read the EDID, so its timing goes into the node."""
    node, edid = review.panel.node, review.edid
    if not edid or review.model.is_named or "ddc-i2c-bus" in node:
        return
    if timing_node(node) and pixels(read_timing(node)) != pixels(edid.timing):
        review.mended_in_node("wrong-model", DARK,
                              f"{node}'s timing is for another size than the EDID's")
    drop_old_panel(review, edid.timing, "Not for the panel of this EDID.")
    if not timing_node(node):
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


def mend_delays_in_microseconds(review: Review) -> None:
    """The driver's words for such a delay begin with the property's name."""
    node = review.panel.node
    for finding, words in findings_in(modes.drivers_view(review).findings):
        if finding == "delay-not-in-ms" and (name := words.split()[0]) in node:
            review.change.set_cells(node, name, -(-node.cell(name) // 1000),
                                    why=f"Was {node.cell(name)}, which is taken to be in µs.")


def drop_malformed_timings(review: Review) -> None:
    """Linux refuses all of display-timings for one bad entry, even if that is not the one used."""
    node = review.panel.node
    listed, native = node.children.get("display-timings"), timing_node(node)
    if not listed or not native or native.parent is not listed:
        return
    for entry in [entry for entry in listed.children.values() if entry is not native]:
        if "timing-malformed" in dict(findings_in(
                modes.view_of_timing(review, entry.properties).findings)):
            review.change.delete(listed, entry.name, why="For the figure that this entry lacks, "
                                 f"Linux would ignore {native.name} too.")


def tidy_delays(review: Review) -> None:
    """Writes the waits that the driver will really use, since the binding takes no shorter."""
    node, change = review.panel.node, review.change
    mend_delays_in_microseconds(review)
    for name, least in LEAST_DELAY_MS.items():
        if node.cell(name, least) < least:
            change.set_cells(node, name, least,
                             why=f"The driver waits {least} ms, not {node.cell(name)}.")
    off_ms = node.cell("unprepare-delay-ms", LEAST_OFF_TIME_MS)
    if not review.model.is_named and off_ms < LEAST_OFF_TIME_MS:
        change.set_cells(node, "unprepare-delay-ms", LEAST_OFF_TIME_MS,
                         why=f"The driver waits {LEAST_OFF_TIME_MS} ms, not {off_ms}.")


def tidy(review: Review) -> None:
    """Rewrites what the binding or the driver refuses, where the tree shows what was meant."""
    node, change = review.panel.node, review.change
    for theirs, ours in RENAMED.items():
        if node.cells(theirs) and node.cell(ours, -1) < node.cell(theirs) \
                and (ours not in node or "delay" in ours):
            change.set_cells(node, ours, node.cell(theirs), why=f"Was {theirs}.")
            change.delete(node, theirs)
        elif node.cells(theirs) and "delay" in ours:
            change.delete(node, theirs, why=f"{ours} waits at least as long.")
    tidy_delays(review)
    drop_malformed_timings(review)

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
