# SPDX-License-Identifier: GPL-2.0
"""Writes a panel's supplies, backlight and ports, as dt-bindings/boards/wiring.dtsi has them.

What only the schematic shows becomes a macro, which the user defines at the top of the file.
"""

from collections import Counter
from collections.abc import Iterator

from treecheck.checks.change import Change
from treecheck.checks.review import Review
from treecheck.reading.tree import Node

PWM_PERIOD_NS = 1000000
# Brightness 1 gives 5% duty. There are over 100 levels, since with fewer GNOME takes its dimmest
# setting to mean off.
LEVELS, STEPS, DEFAULT_LEVEL = (500, 1000, 1700, 2600, 3700, 5000, 6500, 8150, 10000), 16, 96


def labelled(tree: Node, name: str) -> Iterator[tuple[str, Node]]:
    """The nodes that have this property and a label, each with the label."""
    symbols = tree.children.get("__symbols__", Node())
    for label in symbols.properties:
        if name in (node := tree.at(symbols.string(label)) or tree):
            yield label, node


def gpio_example(tree: Node, line: int) -> str:
    """A GPIO as this SoC names it. On some SoCs, a bank comes before the line."""
    return next((f"&{label} {'7 ' * (node.cell('#gpio-cells') == 3)}{line}"
                 for label, node in labelled(tree, "gpio-controller")
                 if not node.disabled_by() and "firmware" not in str(node)), f"&gpio1 {line}")


def add_pads(change: Change, node: Node, signal: str, pads: str = "its pad") -> None:
    """Gives the node a pinctrl-0, if the user defines SIGNAL_PADS as a pin group."""
    macro = change.macro(f"{signal}_PADS", f"&{signal.lower().partition('_')[0]}_pads",
                         f"optional: the pin group that muxes {pads}")
    change.set_strings(node, "pinctrl-names", "default")
    change.set_cells(node, "pinctrl-0", macro)
    change.conditions |= {(node, "pinctrl-names"): macro, (node, "pinctrl-0"): macro}


def add_pin(change: Change, node: Node, name: str, signal: str, meaning: str) -> None:
    example = gpio_example(node.root, sum(macro.endswith("_GPIO") for macro in change.macros))
    change.set_cells(node, name, change.macro(f"{signal}_GPIO", example, meaning), 0)
    add_pads(change, node, signal)


def add_rail(change: Change, tree: Node, name: str, microvolts: int, meaning: str) -> Node:
    rail = change.child(tree, tree.free_name(f"regulator-lvds-{name}"))
    change.set_strings(rail, "compatible", "regulator-fixed")
    change.set_strings(rail, "regulator-name", f"lvds-{name}")
    change.set_cells(rail, "regulator-min-microvolt", microvolts)
    change.set_cells(rail, "regulator-max-microvolt", microvolts)
    change.set_flag(rail, "enable-active-high")
    add_pin(change, rail, "gpio", name.upper(), meaning)
    return rail


def add_backlight(change: Change, tree: Node) -> Node:
    counts = Counter(node.cell("#pwm-cells") for node in tree.walk()
                     if node.name.startswith("pwm@"))
    cells = 3 if counts[3] >= counts[2] else 2
    example = next((label for label, node in labelled(tree, "#pwm-cells")
                    if node.name.startswith("pwm") and node.cell("#pwm-cells") == cells), "pwm1")
    pwm = change.placeholder(tree, "PWM_CONTROLLER", f"&{example}", "drives the panel's PWM pin")
    pwm.properties["#pwm-cells"] = cells.to_bytes(4, "big")
    channel = change.macro("PWM_NUMBER", "0", "its channel")
    add_pads(change, pwm, "PWM")

    light = change.child(tree, tree.free_name("lvds-backlight"))
    change.set_strings(light, "compatible", "pwm-backlight")
    change.set_cells(light, "pwms", pwm, channel, PWM_PERIOD_NS, *[0] * (cells - 2))
    change.set_cells(light, "brightness-levels", *LEVELS)
    change.set_cells(light, "num-interpolated-steps", STEPS)
    change.set_cells(light, "default-brightness-level", DEFAULT_LEVEL)
    return light


def wire_panel(review: Review) -> None:
    change, node, tree = review.change, review.panel.node, review.panel.node.root
    change.set_cells(node, "power-supply", add_rail(change, tree, "vdd", 3300000, "switches VDD"))
    vled = add_rail(change, tree, "vled", 12000000, "switches VLED; leave out if it is hard-wired")
    change.conditions[vled] = "VLED_GPIO"
    change.set_cells(node, "vled-supply", vled)
    add_pin(change, node, "led-enable-gpios", "LED_ENABLE", "drives LED_EN")
    change.set_cells(node, "backlight", add_backlight(change, tree))
    if not review.model.is_named:
        bus = change.placeholder(tree, "DDC_BUS", "&i2c2",
                                 "reads the EDID, so nothing else on it may be at 0x50")
        add_pads(change, bus, "DDC", "its pads")
        change.set_cells(node, "ddc-i2c-bus", bus)


def port(change: Change, host: Node, number: int) -> Node:
    """Adds the port if it is missing. A device that has no port yet gets "ports" to hold it."""
    if "compatible" in host and not host.ports():
        change.child(host, "ports")
    return change.port(host, number)


def first_port(change: Change, controller: Node) -> Node:
    """Port 0 of a display controller or DSI host. Without "ports", its binding calls it "port"."""
    if "ports" in controller.children or controller.ports():
        return change.port(controller, 0)
    return change.child(controller, "port")


def join(change: Change, endpoint: Node, other: Node) -> None:
    change.set_cells(endpoint, "remote-endpoint", other)
    change.set_cells(other, "remote-endpoint", endpoint)


def sinks(host_port: Node) -> list[Node]:
    """The enabled nodes that get their video from the port's first endpoint."""
    return [remote.port_owner() for end in host_port.named("endpoint*")
            if not end.cell("reg") and (remote := end.follow("remote-endpoint"))
            and not remote.port_owner().disabled_by()]


def displace(review: Review, host_port: Node) -> None:
    for sink in sinks(host_port):
        if sink is not review.panel.node:
            review.change.set_strings(sink, "status", "disabled", why="The panel takes its place.")
            review.change.remark(f"The change disables {sink}, which has {host_port} now.")


def link_panel(review: Review, host_ports: list[Node]) -> None:
    """Gives the panel a port for each of the host's. Of two, the first has the odd pixels."""
    change, node = review.change, review.panel.node
    holder = "port" if len(host_ports) == 1 else "ports"
    change.delete(node, *(child.name for child in node.named("port", "port@*", "ports")
                          if child.name != holder),
                  why=f"The panel has {'one link' if holder == 'port' else 'two links'}.")
    own = change.child(node, holder)
    if len(host_ports) == 1:
        change.link(host_ports[0], own)
        return
    for number, (theirs, pixels) in enumerate(zip(host_ports, ("odd", "even"))):
        ours = change.port(node, number)
        change.set_flag(ours, f"dual-lvds-{pixels}-pixels")
        change.link(theirs, ours)
