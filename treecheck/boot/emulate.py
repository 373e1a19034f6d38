# SPDX-License-Identifier: GPL-2.0
"""Copies a panel's node, its backlight and its supplies onto the emulated board's wires."""

import functools
import re
import sys

from treecheck.paths import TOP
from treecheck.reading.timing import timing_node
from treecheck.reading.tree import Node, matches

# A backlight's supply under this voltage gets a spare wire, and not the panel's VLED.
VLED_MIN_UV = 6000000
DEFAULT_PERIOD_NS = 1000000
# If a PWM's first cell is above this number, it is a period and not a channel.
MAX_CHANNEL = 1000
# These properties are not copied: they refer to the real SoC, or make no difference to the boot.
LEFT_BEHIND = ("phandle", "pinctrl-*", "clocks", "assigned-clock*", "interrupt*", "power-domains",
               "status", "label", "reg", "compatible", "remote-endpoint")
SUPPLY_PROPERTIES = ("regulator-always-on", "regulator-boot-on", "regulator-enable-ramp-delay",
                     "enable-active-high", "startup-delay-us", "off-on-delay-us")
PINS = {"led-enable-gpio*": "LED_EN", "bist-gpio*": "BIST", "detect-gpio*": "DETECT"}


@functools.cache
def wires() -> dict[str, int]:
    header = (TOP / "qemu/virt/board/wires.h").read_text(encoding="utf-8")
    return {name: int(number) for name, number in
            re.findall(r"#define (?:WIRE_|(?=NUM_GPIOS))(\w+)\s+(\d+)", header)}


def as_bytes(node: Node, *names: str) -> list[str]:
    return [f"{name} = [{node.properties[name].hex()}];" for name in names
            if name in node.properties]


def names_to_copy(node: Node) -> list[str]:
    if not all(re.fullmatch(r"[-\w,.+*?#@]+", name, re.A)
               for name in (*node.properties, *node.children)):
        sys.exit(f"{node} has a property or a sub-node whose name no device tree may have, so it "
                 "cannot be copied to the emulated board. Correct that name")
    return sorted(name for name in node.properties if not matches(name, *LEFT_BEHIND))


