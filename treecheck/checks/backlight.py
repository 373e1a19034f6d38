# SPDX-License-Identifier: GPL-2.0
"""Writes what the backlight needs to keep within the panel's ratings and its sequence."""

from treecheck.checks import driver_findings
from treecheck.checks.review import Review
from treecheck.checks.supplies import users_of
from treecheck.driver import program
from treecheck.reading.probe import Probed, findings_in
from treecheck.reading.tree import Node

USUAL_PWM_HZ = 1000
# A table that the change writes has at most this many entries, and interpolates between them.
MAX_SEGMENTS = 32
# A table that cannot be interpolated is written out in full, up to this length.
MAX_ENTRIES = 256
FULL_DUTY = 10000


def mend_period(review: Review, holder: Node, view: Probed) -> None:
    """holder is the node that has pwms: the backlight itself, or a led-backlight's LED."""
    least, most = view.pwm_hz
    hz = USUAL_PWM_HZ if least <= USUAL_PWM_HZ <= most else (least + most) // 2
    (provider, channel, _, *flags), *others = holder.specifiers("pwms")
    review.change.set_specifiers(holder, "pwms",
                                 [(provider, channel, 10**9 // hz, *flags), *others],
                                 why=f"{hz} Hz. The panel takes {least} to {most} Hz.")


def least_entry(full: int) -> int:
    """The lowest entry that gives enough duty, in a table that goes up to full."""
    return -(-full * int(program.tables()["min_duty_permille"]) // 1000)


def new_table(count: int, full: int) -> list[int]:
    """A parabola, so that the steps look about even."""
    least = least_entry(full)
    return [least + (full - least) * index**2 // (count - 1)**2 for index in range(count)]


def lifted(levels: list[int], first: int, full: int) -> list[int]:
    """Replaces the entries that give too little duty, from index first on.

    The new entries rise evenly from the least duty towards the first entry that is above it.
    """
    least = least_entry(full)
    end = next((index for index in range(first, len(levels)) if levels[index] > least), len(levels))
    top = levels[end] if end < len(levels) else least
    return [*levels[:first],
            *(least + (top - least) * step // (end - first) for step in range(end - first)),
            *levels[end:]]


def interpolated(levels: list[int], steps: int) -> list[int]:
    return [*(below + int((above - below) * step / steps)
              for below, above in zip(levels, levels[1:]) for step in range(steps)), levels[-1]]


def write_new_table(review: Review, light: Node, max_level: int, why: str) -> None:
    """For a pwm-backlight with no brightness-levels, whose driver computes a default table."""
    segments = max(count for count in range(1, MAX_SEGMENTS + 1) if max_level % count == 0)
    review.change.set_cells(light, "brightness-levels", *new_table(segments + 1, FULL_DUTY),
                            why=why)
    review.change.set_cells(light, "num-interpolated-steps", max_level // segments)
    # Without a table, pwm-backlight has ignored this property and started at the middle level.
    # With a table it needs the property, which must keep that level.
    review.change.set_cells(light, "default-brightness-level", (max_level + 1) // 2)


def mend_least_duty(review: Review, light: Node, holder: Node, max_level: int) -> None:
    """Saved settings and scripts count on the number of levels, so that stays as it is."""
    why = f"So that brightness 1 gives enough duty. The highest is still {max_level}."
    levels, is_led = light.cells("brightness-levels"), holder is not light
    steps = 1 if is_led else max(light.cell("num-interpolated-steps"), 1)
    full = max([*levels, holder.cell("max-brightness") if is_led else 0])
    # Levels that fall are for an inverter between the SoC and the panel.
    falls = bool(levels) and levels[0] > levels[-1]
    if not max_level or levels and not full:
        return
    if not levels and not is_led:
        write_new_table(review, light, max_level, why)
        return

    # These tables are written out in full. A led-backlight cannot interpolate. In a falling table
    # the first entry sets the scale, so it must stay, and would keep an interpolated level 1 dim.
    if not levels or falls and steps > 1:
        if max_level >= MAX_ENTRIES:
            return
        if steps > 1:
            review.change.set_cells(light, "num-interpolated-steps", 1)
        levels, steps = interpolated(levels or [0, full], steps if levels else full), 1

    # Level 0 is off whatever its entry, but interpolation gives that entry a share in level 1.
    first = 0 if steps > 1 else 1
    duties = lifted([full - level if falls else level for level in levels], first, full)
    review.change.set_cells(light, "brightness-levels",
                            *(full - duty if falls else duty for duty in duties), why=why)


def mend_led_en_delays(review: Review, light: Node, view: Probed) -> None:
    for name, member in ("post-pwm-on-delay-ms", "pwm_to_led"), ("pwm-off-delay-ms", "led_to_pwm"):
        if light.cell(name) < (ms := -(-view.delay_us[member] // 1000)):
            review.change.set_cells(light, name, ms)


def move_vled(review: Review, light: Node, is_fault: bool) -> None:
    """The driver has found that the backlight's power-supply may switch the LED rail."""
    node, rail = review.panel.node, light.follow("power-supply")
    if not rail or rail in (node, light) \
            or light.switch_of("power-supply") is node.switch_of("power-supply"):
        return
    is_vled = is_fault or rail.cell("regulator-max-microvolt")
    if is_vled and users_of(light, "backlight") == [node]:
        review.change.set_cells(node, "vled-supply", rail,
                                why="pwm-backlight would switch this rail in the reverse order.")
        review.change.delete(light, "power-supply")
    else:
        review.change.remark(f"If {rail} is the panel's VLED, make it {node}'s vled-supply: as "
                             f"{light}'s power-supply it is switched in the reverse order.")


def mend(review: Review) -> None:
    """An unknown panel keeps its PWM's period and its levels, since its ratings are not known."""
    node = review.panel.node
    if not (light := node.follow("backlight")):
        return
    view = driver_findings.in_tree(review)
    found = {name for name, _ in findings_in(view.findings)}
    holder = light.is_compatible("led-backlight") and light.follow("leds") or light

    if "pwm-frequency" in found:
        mend_period(review, holder, view)
    if "least-duty" in found:
        mend_least_duty(review, light, holder, view.max_level)
    if found & {"led-en-delay", "unusual-led-en-delay"}:
        mend_led_en_delays(review, light, view)
    if found & {"vled-order", "unusual-vled-order"}:
        move_vled(review, light, "vled-order" in found)

    pin = light.gpio("enable-")
    if pin and light.is_compatible("pwm-backlight") and not node.gpio("led-enable-"):
        review.change.remark(f"If {light}'s {pin} is the panel's LED_EN, it is a few ms quicker as "
                             f"{node}'s led-enable-gpios.")
