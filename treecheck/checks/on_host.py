# SPDX-License-Identifier: GPL-2.0
"""Gives a node to a panel that the tree describes only in its host's."""

from treecheck.checks.convert import write_size, write_timing
from treecheck.checks.review import DARK, Review
from treecheck.checks.wiring import link_panel
from treecheck.reading.panel import Panel
from treecheck.reading.timing import Timing, hosts_own_mapping, read_timing
from treecheck.reading.tree import Node

SN65_OUTPUTS = (2, 3)


def sunxi_timing(lcd: Node) -> Timing:
    """Allwinner counts the sync as part of the back porch."""
    timing = {"clock-frequency": min(lcd.cell("lcd_dclk_freq"), 4000) * 1000000}
    for axis, active in ("h", lcd.cell("lcd_x")), ("v", lcd.cell("lcd_y")):
        total, back, sync = (lcd.cell(f"lcd_{axis}{part}") for part in ("t", "bp", "spw"))
        timing |= {f"{axis}active": active, f"{axis}front-porch": max(total - active - back, 0),
                   f"{axis}sync-len": sync, f"{axis}back-porch": max(back - sync, 0)}
    return timing


def description(host: Node) -> tuple[Timing, str, tuple[int, int]]:
    """Its panel's timing, mapping and size, in whichever vendor's words."""
    if "lcd_if" in host:
        mapping = "jeida-18" if host.cell("lcd_lvds_colordepth") else \
            "jeida-24" if host.cell("lcd_lvds_mode") else "vesa-24"
        return sunxi_timing(host), mapping, (host.cell("lcd_width"), host.cell("lcd_height"))
    if host.is_compatible("ti,sn65dsi8?"):
        mapping = "jeida-18" if host.cell("ti,lvds-bpp") == 18 else \
            "jeida-24" if host.cell("ti,lvds-format") == 1 else "vesa-24"
        return read_timing(host), mapping, (host.cell("ti,width-mm"), host.cell("ti,height-mm"))
    return read_timing(host), hosts_own_mapping(host), (0, 0)


def rewrite_bridge(review: Review, bridge: Node) -> None:
    """For mainline's ti-sn65dsi83, which has the same compatible as the vendors' driver."""
    change = review.change
    links = review.model.links or min(max(bridge.cell("ti,lvds-channels"), 1), 2)
    if links == 2 or bridge.is_compatible("ti,sn65dsi85"):
        change.set_strings(bridge, "compatible", "ti,sn65dsi84")

    feed = next(filter(None, (end.follow("remote-endpoint") for end in bridge.endpoints())), None)
    lanes = min(bridge.cell("ti,dsi-lanes"), 4)
    is_swapped = "ti,even-odd-swap" in bridge
    # Where a node has ports, Linux ignores a port beside them.
    change.delete(bridge, *(port.name for port in bridge.named("port", "port@*")),
                  "display-timings", *(name for name in bridge.properties if name.startswith(
                      ("ti,dsi-lanes", "ti,lvds-format", "ti,lvds-bpp", "ti,lvds-channels",
                       "ti,width-mm", "ti,height-mm", "ti,even-odd-swap"))),
                  why="Mainline's driver reads none of these.", is_optional=True)
    change.child(bridge, "ports")
    own = change.endpoint(change.port(bridge, 0))
    if feed:
        change.set_cells(own, "remote-endpoint", feed)
        change.set_cells(feed, "remote-endpoint", own)
    if lanes:
        change.set_cells(own, "data-lanes", *range(1, lanes + 1), why="Was ti,dsi-lanes.")
    ports = [change.port(bridge, number) for number in SN65_OUTPUTS[:links]]
    link_panel(review, ports[::-1] if is_swapped else ports)


def add_node(review: Review) -> None:
    output, host, change = review.panel.node, review.panel.host, review.change
    node = change.child(output.root, output.root.free_name("lvds-panel"),
                        f"The panel that {output} describes.")
    review.panel = Panel(node, [output], review.panel.kernel)
    change.set_strings(node, "compatible", review.model.compatible)

    if not review.model.is_named and not review.edid:
        timing, mapping, size = description(output)
        if mapping:
            change.set_strings(node, "data-mapping", mapping)
        write_size(review, *size)
        write_timing(review, timing, "")
    change.remark(f"Give {node} the power-supply and the backlight that the schematic shows.")

    if host and host.uses_drm_panel:
        change.delete(output, "display-timings", "panel-timing", is_optional=True,
                      why="So far the host has driven this without a drm_panel.")
        link_panel(review, [change.port(output, (*host.outputs, 1)[0])])
    elif host:
        is_bridge = output.is_compatible("ti,sn65dsi8?")
        remedy = "The change is for mainline's ti-sn65dsi83, so put that in its place" \
            if is_bridge else f"{node} has its timing and mapping, for a kernel and tree whose " \
            "host has drm_panel, as mainline's has"
        review.fault("host-without-panel", DARK,
                     f"{output} is for a driver without drm_panel ({host.name}), which can use no "
                     f"panel driver. {remedy}")
        if is_bridge:
            rewrite_bridge(review, output)
