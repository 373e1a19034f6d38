# SPDX-License-Identifier: GPL-2.0
"""The regulators, backlights, GPIOs and PWMs that the panel needs must be able to probe."""

import pytest

from tests.treecheck.bench import Bench
from tests.treecheck.boards import NAMED, OFF, at, fixed, host, volts

IMX_GPIO = at("pins", 'compatible = "fsl,imx6q-gpio", "fsl,imx35-gpio";')
DISABLED_BUS = at("/", f"bus: i2c {{ {OFF} }};") + at("panel", "ddc-i2c-bus = <&bus>;")
LED_EN_DELAYS = "post-pwm-on-delay-ms = <10>; pwm-off-delay-ms = <10>;"
HOG = at("pins", "hog { gpio-hog; gpios = <7 0>, <2 0>; output-high; };")


@pytest.mark.parametrize("label, name", [
    ("pins", "supplier-disabled"), ("timer", "supplier-disabled"), ("rail", "supplier-disabled"),
    ("light", "supplier-disabled"), ("host", "host-disabled"), ("crtc", "host-disabled"),
    ("panel", "panel-disabled")])
def test_each_part_must_be_enabled(bench: Bench, label: str, name: str) -> None:
    bench.board(NAMED, host("fsl,imx8mp-ldb"), at(label, OFF)).is_mended(name, "stays dark")


@pytest.mark.parametrize("nodes, user, named", [
    (f"bus {{ {OFF} expander: gpio {{ gpio-controller; #gpio-cells = <2>; }}; }};",
     at("panel", "led-enable-gpios = <&expander 0 0>;"), "/bus .* /bus/gpio"),
    (f"main: main {{ {OFF} }};", at("rail", "vin-supply = <&main>;"),
     "/main.*/lcd-3v3.*vin-supply"),
    (f"phy: phy {{ {OFF} #phy-cells = <0>; }};", at("host", "phys = <&phy>;"), "/phy")])
def test_suppliers_suppliers_must_be_enabled(bench: Bench, nodes: str, user: str,
                                             named: str) -> None:
    bench.board(NAMED, at("/", nodes), user).is_mended("supplier-disabled", f"stays dark: {named}")


@pytest.mark.parametrize("lines, name, named", [
    (at("timer", 'status = "reserved";'), "supplier-disabled", '/timer.*"reserved"'),
    (at("panel", "backlight;"), "supplier-disabled", "/screen's backlight"),
    (at("pins", "#gpio-cells = <3>;"), "wrong-cells", "/lcd-3v3's gpio gives /pins 2 cells"),
    (at("light", "pwms = <&pins 1 500000 0>;"), "wrong-cells", ".* no #pwm-cells"),
    (at("rail", volts(3, 5), "/delete-property/ gpio;"), "bad-regulator", "/lcd-3v3 .*microvolt"),
    (at("light", "/delete-property/ pwms;"), "bad-backlight", "/light .* pwms"),
    (at("light", "pwms = <&timer 1 0 0>;"), "bad-backlight", ".* a period of 0"),
    (at("light", "/delete-property/ default-brightness-level;"), "bad-backlight",
     ".* default-brightness-level"),
    (at("light", "brightness-levels = <0 0>;"), "pwm-gives-no-light least-duty",
     ".*brightness-levels"),
    (at("light", "default-brightness-level = <0>;"), "backlight-off", "/light"),
    (at("panel", "power-supply = <&panel>;"), "supply-loop", "/screen's power-supply"),
    (at("panel", "backlight = <&panel>;"), "supply-loop", "/screen's backlight"),
    (at("light", "power-supply = <&light>;"), "supply-loop", "/light's power-supply"),
    (at("/", fixed("up", "vin-supply = <&rail>;")) + at("rail", "vin-supply = <&up>;"),
     "supply-loop", ".*vin-supply .*/up"),
    ("/delete-node/ &out;" + at("in", "remote-endpoint = <&in>;"), "link-missing", ".* itself"),
    (at("light", "enable-gpios = <&pins 2 0>;", LED_EN_DELAYS)
     + at("panel", "enable-gpios = <&pins 2 0>;"),
     "pin-busy", "/light's enable-gpios and /screen's enable-gpios"),
    (at("panel", "enable-gpios = <&pins 2 0>; led-enable-gpios = <&pins 2 0>;"), "pin-busy",
     "/screen's enable-gpios and /screen's led-enable-gpios"),
    (HOG + at("panel", "led-enable-gpios = <&pins 2 1>;"), "pin-busy", ".*/pins/hog"),
    (IMX_GPIO + at("panel", "led-enable-gpios = <&pins 32 0>;"), "pin-out-of-range",
     ".* line 32 .* only 32"),
    (at("pins", "ngpios = <7>;"), "pin-out-of-range", "/lcd-3v3's gpio .* line 7"),
    (at("timer", 'compatible = "fsl,imx27-pwm";'), "pin-out-of-range", ".* channel 1 .* only 1")])
