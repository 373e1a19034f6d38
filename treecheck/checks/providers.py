# SPDX-License-Identifier: GPL-2.0
"""Checks that each regulator, backlight, GPIO and PWM that the panel needs can probe."""

from treecheck.checks import pins
from treecheck.checks.review import DARK, Review
from treecheck.reading.hosts import host_of
from treecheck.reading.timing import timing_node
from treecheck.reading.tree import GPIOS, Node, counter_of, matches

# What a node waits for as it probes.
SUPPLIERS = (*GPIOS, "pwms", "phys", "*-supply", "backlight", "leds")
# The panel's properties without whose providers it cannot light.
VITAL = ("power-supply", "vled-supply", "backlight", "enable-gpio*", "led-enable-gpio*",
         "bist-gpio*", "detect-gpio*")
# Linux makes platform devices of the root's children, and of the children of these buses.
BUSES = ("simple-bus", "simple-mfd", "simple-pm-bus", "isa", "arm,amba-bus", "ti,sysc*")
PLATFORM_DEVICES = ("regulator-fixed", "regulator-gpio", "pwm-backlight", "gpio-backlight",
                    "led-backlight")
OTHER_BUSES = {"*dsi*": "a DSI host", "i2c*": "an I2C bus", "spi*": "an SPI bus"}


def enable(review: Review, node: Node, role: str, finding: str = "host-disabled",
           vital: bool = True) -> None:
    for off in node.disabled_by():
        # Any other status says that the part is broken, or belongs to other software.
        mended = off.string("status").startswith("disable")
        state = "disabled" if mended else f'marked "{off.string("status")}"'
        cause = f"{node}, {role}, is {state}" if off is node else \
            f"{off} is {state}, and with it {node}, {role}"
        if vital:
            review.fault(finding, DARK, cause, mended)
        if mended:
            review.change.set_strings(off, "status", "okay", why=f"{cause}.")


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
        review.doubt("device-doubtful", f"{node} may not become a device",
                     f"{node} becomes a device only if the driver of {parent} creates it. A node "
                     "at the root always becomes a device.")
        return
    bridge = ", and describe the DSI-to-LVDS bridge between them" if "DSI" in kind else ""
    review.fault("device-missing", DARK,
                 f"{node} never becomes a platform device, as a child of {kind}: move it from "
                 f"{parent} to the root{bridge}")


def check_fixed_rail(review: Review, rail: Node) -> None:
    if rail.cell("regulator-min-microvolt") != rail.cell("regulator-max-microvolt"):
        review.fault("bad-regulator", DARK,
                     f"{rail} does not probe unless its regulator-min-microvolt and "
                     "regulator-max-microvolt are the same")
    if "regulator-name" not in rail:
        cause = f"{rail} does not probe without a regulator-name"
        review.fault("bad-regulator", DARK, cause, True)
        review.change.set_strings(rail, "regulator-name", rail.name, why=f"{cause}.")


def check_cells(review: Review, node: Node, name: str, provider: Node, counter: str) -> None:
    arguments = node.cells(name)[1:]
    wanted = provider.cell(counter)
    cause = f"{node}'s {name} gives {provider} {len(arguments)} cells, and it asks for {wanted}"
    if counter not in provider:
        review.fault("wrong-cells", DARK,
                     f"{node}'s {name} names {provider}, which has no {counter}")
    elif (name, len(arguments), wanted) == ("pwms", 2, 3):
        review.fault("wrong-cells", DARK, cause, True)
        review.change.set_cells(node, name, provider, *arguments, 0,
                                why="The third cell is the polarity; 0 is the normal one.")
    elif len(arguments) < wanted:
        review.fault("wrong-cells", DARK, cause)
    elif 0 < len(arguments) - wanted < max(wanted, 2):
        # More cells than that would be a list of several entries.
        review.change.remark(f"{cause}. Linux reads the first {wanted} only: see that they say "
                             "what is meant.")


def is_loop(review: Review, node: Node, name: str, provider: Node) -> bool:
    """A PMIC may supply itself. A panel, a backlight or a fixed regulator cannot."""
    panel = review.panel.node
    if name == "vin-supply" and node.is_compatible("regulator-fixed"):
        return node in node.supplies(name)
    return provider is panel or name.endswith("-supply") and provider is panel.follow("backlight")


