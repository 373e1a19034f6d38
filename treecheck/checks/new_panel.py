# SPDX-License-Identifier: GPL-2.0
"""For a board that has no panel yet: finds its SoC's LVDS output, and puts a panel on it."""

import sys

from treecheck.checks import wiring
from treecheck.checks.change import Change
from treecheck.checks.clocks.common import BITS, refit
from treecheck.checks.review import Review
from treecheck.reading.edid import Edid
from treecheck.reading.hosts import Host, host_of
from treecheck.reading.kernel import Kernel
from treecheck.reading.models import Model
from treecheck.reading.panel import Panel
from treecheck.reading.tree import Node

SOCS = "i.MX6, i.MX8MP, PX30, A20, R-Car, CM4, SN65DSI8x, TC358775 or LT9211"
# It has no LVDS of its own, and gets a bridge.
PI_DSI = "brcm,bcm2711-dsi1"
# Four lanes give this over a whole number. Its driver rounds any other clock up.
PI_RATES = [500000 // divisor * 1000 for divisor in range(3, 12)]
# Its doubled video PLL moves in steps of 6 MHz.
A20_RATES = [mhz * 1000000 // BITS for mhz in range(210, 763, 6)]


def is_output(node: Node) -> bool:
    """A host that has channels has its outputs in those."""
    if node.is_compatible(PI_DSI):
        return True
    is_place = node.name.startswith("lvds-channel@") or "compatible" in node \
        and not node.named("lvds-channel@*")
    host = host_of(node) if is_place else None
    return bool(host and host.seats)


def sinks(output: Node) -> list[Node]:
    """What has the output now."""
    host = host_of(output)
    return [remote.port_owner() for end in output.endpoints(host.seats[0] if host else None)
            if not end.cell("reg") and (remote := end.follow("remote-endpoint"))
            and not remote.port_owner().disabled_by()]


def choose_output(tree: Node, links: int) -> Node | None:
    """A free one if there is one, but two links start from the first of a pair."""
    outputs = sorted(filter(is_output, tree.walk()), key=lambda output: (
        output.is_compatible(PI_DSI), links == 1 and bool(sinks(output))))
    return outputs[0] if outputs else None


def displace(change: Change, output: Node) -> None:
    for sink in sinks(output):
        change.set_strings(sink, "status", "disabled", why="The panel takes its place.")
        change.remark(f"{sink} has {output} so far, and is disabled.")


def add_bridge(review: Review, dsi: Node, links: int) -> Node:
    change = review.change
    bus = change.placeholder(dsi.root, "BRIDGE_BUS", "&i2c0_1", "has the SN65DSI8x, at 0x2c")
    change.number_children(bus)
    bridge = change.child(bus, "bridge@2c", "It needs four DSI lanes; a Pi 4 B has two.")
    change.set_strings(bridge, "compatible", f"ti,sn65dsi8{2 + links}")
    change.set_cells(bridge, "reg", 0x2c)
    wiring.add_pin(review, bridge, "enable-gpios", "BRIDGE_EN_GPIO", "its EN")
    change.child(bridge, "ports")
    port = change.port(bridge, 0)
    change.link(dsi.ports()[0] if dsi.ports() else change.child(dsi, "port"), port)
    change.set_cells(change.endpoint(port), "data-lanes", 1, 2, 3, 4)
    refit(review, PI_RATES, "What four DSI lanes give.")
    return bridge


def mux_a20(review: Review, tcon: Node) -> None:
    change = review.change
    for pio in tcon.root.find("allwinner,sun7i-a20-pinctrl"):
        pins = change.child(pio, "lcd-lvds0-pins")
        if "pins" not in pins:
            change.set_strings(pins, "pins", *(f"PD{number}" for number in range(10)))
            change.set_strings(pins, "function", "lvds0")
        change.set_strings(tcon, "pinctrl-names", "default")
        change.set_cells(tcon, "pinctrl-0", pins)
    change.set_cells(change.endpoint(change.port(tcon, 1)), "allwinner,tcon-channel", 0)
    refit(review, A20_RATES, "A seventh of what the doubled video PLL makes.")


def free_phy(change: Change, output: Node) -> None:
    for other in output.root.walk():
        if other is not output and other.enabled and output.follow("phys") \
                and other.follow("phys") is output.follow("phys"):
            change.set_strings(other, "status", "disabled", why="It has the same PHY as LVDS.")
            change.remark(f"{other} has the same PHY as LVDS, and is disabled.")


def second_output(host: Host, output: Node) -> Node | None:
    """The node whose port carries the second link."""
    if len(host.seats) < 2:
        return None
    if host.companion:
        return output.follow(host.companion)
    return output.device().at("lvds-channel@1") if host.dual_by else output


def seat(review: Review, output: Node, links: int) -> None:
    change, host = review.change, host_of(output)
    assert host
    outputs = [output]
    if links == 2 and (second := second_output(host, output)):
        outputs.append(second)
    elif links == 2 and not host.dual_by:
        others = f" Of its kind, only {host.two_links_on} can send two." * bool(host.two_links_on)
        sys.exit(f"{output} has one link, and the panel has two.{others * (host.max_links < 2)}")
    if links == 2 and host.dual_by and not host.needs:
        change.set_flag(output.device(), host.dual_by[0])

    for each in dict.fromkeys(outputs):
        displace(change, each)
    free_phy(change, output)
    review.panel.outputs = list(dict.fromkeys(outputs))
    wiring.link_panel(review, [change.port(*place) for place in zip(outputs, host.seats)])
    if output.is_compatible("allwinner,sun7i-a20-tcon0"):
        mux_a20(review, output)


def add_panel(output: Node, model: Model, edid: Edid | None, kernel: Kernel, links: int) -> Review:
    change, tree = Change(), output.root
    node = change.child(tree, tree.free_name("lvds-panel"))
    change.set_strings(node, "compatible", model.compatible)
    review = Review(Panel(node, [], kernel), model, True, edid, change)
    wiring.wire_panel(review)
    if output.is_compatible(PI_DSI):
        displace(change, output)
        output = add_bridge(review, output, links)
    seat(review, output, links)
    change.remark("Mux the pads of the pins that you give, with a pinctrl-0 in the node that uses "
                  "each, and disable any node that has one of them now.")
    return review
