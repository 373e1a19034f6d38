# SPDX-License-Identifier: GPL-2.0
"""Rewrites the panel's node for our driver, and carries over what its old driver knew."""

from treecheck.panel import Panel
from treecheck.review import Review
from treecheck.timing import (MAPPINGS, POLARITIES, Timing, hosts_own_mapping, read_timing,
                              shows_right_colours, stated_mapping, timing_node)
from treecheck.tree import Node

# The driver waits this long in any case, and its binding takes nothing shorter.
LEAST_DELAY_MS = {"enable-delay-ms": 200, "disable-delay-ms": 200}
LEAST_OFF_TIME_MS = 500
# A table's shorter prepare delay would cut into the driver's own allowance for VDD's rise.
USUAL_DELAY_MS = {**LEAST_DELAY_MS, "prepare-delay-ms": 10}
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


def carry_table_entry(review: Review, compatible: str) -> None:
    node, entry, change = review.panel.node, review.panel.entry, review.change
    if not entry:
        return

    why = f"From panel-simple's entry for {compatible}."
    sent = hosts_own_mapping(review.panel.outputs[0]) if review.panel.outputs else ""
    if sent and entry.mapping and not stated_mapping(node) \
            and not shows_right_colours(sent, entry.mapping):
        # A pin selects the mapping of many panels, so the board knows better than the table.
        change.set_strings(node, "data-mapping", sent, why=f"What the host sends today, in place "
                           f"of panel-simple's {entry.mapping}.")
    elif entry.mapping and not stated_mapping(node):
        change.set_strings(node, "data-mapping", entry.mapping, why=why)
    write_size(review, *entry.size_mm)
    keep_reset_level(review)
    for step, ms in entry.delays_ms.items():
        name = f"{step}-delay-ms"
        if name not in node and ms > USUAL_DELAY_MS.get(name, 0):
            change.set_cells(node, name, max(ms, LEAST_OFF_TIME_MS) if step == "unprepare" else ms)
    if not (entry.has_ranges and "panel-timing" in node):
        change.delete(node, "display-timings", why="panel-simple does not read this.")
        write_timing(review, entry.timing, why)


def keep_reset_level(review: Review) -> None:
    """With a timing and a size, the node would be taken to mean what panel-lvds means by reset."""
    node = review.panel.node
    is_active_low = (node.cells(node.gpio("reset-")) or [0])[-1] & 1
    if is_active_low and "reset-delay-ms" not in node and "init-delay-ms" not in node:
        review.change.set_cells(node, "reset-delay-ms", 0,
                                why="The panel then runs while reset-gpios is not asserted.")


def carry_hosts_timing(review: Review) -> None:
    node = review.panel.node
    for output in filter(timing_node, review.panel.outputs):
        if not timing_node(node):
            write_timing(review, read_timing(output), f"From {output}.")


def drop_old_panel(review: Review) -> None:
    """A named model brings its own description."""
    node, change, model = review.panel.node, review.change, review.model
    why = f"Not for {model.compatible}."
    timing = read_timing(node)
    if timing and model.pixels and (timing.get("hactive"), timing.get("vactive")) != model.pixels:
        change.delete(node, "panel-timing", "display-timings", "width-mm", "height-mm",
                      *(f"{step}-delay-ms" for step in ("prepare", "enable", "disable",
                                                        "unprepare")), why=why)
    if stated_mapping(node).startswith("vesa"):
        change.delete(node, "data-mapping", "bus-format", why=why)


def sunxi_timing(lcd: Node) -> Timing:
    """Allwinner counts the sync as part of the back porch."""
    timing = {"clock-frequency": min(lcd.cell("lcd_dclk_freq"), 4000) * 1000000}
    for axis, active in ("h", lcd.cell("lcd_x")), ("v", lcd.cell("lcd_y")):
        total, back, sync = (lcd.cell(f"lcd_{axis}{part}") for part in ("t", "bp", "spw"))
        timing |= {f"{axis}active": active, f"{axis}front-porch": max(total - active - back, 0),
                   f"{axis}sync-len": sync, f"{axis}back-porch": max(back - sync, 0)}
    return timing


def sunxi_mapping(lcd: Node) -> str:
    if lcd.cell("lcd_lvds_colordepth"):
        return "jeida-18"
    return "jeida-24" if lcd.cell("lcd_lvds_mode") else "vesa-24"


def link(review: Review, output: Node, number: int) -> None:
    change = review.change
    holder = output.children.get("ports", output)
    for name, cells in ("#address-cells", 1), ("#size-cells", 0):
        if name not in holder:
            change.set_cells(holder, name, cells)
    port = change.child(holder, f"port@{number}")
    if "reg" not in port:
        change.set_cells(port, "reg", number)
    theirs = change.child(port, "endpoint")
    ours = change.child(change.child(review.panel.node, "port"), "endpoint")
    change.set_cells(theirs, "remote-endpoint", ours)
    change.set_cells(ours, "remote-endpoint", theirs)


def add_node(review: Review) -> None:
    """For a tree that has only a timing on the host."""
    output, host, change = review.panel.node, review.panel.host, review.change
    names = ("lvds-panel", *(f"lvds-panel-{n}" for n in range(1, len(output.root.children) + 1)))
    node = change.child(output.root, next(name for name in names if name not in output.root),
                        f"The panel that {output} describes.")
    review.panel = Panel(node, [output])
    change.set_strings(node, "compatible", review.model.compatible)

    is_sunxi = "lcd_if" in output
    if not review.model.is_named:
        if mapping := sunxi_mapping(output) if is_sunxi else hosts_own_mapping(output):
            change.set_strings(node, "data-mapping", mapping)
        write_size(review, output.cell("lcd_width"), output.cell("lcd_height"))
        write_timing(review, sunxi_timing(output) if is_sunxi else read_timing(output), "")
    change.remark(f"Give {node} the power-supply and the backlight that the schematic shows.")

    if host and host.uses_drm_panel:
        change.delete(output, "display-timings", "panel-timing", "fsl,data-mapping",
                      "fsl,data-width", why="So far the host has driven this without a drm_panel.")
        link(review, output, (*host.outputs, 1)[0])


def convert(review: Review) -> None:
    if review.panel.is_on_host:
        add_node(review)
        return

    node = review.panel.node
    old = node.string("compatible")
    review.change.set_strings(node, "compatible", review.model.compatible)
    if review.model.is_named:
        drop_old_panel(review)
    else:
        carry_table_entry(review, old)
        carry_hosts_timing(review)


def tidy_delays(review: Review) -> None:
    node, change = review.panel.node, review.change
    for name, least in LEAST_DELAY_MS.items():
        if node.cell(name, least) < least:
            change.delete(node, name, why=f"{least} ms holds, not {node.cell(name)}.")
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


def settle_mapping(review: Review) -> None:
    node, outputs = review.panel.node, review.panel.outputs
    if review.model.is_named or stated_mapping(node):
        return

    if outputs and (mapping := hosts_own_mapping(outputs[0])):
        review.change.set_strings(node, "data-mapping", mapping, why=f"As {outputs[0]} is set.")
    else:
        review.doubt(
            "jeida-18 is only assumed",
            f"{node} names no LVDS mapping, so jeida-18 is assumed. That gives a 24-bit VESA panel "
            f"wrong colours: take data-mapping from the datasheet ({', '.join(MAPPINGS.values())})."
        )