def test_fault_that_only_the_user_can_mend(bench: Bench, lines: str, name: str, named: str) -> None:
    bench.board(NAMED, lines).is_left(name, f"Faults:.* stays dark: {named}")


@pytest.mark.parametrize("lines", [
    "",
    at("/", 'twin { compatible = "regulator-fixed"; gpio = <&pins 7 0>; };',
       f"unused {{ {OFF} reset-gpios = <&pins 7 0>; }};"),
    HOG + at("panel", "led-enable-gpios = <&pins 0 0>;"),
    IMX_GPIO + at("panel", "led-enable-gpios = <&pins 31 0>;"),
    at("rail", "gpio = <&pins 7 1>; /delete-property/ enable-active-high;")])
def test_sound_pins_are_left_alone(bench: Bench, lines: str) -> None:
    bench.board(NAMED, lines).passes().finds("!pin-claimed-twice", "!rail-polarity")


@pytest.mark.parametrize("lines, name, named", [
    (at("/", "fan { pwms = <&timer 1 40000 0>; };"), "pin-claimed-twice", "Verdict.*a PWM"),
    (at("light", "enable-gpios = <&pins 7 1>;", LED_EN_DELAYS), "pin-claimed-twice",
     "/lcd-3v3's gpio and /light's enable-gpios"),
    (at("rail", "/delete-property/ enable-active-high;"), "rail-polarity",
     "pin low for on.*Verdict.*/lcd-3v3"),
    (at("rail", "gpio = <&pins 7 1>;"), "rail-polarity", "pin high for on"),
    (at("panel", "backlight = <&timer>;"), "backlight-doubtful", "Verdict.*/timer")])
def test_evidence_with_two_meanings_passes(bench: Bench, lines: str, name: str, named: str) -> None:
    bench.board(NAMED, lines).passes(named).finds(name)


def test_edids_bus_is_needed_only_for_an_unknown_panel(bench: Bench) -> None:
    bench.board(NAMED, DISABLED_BUS).is_mended("supplier-disabled", "!stays dark")
    bench.board(DISABLED_BUS, at("panel", 'compatible = "lvds-edid-panel";'))
    bench.is_mended("supplier-disabled no-mode", "stays dark: /i2c")


def test_disabled_rail_without_a_switch_is_enabled(bench: Bench) -> None:
    bench.board(NAMED, at("rail", OFF, "/delete-property/ gpio;"))
    bench.is_mended("supplier-disabled", 'status = "okay"', "!stays dark")


def test_pwm_gets_as_many_cells_as_it_asks_for(bench: Bench) -> None:
    bench.board(NAMED, at("light", "pwms = <&timer 1 500000>;"))
    bench.is_mended("wrong-cells", "stays dark: .* 2 cells.* 3", r"pwms = <&\{/timer\} 1 500000 0>")
    bench.board(NAMED, at("timer", "#pwm-cells = <2>;")).passes("Linux reads the first 2 only")


def test_fixed_rail_gets_a_name(bench: Bench) -> None:
    bench.board(NAMED, at("rail", "/delete-property/ regulator-name;"))
    bench.is_mended("bad-regulator", "stays dark: .* regulator-name")


def test_nodes_must_become_devices(bench: Bench) -> None:
    def board(parent: str, properties: str) -> Bench:
        return bench.board(
            at("/", f"{parent} {{ {properties} {fixed('vdd', 'gpio = <&pins 1 0>;')} }};"),
            NAMED, at("panel", "power-supply = <&vdd>;"))

    board("regulators", "").is_left("device-missing", "stays dark: /regulators/vdd")
    board("regulators", 'compatible = "simple-bus";').passes().finds("!device-doubtful")
    board("chip", 'compatible = "acme,chip";').passes().finds("device-doubtful")


def test_unmuxed_pin_is_remarked_on_until_it_is_muxed(bench: Bench) -> None:
    remark = "/timer has no pinctrl-0"
    bench.board(NAMED, at("timer", OFF)).is_mended("supplier-disabled", remark)
    bench.passes(remark)
    bench.board(NAMED, at("/", "pad: pad { };"), at("timer", "pinctrl-0 = <&pad>;"))
    bench.passes("!has no pinctrl-0")
    bench.board(NAMED, IMX_GPIO).passes("/lcd-3v3 has no pinctrl-0")
