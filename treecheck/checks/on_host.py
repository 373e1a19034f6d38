# SPDX-License-Identifier: GPL-2.0
"""For vendors' trees that keep the panel's timing in the host's node, and use no panel driver."""

from treecheck.checks import wiring
from treecheck.checks.convert import write_size, write_timing
from treecheck.checks.review import DARK, Review
from treecheck.reading.hosts import SN65DSI84
from treecheck.reading.panel import Panel
from treecheck.reading.timing import Timing, hosts_own_mapping, read_timing
from treecheck.reading.tree import Node


def sunxi_timing(lcd: Node) -> Timing:
    """Allwinner counts the sync as part of the back porch."""
    timing = {"clock-frequency": min(lcd.cell("lcd_dclk_freq"), 4000) * 1000000}
    for axis, active in ("h", lcd.cell("lcd_x")), ("v", lcd.cell("lcd_y")):
        total, back, sync = (lcd.cell(f"lcd_{axis}{part}") for part in ("t", "bp", "spw"))
        timing |= {f"{axis}active": active, f"{axis}front-porch": max(total - active - back, 0),
                   f"{axis}sync-len": sync, f"{axis}back-porch": max(back - sync, 0)}
    return timing


def description(host: Node) -> tuple[Timing, str, tuple[int, int]]:
    """The panel's timing, mapping and size, from whichever vendor's properties the host has."""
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
    """Rewrites the node for mainline's ti-sn65dsi83, which binds the same compatible."""
    change = review.change
    links = review.model.links or min(max(bridge.cell("ti,lvds-channels"), 1), 2)
    if links == 2 or bridge.is_compatible("ti,sn65dsi85"):
        change.set_strings(bridge, "compatible", "ti,sn65dsi84")

    feed = next((remote for end in bridge.endpoints() if (remote := end.follow("remote-endpoint"))
                 and remote.port_owner() is not review.panel.node), None)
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
        wiring.join(change, own, feed)
    if lanes:
        change.set_cells(own, "data-lanes", *range(1, lanes + 1), why="Was ti,dsi-lanes.")
    ports = [change.port(bridge, number) for number in SN65DSI84.link_ports[:links]]
    wiring.link_panel(review, ports[::-1] if is_swapped else ports)


def check_driver(review: Review) -> None:
    """A driver without drm_panel never prepares a panel, whether or not that has a node."""
    output, host = review.panel.outputs[0], review.panel.host
    if not host or host.uses_drm_panel:
        return
    is_bridge = output.is_compatible("ti,sn65dsi8?")
    remedy = "The change rewrites the node for mainline's ti-sn65dsi83, so use that driver" \
        if is_bridge else f"The change keeps the panel in {review.panel.node}, for a kernel " \
        "whose driver for this host uses drm_panel, as mainline's does"
    review.fault("host-without-panel", DARK,
                 f"{output} is written for a driver without drm_panel ({host.name}), which can use "
                 f"no panel driver. {remedy}")
    if is_bridge:
        rewrite_bridge(review, output)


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
                      why="The panel's own node takes the place of this.")
        wiring.link_panel(review, [change.port(output, (*host.outputs, 1)[0])])
