# SPDX-License-Identifier: GPL-2.0
"""For a board that has no panel yet: finds an LVDS output, and puts a panel on it.

The checks that run afterwards add what the host needs, as they would for any other panel.
"""

import sys

from treecheck.checks import links, wiring
from treecheck.checks.change import Change
from treecheck.checks.review import Review
from treecheck.reading.edid import Edid
from treecheck.reading.hosts import MAINLINE, Host, host_of
from treecheck.reading.kernel import Kernel
from treecheck.reading.models import Model
from treecheck.reading.panel import Panel
from treecheck.reading.tree import Node, Placeholder
from treecheck.spelling import option
from treecheck.text import listed

# The Raspberry Pi has no LVDS output, so the change puts a bridge on this DSI host.
PI_DSI = "brcm,bcm2711-dsi1"
# The numbers of the pins in port D that carry an Allwinner SoC's first LVDS link.
SUNXI_PINS = {"allwinner,sun7i-a20-pinctrl": range(10),
              "allwinner,sun8i-a[23]3-pinctrl": range(18, 28),
              "allwinner,sun8i-a83t-pinctrl": range(18, 28),
              "allwinner,sun50i-a64-pinctrl": range(12, 22)}
# The trees of Linux 6.12 have no node for these SoCs' LVDS outputs. Those of 7.3 have.
DESCRIBED_LATER = {"fsl,imx93": "i.MX93", "ti,am625": "AM62", "st,stm32mp2[35][57]": "STM32MP2"}


def is_output(node: Node) -> bool:
    """Whether a new panel can be put on the node. Of a host with channels, each is an output."""
    if node.is_compatible(PI_DSI):
        return True
    is_place = node.name.startswith(("lvds-channel@", "oldi@")) or "compatible" in node \
        and not node.named("lvds-channel@*")
    host = host_of(node) if is_place else None
    return bool(host and host.link_ports)


def sinks(output: Node) -> list[Node]:
    """The enabled nodes that have the output's first link now."""
    host = host_of(output)
    return [sink for port in output.ports() if not host or port.cell("reg") == host.link_ports[0]
            for sink in wiring.sinks(port)]


def choose_output(tree: Node, link_count: int) -> Node | None:
    def drawbacks(output: Node) -> tuple[bool, ...]:
        """The worst comes first: a bridge that nothing feeds is often on an optional adapter."""
        host = host_of(output)
        is_bridge = bool(host and host.lanes)
        is_taken = bool(sinks(output) or host and links.carries_second_link(host, output))
        return (is_bridge and not output.remotes(0),
                bool(host and not links.link_outputs(host, output, link_count)),
                output.is_compatible(PI_DSI), is_bridge, is_taken)

    outputs = list(filter(is_output, tree.walk()))
    return min(outputs, key=drawbacks) if outputs else None


def why_no_output(tree: Node) -> str:
    for compatible, soc in DESCRIBED_LATER.items():
        if tree.is_compatible(compatible):
            return (f"Nor can the check add a panel, since the tree has no node for the {soc}'s "
                    "LVDS output. Linux 6.12 lacks that node and 7.3 has it: check the board's "
                    f"tree from a later kernel, and give that kernel as {option('kdir')}")
    names = dict.fromkeys(host.name for host in MAINLINE if host.link_ports)
    return ("Nor can the check add a panel, since it writes the nodes only for a Raspberry Pi's "
            f"DSI1 and for these hosts: {listed(names)}")


def add_bridge(review: Review, dsi: Node, link_count: int) -> Node:
    change = review.change
    bus = change.placeholder(dsi.root, "BRIDGE_BUS", "&i2c0_1", "has the SN65DSI8x, at 0x2c")
    change.number_children(bus)
    bridge = change.child(bus, "bridge@2c", "It needs four DSI lanes; a Pi 4 B has two.")
    change.set_strings(bridge, "compatible", f"ti,sn65dsi8{2 + link_count}")
    change.set_cells(bridge, "reg", 0x2c)
    wiring.add_pin(change, bridge, "enable-gpios", "BRIDGE_EN", "drives the bridge's EN")

    theirs, ours = wiring.first_port(change, dsi), wiring.port(change, bridge, 0)
    wiring.displace(review, theirs)
    change.link(theirs, ours)
    change.set_cells(change.endpoint(ours), "data-lanes", 1, 2, 3, 4)
    return bridge


def mux_tcon(change: Change, tcon: Node) -> None:
    for compatible, numbers in SUNXI_PINS.items():
        for pio in tcon.root.find(compatible):
            pins = change.child(pio, "lcd-lvds0-pins")
            if "pins" not in pins:
                change.set_strings(pins, "pins", *(f"PD{number}" for number in numbers))
                change.set_strings(pins, "function", "lvds0")
            change.set_strings(tcon, "pinctrl-names", "default")
            change.set_cells(tcon, "pinctrl-0", pins)
    change.set_cells(change.endpoint(change.port(tcon, 1)), "allwinner,tcon-channel", 0)


def free_phy(change: Change, output: Node) -> None:
    for other in output.root.walk():
        if other is not output and other.enabled and output.follow("phys") \
                and other.follow("phys") is output.follow("phys"):
            change.set_strings(other, "status", "disabled", why="It has the same PHY as LVDS.")
            change.remark(f"{other} has the same PHY as LVDS, and is disabled.")


def wire_host(change: Change, host: Host, output: Node) -> None:
    """Adds what the host's own pads and supplies need."""
    device = output.device()
    free_phy(change, output)
    if host.second_compatible:
        mux_tcon(change, output)
    if host.has_muxed_pads and "pinctrl-0" not in device:
        wiring.add_pads(change, device, "LVDS", "the LVDS pairs")
    for name in host.supplies:
        if f"{name}-supply" not in device:
            macro = change.macro(f"{name.upper()}_SUPPLY", f"&vcc_{name[-3:]}",
                                 f"the regulator of the host's {name}")
            change.set_cells(device, f"{name}-supply", Placeholder(macro, device.root))


def add_panel(output: Node, model: Model, edid: Edid | None, kernel: Kernel,
              link_count: int) -> Review:
    change, tree = Change(), output.root
    node = change.child(tree, tree.free_name("lvds-panel"))
    change.set_strings(node, "compatible", model.compatible)
    review = Review(Panel(node, [], kernel), model, True, edid, change)
    wiring.wire_panel(review)
    if output.is_compatible(PI_DSI):
        output = add_bridge(review, output, link_count)

    host = host_of(output)
    assert host
    if not (outputs := links.link_outputs(host, output, link_count)):
        sys.exit(links.why_not_two(host, output))
    links.select_links(review, host, output, link_count)
    links.connect(review, host, outputs)
    wire_host(change, host, output)
    change.remark("Give each pin's pin group in its _PADS macro, unless the pad needs no muxing. "
                  "Disable any node that uses one of those pins now.")
    return review
