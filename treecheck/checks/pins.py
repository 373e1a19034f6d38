# SPDX-License-Identifier: GPL-2.0
"""Checks each GPIO and PWM on the way to the panel: that it exists, is free, and is muxed."""

from treecheck.checks.review import DARK, Review
from treecheck.reading.tree import GPIOS, Node, Placeholder, matches

# How many lines or channels a controller has, for controllers whose nodes do not say.
COUNTS = {
    "#gpio-cells": {"fsl,imx*-gpio": 32, "fsl,vf610-gpio": 32, "rockchip,gpio-bank": 32,
                    "renesas,gpio-r8a*": 32, "ti,omap?-gpio": 32, "brcm,bcm2835-gpio": 54,
                    "brcm,bcm2711-gpio": 58, "*,?ca9536": 4, "*,?ca95[35][478]": 8, "*,?ca6408": 8,
                    "*,?ca95[35][59]": 16, "*,?ca6416": 16, "*,pcal6416": 16, "*,?ca6424": 24},
    "#pwm-cells": {"fsl,imx27-pwm": 1, "rockchip,*-pwm": 1, "renesas,pwm-rcar": 1,
                   "brcm,bcm2835-pwm": 2, "allwinner,sun7i-a20-pwm": 2}}
# On these controllers, requesting a line does not mux its pad as a GPIO.
UNMUXING_GPIOS = ("fsl,imx*-gpio", "ti,omap?-gpio", "ti,*keystone-gpio")
# The latest kernel that is known to have no option for sharing a GPIO.
NO_SHARED_GPIOS = (6, 12)


def check_number(review: Review, node: Node, name: str, provider: Node) -> None:
    counter, what = ("#pwm-cells", "channel") if name == "pwms" else ("#gpio-cells", "line")
    count = provider.cell("ngpios") if what == "line" and "ngpios" in provider else max(
        (count for pattern, count in COUNTS[counter].items() if provider.is_compatible(pattern)),
        default=0)
    # The first cell is no such number for a PWM with one cell (the period), nor for a GPIO
    # with three (the bank).
    has_number = provider.cell(counter) in ((2, 3) if what == "channel" else (2,))
    number = sum(node.cells(name)[1:2])
    if has_number and 0 < count <= number:
        review.fault("pin-out-of-range", DARK,
                     f"{node}'s {name} names {what} {number} of {provider}, which has only "
                     f"{count}, from 0")


def other_users(node: Node, name: str) -> list[tuple[Node, str]]:
    """The other properties that name the same line. Two fixed regulators may share a GPIO."""
    kinds = ("pwms",) if name == "pwms" else GPIOS
    twin = node.gpio("enable-") if name == node.gpio("led-enable-") else ""
    return [(other, theirs) for other in node.root.walk() for theirs in other.properties
            if other.properties[theirs][:4] == node.properties[name][:4]
            and matches(theirs, *kinds) and other.line(theirs) == node.line(name)
            and (other is not node or theirs == twin)
            and "gpio-hog" not in other and not other.disabled_by()
            and not all(each.is_compatible("regulator-fixed") for each in (node, other))]


def check_is_free(review: Review, node: Node, name: str) -> None:
    """Of two nodes with the same line, the first to probe gets it, so most cases are a doubt."""
    panel, kernel = review.panel.node, review.panel.kernel
    may_share = "GPIO_SHARED" in kernel.options if kernel.options else \
        (kernel.version or NO_SHARED_GPIOS) > NO_SHARED_GPIOS
    for other, theirs in other_users(node, name):
        pair = " and ".join(sorted([f"{node}'s {name}", f"{other}'s {theirs}"]))
        is_reset = any(each is panel and pin.startswith("reset-")
                       for each, pin in ((node, name), (other, theirs)))
        if {node, other} <= {panel, panel.follow("backlight")} and not is_reset and not may_share:
            review.fault("pin-busy", DARK,
                         f"{pair} are the same line, so the panel does not probe: leave it to one "
                         "of them")
        else:
            review.doubt("pin-claimed-twice",
                         f"a {'PWM' if name == 'pwms' else 'GPIO'} is claimed twice",
                         f"{pair} are the same line, and whichever probes second may be refused "
                         "it. Leave it to one of them.")


def check_hogs(review: Review, node: Node, name: str, provider: Node) -> None:
    """A hog takes its lines as the controller probes. Only a regulator can still share them."""
    panel, size = review.panel.node, provider.cell("#gpio-cells")
    if node not in (panel, panel.follow("backlight")) or not size:
        return
    line = list(node.line(name)[1:])
    for hog in provider.children.values():
        cells = hog.cells("gpios") if "gpio-hog" in hog and hog.enabled else []
        if any(cells[at:at + len(line)] == line for at in range(0, len(cells), size)):
            review.fault("pin-busy", DARK,
                         f"{node}'s {name} is a line that {hog} hogs, so the panel does not "
                         "probe: take it from the hog")


def check_polarity(review: Review, rail: Node, name: str) -> None:
    is_high = "enable-active-high" in rail
    has_flags = (rail.follow(name) or rail).cell("#gpio-cells") > 1
    if has_flags and rail.is_active_low(name) == is_high:
        review.doubt("rail-polarity", f"{rail} may be switched the wrong way",
                     f"{rail}'s {name} says active {'low' if is_high else 'high'}, but Linux "
                     f"ignores that flag. {'With' if is_high else 'Without'} enable-active-high, "
                     f"it drives the pin {'high' if is_high else 'low'} for on. See which the "
                     "switch needs.")


def check_mux(review: Review, node: Node, name: str, provider: Node) -> None:
    if isinstance(provider, Placeholder) \
            or any("pinctrl-0" in each for each in (node, provider, provider.device())):
        return
    is_chip = any(matches(above.name, "i2c*", "spi*", "spmi*") for above in provider.ancestors())
    if name == "pwms" and not is_chip:
        review.change.remark(f"{provider} has no pinctrl-0: see that its pin is muxed.")
    elif name != "pwms" and provider.is_compatible(*UNMUXING_GPIOS):
        review.change.remark(f"{node} has no pinctrl-0: see that the pad of its {name} is muxed "
                             "as a GPIO, in that node or in the pin controller's hog group. This "
                             "SoC does not mux a pad when its GPIO is requested.")


def check_pin(review: Review, node: Node, name: str, provider: Node) -> None:
    if not matches(name, "pwms", *GPIOS):
        return
    check_number(review, node, name, provider)
    check_is_free(review, node, name)
    if name != "pwms":
        check_hogs(review, node, name, provider)
    check_mux(review, node, name, provider)
    if node.is_compatible("regulator-fixed"):
        check_polarity(review, node, name)