class Copy:
    """The emulated board's source. Nodes that differ only in names and pins give the same text."""

    def __init__(self, panel: Node, compatibles: list[str], reads_edid: bool) -> None:
        self.panel = panel
        self.reads_edid = reads_edid
        # What the real board calls each emulated wire that is in use, and each emulated node.
        self.wire_names: dict[int, str] = {}
        self.paths = {"/lvds-panel": str(panel)}
        self.stand_ins: list[str] = []
        # Two nodes that share a line on the real board do so here.
        self.lines: dict[tuple[int, ...], int] = {}
        self.inverted = 0
        self.supplies: dict[Node, list[str]] = {}
        self.has_pwm = False
        self.reset_wire: int | None = None
        self.source = "\n".join(self.board(compatibles)) + "\n"

    def uses(self, wire: str) -> bool:
        return wires()[wire] in self.wire_names

    def in_boards_names(self, text: str) -> str:
        return re.sub(r"/[\w-]+", lambda path: self.paths.get(path[0], path[0]), text)

    def words(self) -> list[str]:
        """Tells the guest's checker what this board cannot switch."""
        tied = {"FIXED_VDD": not self.uses("VDD"), "FIXED_VLED": not self.uses("VLED"),
                "TIED_LED_EN": not self.uses("LED_EN"), "TIED_PWM": not self.has_pwm}
        return [word for word in tied if tied[word]]

    def take_wire(self, wanted: str, name: str) -> int:
        spares = range(wires()["SPARE"], wires()["NUM_GPIOS"])
        choices: list[int] = [wires()[wanted]] if wanted else []
        for wire in choices + list(spares):
            if wire not in self.wire_names:
                self.wire_names[wire] = name
                return wire
        sys.exit("The panel's nodes have more GPIOs than the emulated board, so they cannot be "
                 "booted. Use make check-tree")

    def wire_for(self, node: Node, name: str, wanted: str, active_low: bool) -> int:
        line = node.line(name)
        if line not in self.lines:
            self.lines[line] = self.take_wire(wanted, f"{node}'s {name}")
            self.inverted |= active_low << self.lines[line]
        return self.lines[line]

    def gpio(self, node: Node, name: str, wanted: str) -> str:
        low = node.is_active_low(name)
        # The reset's wire records the physical level, as drivers disagree on its flag.
        is_reset = node is self.panel and name == node.gpio("reset-")
        wire = self.wire_for(node, name, wanted, low and not is_reset)
        if is_reset:
            self.reset_wire = wire
        return f"{name} = <&pins {wire} {int(low)}>;"

    def supply(self, node: Node, wanted: str) -> str:
        """Copies a regulator and its parents, and returns its label.

        The wire named wanted goes to the first of them that is a switch.
        """
        if node in self.supplies:
            return f"supply{list(self.supplies).index(node)}"
        label = f"supply{len(self.supplies)}"
        self.paths[f"/{label}"] = str(node)
        is_fixed, pin = node.is_compatible("regulator-fixed"), node.gpio()
        if node.follows_its_supply:
            # A voltage selector becomes a fixed rail, since its GPIOs do not switch it off.
            is_fixed, pin = True, ""
        lines = self.supplies[node] = [
            f"{label}: {label} {{", f'regulator-name = "{label}";',
            f'compatible = "{"regulator-fixed" if is_fixed else "test,faulty-rail"}";',
            *as_bytes(node, *SUPPLY_PROPERTIES)]
        if node.cell("regulator-min-microvolt") == node.cell("regulator-max-microvolt"):
            lines += as_bytes(node, "regulator-min-microvolt", "regulator-max-microvolt")

        if "regulator-always-on" in node and not node.follows_its_supply:
            wanted = ""
        if not is_fixed:
            lines.append(f"wire = <{self.take_wire(wanted, str(node))}>;")
        elif pin:
            low = "enable-active-high" not in node
            lines.append(f"gpio = <&pins {self.wire_for(node, pin, wanted, low)} {int(low)}>;")
        if is_fixed and (parent := node.follow("vin-supply")):
            lines.append(f"vin-supply = <&{self.supply(parent, '' if pin else wanted)}>;")
        lines.append("};")
        return label

    def supply_reference(self, node: Node, name: str, wanted: str = "") -> str:
        supply = node.follow(name)
        return f"{name} = <&{self.supply(supply, wanted)}>;" if supply else f"{name};"

    def pwm(self, node: Node) -> str:
        arguments = node.cells("pwms")[1:1 + (node.follow("pwms") or node).cell("#pwm-cells")]
        if arguments and arguments[0] <= MAX_CHANNEL:
            del arguments[0]
        period, flags = (*(arguments or [DEFAULT_PERIOD_NS]), 0)[:2]
        self.has_pwm = True
        return f"pwms = <&pwm 0 {period} {flags & 1}>;"

    def backlight(self, node: Node) -> list[str]:
        self.paths["/lvds-backlight"] = str(node)
        kind = "gpio" if node.is_compatible("gpio-backlight") else "pwm"
        lines = ["lvds_backlight: lvds-backlight {", f'compatible = "{kind}-backlight";']
        if not node.is_compatible(f"{kind}-backlight"):
            self.stand_ins.append(f"A pwm-backlight stands in for {node}.")
            return [*lines, self.pwm(Node()), "brightness-levels = <0 50 100>;",
                    "default-brightness-level = <2>;", "};"]

        for name in names_to_copy(node):
            if name == "pwms":
                lines.append(self.pwm(node))
            elif matches(name, "gpio", "gpios", "enable-gpio*"):
                lines.append(self.gpio(node, name, "LED_EN"))
            elif name == "power-supply":
                # A supply at a logic voltage feeds a level shifter or the board's LED driver.
                volts = (node.follow(name) or node).cell("regulator-max-microvolt", VLED_MIN_UV)
                lines.append(self.supply_reference(node, name, "VLED" * (volts >= VLED_MIN_UV)))
            elif name != "pwm-names":
                lines += as_bytes(node, name)
        return [*lines, "};"]

    def child(self, node: Node) -> list[str]:
        native = timing_node(self.panel)
        lines = [f"{'native: ' if node is native else ''}{node.name} {{", *as_bytes(node, "reg")]
        for name in names_to_copy(node):
            is_link = name == "native-mode" and native in node.children.values()
            lines += ["native-mode = <&native>;"] if is_link else as_bytes(node, name)
        for child in node.children.values():
            lines += self.child(child)
        return [*lines, "};"]

    def panel_property(self, name: str) -> list[str]:
        node = self.panel
        if name in ("ddc-i2c-bus", "vedid-supply") and "ddc-i2c-bus" in node \
                and not self.reads_edid:
            return []
        if matches(name, "enable-gpio*"):
            return [self.gpio(node, name, "ENABLE" if self.uses("VDD") else "VDD")]
        if matches(name, "*[-_]gpio", "*[-_]gpios"):
            return [self.gpio(node, name, next((wire for pattern, wire in PINS.items()
                                                if matches(name, pattern)), ""))]
        if matches(name, "*[-_]supply"):
            return [self.supply_reference(node, name)]
        if name == "backlight":
            return ["backlight = <&lvds_backlight>;" if node.follow(name) else "backlight;"]
        return ["ddc-i2c-bus = <&ddc>;"] if name == "ddc-i2c-bus" else as_bytes(node, name)

    def board(self, compatibles: list[str]) -> list[str]:
        node, backlight = self.panel, self.panel.follow("backlight")
        for name, wire in ("power", "VDD"), ("vled", "VLED"), ("vedid", "VEDID"):
            self.supply_reference(node, f"{name}-supply", wire)
        on_vedid = node.follow("vedid-supply") not in (None, node.follow("power-supply"))

        lines = ['#include "parts.dtsi"', "/ {", "lvds_panel: lvds-panel {",
                 "compatible = " + ", ".join(f'"{name}"' for name in compatibles) + ";"]
        for name in names_to_copy(node):
            lines += self.panel_property(name)
        for child in node.children.values():
            lines += self.child(child)
        lines += ["};", *(self.backlight(backlight) if backlight else [])]
        lines += [*(line for supply in self.supplies.values() for line in supply), "};"]

        # Levels that fall are written for an inverter between the SoC and the panel.
        levels = (backlight.cells("brightness-levels") if backlight else []) or [0]
        if levels[0] > levels[-1]:
            lines.append("&pwm { inverted; };")
        tied = [wire for wire in ("VDD", "VLED", *["VEDID"] * on_vedid) if not self.uses(wire)]
        left_high = " ".join(f"WIRE_{wire}" for wire in ("DETECT", *tied))
        return [*lines,
                "&display { test,panel = <&lvds_panel>; video-gpios = <&pins WIRE_VIDEO 0>; };",
                f"&pins {{ inverted = <{self.inverted:#x}>; }};",
                f"&ddc {{ rail = <WIRE_{'VEDID' if on_vedid else 'VDD'}>; }};",
                f"&recorder {{ left-high = <{left_high}>; }};"]
