# SPDX-License-Identifier: GPL-2.0
"""Writes the nodes of the usual adapter, as dt-bindings/boards/wiring.dtsi has them."""

from collections import Counter

from treecheck.checks.review import Review
from treecheck.reading.tree import Node

PWM_PERIOD_NS = 1000000
# Brightness 1 gives 5% duty. GNOME takes its dimmest setting for off where there are under 100.
LEVELS, STEPS, DEFAULT_LEVEL = (500, 1000, 1700, 2600, 3700, 5000, 6500, 8150, 10000), 16, 96


def gpio_example(tree: Node, line: int) -> str:
    """In this SoC's own form, which on some has a bank."""
    symbols = tree.children.get("__symbols__", Node())
    for label in symbols.properties:
        if "gpio-controller" in (node := tree.at(symbols.string(label)) or tree) \
                and not node.disabled_by() and "firmware" not in str(node):
            return f"&{label} {'7 ' * (node.cell('#gpio-cells') == 3)}{line}"
    return f"&gpio1 {line}"


def add_pin(review: Review, node: Node, name: str, macro: str, meaning: str) -> None:
    change = review.change
    example = gpio_example(node.root, len(change.macros))
    change.set_cells(node, name, change.macro(macro, example, meaning), 0)


def add_rail(review: Review, name: str, microvolts: int, meaning: str) -> Node:
    change, tree = review.change, review.panel.node.root
    rail = change.child(tree, tree.free_name(f"regulator-lvds-{name}"))
    change.set_strings(rail, "compatible", "regulator-fixed")
    change.set_strings(rail, "regulator-name", f"lvds-{name}")
    change.set_cells(rail, "regulator-min-microvolt", microvolts)
    change.set_cells(rail, "regulator-max-microvolt", microvolts)
    add_pin(review, rail, "gpio", f"{name.upper()}_GPIO", meaning)
    change.set_flag(rail, "enable-active-high")
    return rail


def add_backlight(review: Review) -> Node:
    change, tree = review.change, review.panel.node.root
    counts = Counter(node.cell("#pwm-cells") for node in tree.walk()
                     if node.name.startswith("pwm@"))
    has_flags = counts[3] >= counts[2]
    pwm = change.placeholder(tree, "PWM_CONTROLLER", "&pwm1", "drives the panel's PWM pin")
    pwm.properties["#pwm-cells"] = (2 + has_flags).to_bytes(4, "big")

    light = change.child(tree, tree.free_name("lvds-backlight"))
    change.set_strings(light, "compatible", "pwm-backlight")
    change.set_cells(light, "pwms", pwm, change.macro("PWM_NUMBER", "0", "its channel"),
                     PWM_PERIOD_NS, *[0] * has_flags)
    change.set_cells(light, "brightness-levels", *LEVELS)
    change.set_cells(light, "num-interpolated-steps", STEPS)
    change.set_cells(light, "default-brightness-level", DEFAULT_LEVEL)
    return light


def wire_panel(review: Review) -> None:
    change, node = review.change, review.panel.node
    change.set_cells(node, "power-supply", add_rail(review, "vdd", 3300000, "switches VDD"))
    vled = add_rail(review, "vled", 12000000, "switches VLED; leave out if that is hard-wired")
    change.conditions[vled] = "VLED_GPIO"
    change.set_cells(node, "vled-supply", vled)
    add_pin(review, node, "led-enable-gpios", "LED_ENABLE_GPIO", "LED_EN")
    change.set_cells(node, "backlight", add_backlight(review))
    if not review.model.is_named:
        change.set_cells(node, "ddc-i2c-bus", change.placeholder(
            node.root, "DDC_BUS", "&i2c2", "reads the EDID, so nothing else on it is at 0x50"))


def link_panel(review: Review, ports: list[Node]) -> None:
    """To these ports of its host's, with the odd pixels on the first."""
    change, node = review.change, review.panel.node
    if len(ports) == 1:
        change.link(ports[0], change.child(node, "port"))
        return
    change.child(node, "ports")
    for number, (theirs, pixels) in enumerate(zip(ports, ("odd", "even"))):
        ours = change.port(node, number)
        change.set_flag(ours, f"dual-lvds-{pixels}-pixels")
        change.link(theirs, ours)
