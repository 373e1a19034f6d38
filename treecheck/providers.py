# SPDX-License-Identifier: GPL-2.0
"""Checks what the emulated board replaces: that each part on the way to the panel can probe."""

from treecheck.hosts import host_of
from treecheck.review import DARK, Review
from treecheck.timing import timing_node
from treecheck.tree import Node, matches

GPIOS = ("gpio", "gpios", "*-gpio", "*-gpios")
# Properties that name a provider, each with the property that counts the provider's arguments.
REFERENCES = {**dict.fromkeys(GPIOS, "#gpio-cells"), "pwms": "#pwm-cells", "phys": "#phy-cells",
              "*-supply": "", "backlight": "", "leds": "", "ddc-i2c-bus": ""}
# Of the panel's own, those that it cannot light without. The driver reports the others.
VITAL = ("power-supply", "vled-supply", "backlight", "enable-gpio*", "led-enable-gpio*",
         "bist-gpio*", "detect-gpio*")
# Linux makes platform devices of the children of the root, and of these.
BUSES = ("simple-bus", "simple-mfd", "simple-pm-bus", "isa", "arm,amba-bus", "ti,sysc*")
PLATFORM_DEVICES = ("regulator-fixed", "regulator-gpio", "pwm-backlight", "gpio-backlight",
                    "led-backlight")
OTHER_BUSES = {"*dsi*": "a DSI host", "i2c*": "an I2C bus", "spi*": "an SPI bus"}


def enable(review: Review, node: Node, role: str, vital: bool = True) -> None:
    for off in node.disabled_by():
        # Any other status says that the part is broken, or belongs to other software.
        mended = off.string("status").startswith("disable")
        state = "disabled" if mended else f'marked "{off.string("status")}"'
        cause = f"{node}, {role}, is {state}" if off is node else \
            f"{off} is {state}, and with it {node}, {role}"
        if vital:
            review.fault(DARK, cause, mended)
        if mended:
            review.change.set_strings(off, "status", "okay", why=f"{cause}.")
            if "#pwm-cells" in off and "pinctrl-0" not in off:
                review.change.remark(f"{off} has no pinctrl-0: see that its pin is muxed.")


def check_place(review: Review, node: Node) -> None:
    parent = next((above for above in node.ancestors()
                   if above.parent and not above.is_compatible(*BUSES)), None)
    if not parent:
        return

    kind = next((kind for pattern, kind in OTHER_BUSES.items()
                 if matches(parent.name, pattern)), "")
    if host_of(parent):
        kind = "an LVDS host"
    elif "compatible" not in parent:
        kind = kind or "a node that is no simple-bus"

    if not kind:
        review.doubt(f"{node} may not become a device",
                     f"{node} becomes a device only if the driver of {parent} makes it one. At the "
                     "root it always does.")
        return
    bridge = ", and describe the DSI-to-LVDS bridge between them" if "DSI" in kind else ""
    review.fault(DARK, f"{node} never becomes a platform device, as a child of {kind}: move it "
                 f"from {parent} to the root{bridge}")


def check_cells(review: Review, node: Node, name: str, provider: Node, counter: str) -> None:
    arguments = node.cells(name)[1:]
    wanted = provider.cell(counter)
    cause = f"{node}'s {name} gives {provider} {len(arguments)} cells, and it asks for {wanted}"
    if counter not in provider:
        review.fault(DARK, f"{node}'s {name} names {provider}, which has no {counter}")
    elif (name, len(arguments), wanted) == ("pwms", 2, 3):
        review.fault(DARK, cause, True)
        review.change.set_cells(node, name, provider, *arguments, 0,
                                why="The third cell is the polarity; 0 is the normal one.")
    elif len(arguments) < wanted:
        review.fault(DARK, cause)
    elif 0 < len(arguments) - wanted < max(wanted, 2):
        # Any more would be a list of several.
        review.change.remark(f"{cause}. Linux reads the first {wanted} only: see that they say "
                             "what is meant.")


def check_line_is_free(review: Review, node: Node, name: str) -> None:
    """Who gets a line depends on the order of probing. Only regulators can share one."""
    for other in node.root.walk():
        if other is node or all(each.is_compatible("regulator-fixed") for each in (node, other)):
            continue
        for theirs in other.properties:
            if "gpio" in theirs and matches(theirs, *GPIOS) and not other.disabled_by() \
                    and "gpio-hog" not in other and other.line(theirs) == node.line(name):
                pair = " and ".join(sorted([f"{node}'s {name}", f"{other}'s {theirs}"]))
                review.doubt("a GPIO is claimed twice",
                             f"{pair} are the same line, and whichever probes second may be "
                             "refused it. Leave it to one of them.")


def check_reference(review: Review, node: Node, name: str, seen: set[Node]) -> None:
    counter = next(cells for pattern, cells in REFERENCES.items() if matches(name, pattern))
    if counter and node.cells(name)[:1] == [0]:
        return
    if not (provider := node.follow(name)):
        review.fault(DARK, f"{node}'s {name} names no node: give it a reference, as in <&label>")
        return

    if name == "backlight" and ("compatible" not in provider.device() or "#pwm-cells" in provider
                                and not provider.is_compatible("*backlight*")):
        review.doubt(f"{provider} may be no backlight")
    if counter:
        check_cells(review, node, name, provider, counter)
    if matches(name, *GPIOS):
        check_line_is_free(review, node, name)
    # Our driver does without a disabled supply, and one that has no switch is on regardless.
    is_moot = node is review.panel.node and name.endswith("-supply") and not node.switch_of(name) \
        and not provider.gpio()
    enable(review, provider, f"which {node} names as {name}", not is_moot)
    if provider.is_compatible(*PLATFORM_DEVICES) and not is_moot:
        check_place(review, provider)
    check_references(review, provider, seen)


def check_references(review: Review, node: Node, seen: set[Node]) -> None:
    if node not in seen:
        seen.add(node)
        for name in list(node.properties):
            if matches(name, *REFERENCES) and not matches(name, "*nr-gpio*", "ddc-i2c-bus"):
                check_reference(review, node, name, seen)


def check_panel(review: Review) -> None:
    node = review.panel.node
    enable(review, node, "the panel")
    check_place(review, node)

    needs_edid = not review.model.is_named and not timing_node(node)
    seen = {node}
    for name in list(node.properties):
        if matches(name, *VITAL) or needs_edid and name in ("ddc-i2c-bus", "vedid-supply"):
            check_reference(review, node, name, seen)
        elif matches(name, "reset-gpio*", "ddc-i2c-bus", "vedid-supply"):
            if (provider := node.follow(name)) and provider.disabled_by():
                review.change.remark(f"{node}'s {name} does nothing while "
                                     f"{provider.disabled_by()[0]} is disabled.")


def check_backlights(review: Review) -> None:
    panel = review.panel.node
    named = {node.follow("backlight") for node in panel.root.walk()}
    for node in panel.root.walk():
        if node.is_compatible("*backlight*") and node not in named and not node.disabled_by():
            advice = "" if "backlight" in panel else (
                f" If it lights this one, add backlight = <&{{{node}}}> to {panel}.")
            review.change.remark(f"No panel names {node}, so nothing holds its light back until "
                                 f"there is video, or puts it out before VDD falls.{advice}")
