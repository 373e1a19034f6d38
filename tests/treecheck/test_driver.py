# SPDX-License-Identifier: GPL-2.0
"""The check repeats the driver's own findings, and its change mends those that lines can mend."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.treecheck.bench import Answer, Bench
from tests.treecheck.boards import NAMED, OFF, VESA, at, fixed, timing, unknown, volts
from treecheck.checks import driver_findings
from treecheck.paths import TOP
from treecheck.reading.models import NAMED as NAMED_MODELS

NO_TABLE = "/delete-property/ brightness-levels; /delete-property/ default-brightness-level;"
LED = """/ { leds { led: led { pwms = <&timer 0 50000 0>; max-brightness = <100>; }; }; };
    &light { compatible = "led-backlight"; leds = <&led>; /delete-property/ pwms; };"""
WITH_BUS = '/ { bus: i2c { }; }; &panel { compatible = "lvds-edid-panel"; ddc-i2c-bus = <&bus>; };'


def max_level(answer: Answer) -> int:
    """Of the tree as the change leaves it."""
    return driver_findings.in_tree(answer.review).max_level


def test_sound_board_has_no_finding(bench: Bench) -> None:
    answer = bench.board(NAMED).passes("!pwms", "!brightness-levels")
    assert (answer.limits, answer.hints) == (set(), {"host-unknown"})


def test_findings_come_in_the_drivers_words(bench: Bench) -> None:
    bench.board(NAMED, at("panel", "rotation = <45>; /delete-property/ power-supply; bcklight;"))
    answer = bench.is_left("bad-rotation", r"- rotation is ignored: .*270\. \[bad-rotation\]")
    assert answer.limits == {"no-vdd-switch"} and "unknown-property" in answer.hints


@pytest.mark.parametrize("period", [50000, 99999, 5000001])
def test_pwm_period_is_mended(bench: Bench, period: int) -> None:
    bench.board(NAMED, at("light", f"pwms = <&timer 1 {period} 1>;"))
    bench.is_mended("pwm-frequency", r"pwms = <&\S+ 1 1000000 1>", "!brightness-levels")


@pytest.mark.parametrize("period", [100000, 5000000])
def test_pwm_period_at_its_limit_stays(bench: Bench, period: int) -> None:
    bench.board(NAMED, at("light", f"pwms = <&timer 1 {period} 0>;")).passes("!pwms")


@pytest.mark.parametrize("lines, highest, written", [
    ("brightness-levels = <0 7 100 1000>;", 3, "<0 50 100 1000>"),
    ("brightness-levels = <0 4 8 16 32 64 128 255>;", 7, "<0 13 14 16 32 64 128 255>"),
    ("brightness-levels = <0 255>; num-interpolated-steps = <255>;", 255, "<13 255>"),
    ("brightness-levels = <255 254 128 0>;", 3, "<255 242 128 0>"),
    ("brightness-levels = <100 0>; num-interpolated-steps = <50>;", 50, "<100 95 95 94 92 "),
    (NO_TABLE, 4095, "<500 .* 10000>.* default-brightness-level = <2048>"),
])
def test_least_duty_is_mended_with_as_many_levels(bench: Bench, lines: str, highest: int,
                                                  written: str) -> None:
    bench.board(NAMED, at("light", lines))
    answer = bench.is_mended("least-duty", f"brightness-levels = {written}", "!pwms =")
    assert max_level(answer) == highest


def test_new_period_keeps_the_levels_that_the_old_one_gave(bench: Bench) -> None:
    bench.board(NAMED, at("light", NO_TABLE, "pwms = <&timer 1 50000 0>;"))
    # pwm-backlight makes up 50000 / 16 levels, since 50000 has 16 bits.
    assert max_level(bench.is_mended("least-duty pwm-frequency")) == 3124


@pytest.mark.parametrize("lines, highest", [("brightness-levels = <0 1 50 100>;", 3),
                                            (NO_TABLE, 100)])
def test_led_backlight_is_mended(bench: Bench, lines: str, highest: int) -> None:
    bench.board(NAMED, LED, at("light", lines))
    assert max_level(bench.is_mended("least-duty pwm-frequency", "0 1000000 0>")) == highest


def test_unknown_panel_keeps_its_pwm(bench: Bench) -> None:
    bench.board(unknown(VESA), at("light", "pwms = <&timer 1 50000 0>;",
                                  "brightness-levels = <0 7 100 1000>;"))
    bench.passes("!pwms =", "!brightness-levels =").finds("unusual-pwm-frequency",
                                                          "unusual-least-duty")


def test_model_in_the_edid_brings_its_ratings(bench: Bench) -> None:
    bench.board(WITH_BUS, at("light", "pwms = <&timer 1 50000 0>;"))
    bench.passes()
    bench.is_mended("pwm-frequency", edid=bench.edid("B156XW02_V7"))


def test_converted_node_is_judged_beside_the_backlight_as_it_is(bench: Bench) -> None:
    bench.board(at("panel", 'compatible = "panel-lvds";', VESA, "vdd-supply = <&rail>;"),
                at("light", "pwms = <&timer 1 50000 0>;"))
    bench.is_mended("pwm-frequency", panel="auo,b156xw02-v7")


@pytest.mark.parametrize("name, lines, written", [
    ("wrong-mapping", at("panel", VESA), 'data-mapping = "jeida-18"'),
    ("mapping-unknown", at("panel", 'data-mapping = "jeida";'), 'data-mapping = "jeida-18"'),
    ("delay-not-in-ms", at("panel", "enable-delay-ms = <250000>;"), " enable-delay-ms = <250>"),
    ("delay-misnamed", at("panel", "pre-enable-delay-ms = <300>; enable-delay-ms = <250>;"),
     " enable-delay-ms = <300>"),
    ("unknown-supply", at("/", fixed("io")) + at("panel", "iovcc-supply = <&io>;"),
     "/io is always"),
    ("led-en-delay", at("light", "enable-gpios = <&pins 2 0>;"), "pwm-off-delay-ms = <10>"),
    ("vled-order", at("/", fixed("leds", "gpio = <&pins 8 0>; enable-active-high;", volts(12)))
     + at("light", "power-supply = <&leds>;"), "vled-supply = "),
])
def test_lines_mend(bench: Bench, name: str, lines: str, written: str) -> None:
    bench.board(NAMED, lines).check().says(written, rf"The change mends this\. \[{name}\]")
    bench.add((bench.folder / "board-panel.dtsi").read_text())
    bench.passes("!The change:").finds(f"!{name}")


@pytest.mark.parametrize("name, lines", [
    ("supply-voltage", at("rail", volts(5))),
    ("clock-refused", at("panel", "clock-frequency = <40000000>;")),
    ("timing-refused", at("panel", f"panel-timing {{ {timing()} }};")),
    ("unknown-gpio", at("panel", "standby-gpios = <&pins 4 0>;")),
    ("unknown-supply", at("/", fixed("io", "gpio = <&pins 8 0>;"))
     + at("panel", "iovcc-supply = <&io>;")),
])
def test_only_the_boards_maker_can_mend(bench: Bench, name: str, lines: str) -> None:
    bench.board(NAMED, lines).is_left(name)


def test_another_model_loses_the_clock_that_it_cannot_take(bench: Bench) -> None:
    bench.board(NAMED, at("panel", "clock-frequency = <74250000>;"))
    bench.passes("!delete-property/ clock-frequency", "74250 kHz", panel="auo,b156xtn03-2")
    bench.board(at("panel", 'compatible = "innolux,bt156gw01-v6"; clock-frequency = <84000000>;'))
    bench.passes("delete-property/ clock-frequency", "71800 kHz", panel="auo,b156xw02-v7")


def test_overlay_may_label_a_node_that_the_board_has(bench: Bench) -> None:
    overlay = bench.write("again.dtso", """/dts-v1/; /plugin/;
        &{/} { again: light { }; screen { backlight = <&again>; }; };""")
    bench.board(NAMED).passes(overlays=[overlay])


def test_backlight_on_vdd_is_not_moved_to_vled(bench: Bench) -> None:
    bench.board(NAMED, at("light", "power-supply = <&rail>;")).check().says("!vled-supply = ")


def test_adjustable_rail_is_judged_by_its_whole_range(bench: Bench) -> None:
    pmic = at("rail", 'compatible = "acme,ldo"; /delete-property/ gpio;')
    bench.board(NAMED, pmic, at("rail", volts(1.8, 3.3))).passes()
    bench.board(NAMED, pmic, at("rail", volts(1.2, 1.8))).is_left("supply-voltage", "1800 mV")


def test_malformed_second_timing_leaves_no_mode(bench: Bench) -> None:
    def board(second: str) -> Bench:
        return bench.board(at("panel", 'compatible = "lvds-edid-panel";', VESA, "display-timings {",
                              f"first {{ {timing()} }}; second {{ {second} }}; }};"))

    board(timing(50000)).passes("65000 kHz", "!delete-node")
    board("hactive = <800>;").fails("timing-malformed no-mode", "stays dark", "delete-node/ second")
    bench.add((bench.folder / "board-panel.dtsi").read_text()).passes("65000 kHz")


def test_mappings_depend_on_the_kernel(bench: Bench) -> None:
    bench.board(unknown('data-mapping = "vesa-30";'))
    bench.is_left("mapping-unknown", kdir=bench.headers("6.12"))
    bench.passes("; vesa-30", "!6.13", kdir=bench.headers("6.18"))
    bench.passes("; vesa-30", "6.13")


@pytest.mark.parametrize("model", [model.compatible for model in NAMED_MODELS if model.links == 1])
def test_each_model_gets_its_own_mapping(bench: Bench, model: str) -> None:
    bench.board(unknown(VESA), at("panel", 'compatible = "panel-lvds";'))
    answer = bench.passes(panel=model)
    answer.says(f"from datasheet; {answer.review.model.mapping},")


@pytest.mark.parametrize("others", [
    "",
    "/ { touchscreen { panel = <&panel>; }; edt-touch { panel = <&panel>; }; };",
    "/ { sizes { panel-width-mm = <&panel>; }; };",
    f'/ {{ spare {{ compatible = "acme,rgb"; {OFF} acme,panel = <&panel>; }}; }};',
])
def test_host_by_property_is_the_drivers(bench: Bench, others: str) -> None:
    bench.board(NAMED, others, "/delete-node/ &host; /delete-node/ &crtc;",
                at("panel", "/delete-node/ port;"),
                '/ { rgb { compatible = "acme,rgb"; acme,panel = <&panel>; }; };')
    review = bench.passes("Host: /rgb").review
    assert driver_findings.in_tree(review).host == "/rgb"


@pytest.mark.parametrize("child, switch", [
    (fixed("child"), "/lcd-3v3"),
    (fixed("child", "regulator-always-on;"), "/lcd-3v3"),
    (fixed("child", "gpio = <&pins 9 1>;"), "/child"),
    (fixed("child", "gpio = <&pins 9 1>; regulator-always-on;"), ""),
    ('child: child { compatible = "regulator-gpio"; gpios = <&pins 9 0>; };', "/lcd-3v3"),
    ('child: child { compatible = "regulator-gpio"; enable-gpios = <&pins 9 0>; };', "/child"),
    ('child: child { compatible = "acme,ldo"; };', "/child"),
])
def test_vdds_switch_is_the_drivers(bench: Bench, child: str, switch: str) -> None:
    review = bench.board(NAMED, at("/", child), at("child", "vin-supply = <&rail>;"),
                         at("panel", "power-supply = <&child>;")).passes().review
    assert driver_findings.in_tree(review).vdd_switch == switch
    assert str(review.panel.node.switch_of("power-supply") or "") == switch


def test_edited_driver_is_compiled_again(tmp_path: Path) -> None:
    """Also with a board's toolchain in the environment, as in a Yocto SDK's shell."""
    for folder in "drivers", "treecheck":
        shutil.copytree(TOP / folder, tmp_path / folder)
    table = tmp_path / "drivers/model/models.c"
    table.write_text(table.read_text().replace('"auo,b156xw02-v7"', '"acme,sixth"'))

    def models() -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [sys.executable, "-Bc", "from treecheck.reading.models import OURS; print(OURS)"],
            cwd=tmp_path, capture_output=True, text=True,
            env={**os.environ, "CACHE": f"{tmp_path}/cache", "CC": "false", "CFLAGS": "-mthumb"})

    assert "acme,sixth" in models().stdout
    with table.open("a") as file:
        file.write("no C\n")
    broken = models()
    assert broken.returncode == 2 and "models.c" in broken.stderr, broken.stderr
    assert "Traceback" not in broken.stderr
