# SPDX-License-Identifier: GPL-2.0
"""Writes what the rails and the light need to keep the rules."""

from treecheck.checks.review import DARK, Review
from treecheck.reading.models import figure
from treecheck.reading.tree import Node, matches

# A backlight's supply under this feeds logic, not the LEDs.
VLED_MIN_UV = 6000000
OUR_SUPPLIES = ("power-supply", "vled-supply", "vedid-supply")
# Other drivers' names for VDD.
VDD_NAMES = ("vdd-supply", "vcc-supply", "dvdd-supply", "power0-supply")


def users_of(provider: Node, *names: str) -> list[Node]:
    return [node for node in provider.root.walk() if not node.disabled_by()
            and any(name.endswith(names) and node.follow(name) is provider
                    for name in node.properties)]


def check_other_supplies(review: Review) -> None:
    """The driver switches none but its own, and the regulator core leaves an unused one off."""
    node = review.panel.node
    for name in [name for name in node.properties
                 if matches(name, "*[-_]supply") and name not in OUR_SUPPLIES]:
        rail, switch = node.follow(name), node.switch_of(name)
        if not rail or switch and switch in map(node.switch_of, OUR_SUPPLIES):
            continue

        cause = f"nothing switches on {rail}, which {node} names as {name}"
        if name in VDD_NAMES and "power-supply" not in node:
            if switch:
                review.mended_in_node("unknown-supply", DARK, cause)
            review.change.set_cells(node, "power-supply", rail, why=f"Was {name}.")
            review.change.delete(node, name)
        elif switch and {*users_of(rail, "supply"), *users_of(switch, "-supply")} <= {node, rail}:
            review.fault("unknown-supply", DARK,
                         f"{cause}: make it one of {', '.join(OUR_SUPPLIES)}, or "
                         "regulator-always-on")


def check_voltages(review: Review) -> None:
    """Only a doubt, since many trees give a fixed rail a voltage that it does not have."""
    model = review.model if review.model.is_named else review.edid and review.edid.model
    if not model:
        return
    logic = figure("PAI_LOGIC_MIN_UV"), figure("PAI_LOGIC_MAX_UV")
    for name, (least, most) in zip(OUR_SUPPLIES, (logic, model.vled_uv, logic)):
        # A rail that states no voltage passes on the one above it.
        rail = next((rail for rail in review.panel.node.supplies(name)
                     if rail.cell("regulator-max-microvolt")), None)
        if not rail:
            continue
        low, high = (rail.cell(f"regulator-{end}-microvolt") for end in ("min", "max"))
        if low > most or high < least:
            review.doubt("supply-voltage", f"its {name} may have the wrong voltage",
                         f"{rail} gives {(low if low > most else high) / 1e6:g} V, and a "
                         f"{model.part_number} takes {least / 1e6:g} to {most / 1e6:g} V as its "
                         f"{name}. Measure that rail before you connect the panel.")


def is_shared(rail: Node) -> bool:
    """Whether it feeds more than one node, directly or through other regulators."""
    seen = set()
    while rail not in seen and len(users := users_of(rail, "-supply")) == 1:
        seen.add(rail)
        rail = users[0]
    return len(users_of(rail, "-supply")) > 1


def count_off_time(review: Review) -> None:
    node = review.panel.node
    switch = node.switch_of("power-supply")
    if not switch or not switch.is_compatible("regulator-fixed"):
        return

    model = review.model
    off_ms = model.off_ms
    if asked_ms := min(node.cell("unprepare-delay-ms"), figure("MAX_DELAY_MS")):
        off_ms = max(off_ms, asked_ms) if model.is_named else asked_ms
    delay_us = (off_ms + model.fall_ms) * 1000
    if switch.cell("off-on-delay-us") >= delay_us:
        return

    if is_shared(switch):
        review.change.remark(f"off-on-delay-us = <{delay_us}> on {switch} would spare the wait for "
                             "VDD's off time at boot, but would hold its other users back too.")
    else:
        review.change.set_cells(switch, "off-on-delay-us", delay_us,
                                why="VDD's off time then counts from this regulator's probe.")


def order_light(review: Review) -> None:
    node, model, change = review.panel.node, review.model, review.change
    backlight = node.follow("backlight")
    if not backlight or not backlight.is_compatible("pwm-backlight"):
        return

    if (pin := backlight.gpio("enable-")) and not node.gpio("led-enable-"):
        for name, ms in (("post-pwm-on-delay-ms", model.post_pwm_on_ms),
                         ("pwm-off-delay-ms", model.pwm_off_ms)):
            if backlight.cell(name) < ms:
                change.set_cells(backlight, name, ms)
        change.remark(f"If {backlight}'s {pin} is the panel's LED_EN, it is a few ms quicker as "
                      f"{node}'s led-enable-gpios.")

    rail = backlight.follow("power-supply")
    if not rail or not backlight.switch_of("power-supply") or "vled-supply" in node \
            or rail in (node, backlight):
        return
    microvolts = rail.cell("regulator-max-microvolt")
    if microvolts >= VLED_MIN_UV and users_of(backlight, "backlight") == [node]:
        change.set_cells(node, "vled-supply", rail,
                         why="pwm-backlight would switch this rail in the reverse order.")
        change.delete(backlight, "power-supply")
    elif not 0 < microvolts < VLED_MIN_UV:
        change.remark(f"If {rail} is the panel's VLED, make it {node}'s vled-supply: as "
                      f"{backlight}'s power-supply it is switched in the reverse order.")