def check_reference(review: Review, node: Node, name: str) -> None:
    counter = counter_of(name)
    if counter and node.cells(name)[:1] == [0]:
        return
    if not (provider := node.follow(name)):
        review.fault("supplier-disabled", DARK,
                     f"{node}'s {name} names no node: give it a reference, as in <&label>")
        return

    if is_loop(review, node, name, provider):
        review.fault("supply-loop", DARK,
                     f"{node}'s {name} names {'itself' if provider is node else provider}, which "
                     "cannot supply it: name the part that does")
        return

    if name == "backlight" and ("compatible" not in provider.device() or "#pwm-cells" in provider
                                and not provider.is_compatible("*backlight*")):
        review.doubt("backlight-doubtful", f"{provider} may be no backlight")
    if counter:
        check_cells(review, node, name, provider, counter)
        pins.check_pin(review, node, name, provider)
    # The driver probes without a disabled supply, and a rail without a switch is on anyway.
    is_harmless = node is review.panel.node and name.endswith("-supply") \
        and not node.switch_of(name) and not provider.gpio()
    enable(review, provider, f"which {node} names as {name}", "supplier-disabled", not is_harmless)
    if provider.is_compatible(*PLATFORM_DEVICES) and not is_harmless:
        check_place(review, provider)
    if provider.is_compatible("regulator-fixed"):
        check_fixed_rail(review, provider)
    check_references(review, provider)


def check_references(review: Review, node: Node) -> None:
    if node not in review.needed:
        review.needed[node] = None
        for name in list(node.properties):
            if matches(name, *SUPPLIERS) and not matches(name, "*nr-gpio*"):
                check_reference(review, node, name)


def check_panel(review: Review) -> None:
    node = review.panel.node
    enable(review, node, "the panel", "panel-disabled")
    check_place(review, node)

    needs_edid = not review.model.is_named and not timing_node(node)
    review.needed[node] = None
    for name in list(node.properties):
        if matches(name, *VITAL) or needs_edid and name in ("ddc-i2c-bus", "vedid-supply"):
            check_reference(review, node, name)
        elif matches(name, "reset-gpio*", "ddc-i2c-bus", "vedid-supply"):
            if (provider := node.follow(name)) and provider.disabled_by():
                # The panel lights without it, so the finding is left to the driver.
                enable(review, provider, f"which {node} names as {name}", vital=False)
            elif provider and matches(name, *GPIOS):
                pins.check_number(review, node, name, provider)


def check_pwm_backlight(review: Review, light: Node) -> None:
    count = (light.follow("pwms") or light).cell("#pwm-cells")
    if "pwms" not in light:
        review.fault("bad-backlight", DARK, f"{light} does not probe without pwms")
    # The period is the cell after the channel, or the only cell if the PWM has just one.
    elif count and light.cells("pwms")[min(count, 2):][:1] == [0]:
        review.fault("bad-backlight", DARK,
                     f"{light}'s pwms has a period of 0: give it in ns, as in 1000000")

    if not (levels := light.cells("brightness-levels")):
        return
    if "default-brightness-level" not in light:
        review.fault("bad-backlight", DARK,
                     f"{light} has brightness-levels, so it does not probe without a "
                     "default-brightness-level")
    elif not any(levels):
        review.fault("pwm-gives-no-light", DARK, f"all of {light}'s brightness-levels are 0")
    elif light.cells("default-brightness-level") == [0]:
        review.fault("backlight-off", DARK,
                     f"{light} starts at brightness 0: raise its default-brightness-level")


def check_backlights(review: Review) -> None:
    panel = review.panel.node
    if (light := panel.follow("backlight")) and light.is_compatible("pwm-backlight"):
        check_pwm_backlight(review, light)

    named = {node.follow("backlight") for node in panel.root.walk()}
    for node in panel.root.walk():
        if node.is_compatible("*backlight*") and node not in named and not node.disabled_by():
            advice = "" if "backlight" in panel else (
                f" If it lights this one, add backlight = <&{{{node}}}> to {panel}.")
            review.change.remark(f"No panel names {node}, so nothing holds its light back until "
                                 f"there is video, or puts it out before VDD falls.{advice}")
