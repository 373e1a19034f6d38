# SPDX-License-Identifier: GPL-2.0
"""The nodes that the check writes for a board that has no panel yet, on Linux 6.12's boards."""

import subprocess
from dataclasses import replace

import pytest

from tests.treecheck.bench import Bench, said
from tests.treecheck.boards import at, host
from tests.treecheck.new_panels import (ONE, TWO, Board, compile_tree, gets_a_panel, give_pins,
                                        preprocessed, with_overlay, without_panel)
from treecheck.reading import load

IMX6 = Board("imx6q-wandboard", "&gpio2", "&pwm1")
IMX53 = Board("imx53-qsb", "&gpio2", "&pwm1", macros=["LVDS_PADS=&pinctrl_hog"])
IMX8MP = Board("imx8mp-evk", "&gpio2", "&pwm2", "&i2c2")
VERDIN = Board("imx8mp-verdin-wifi-dev", "&gpio2", "&pwm2")
PX30 = Board("px30-evb", "&gpio3", "&pwm2")
RK3288 = Board("rk3288-firefly", "&gpio3", "&pwm1", macros=[
    "AVDD1V0_SUPPLY=&vdd10_lcd", "AVDD1V8_SUPPLY=&vcc18_lcd", "AVDD3V3_SUPPLY=&vcca_33"])
A20 = Board("sun7i-a20-olinuxino-lime2", "&pio 7", "&pwm")
A33 = Board("sun8i-a33-olinuxino", "&pio 7", "&pwm")
A64 = Board("sun50i-a64-olinuxino", "&pio 7", "&pwm")
A83T = Board("sun8i-a83t-bananapi-m3", "&pio 7", "&pwm")
# vc4 finds a bridge only through a port, for which its DSI host's binding has no place.
CM4 = Board("bcm2711-rpi-cm4-io", "&gpio", "&pwm", "&i2c0_1", complaints=[
    "dsi@7e700000: Unevaluated properties are not allowed ('port' was unexpected)"])
SALVATOR = Board("r8a77951-salvator-xs", "&gpio2", "&pwm2")
RZG2E = Board("r8a774c0-cat874", "&gpio2", "&pwm2")
SMALL = Board("", "&pins", "&timer", "&bus")

# Each board and model, and the patterns for the change.
CASES = [
    (IMX6, ONE, ["Host: /ldb/lvds-channel@0"]),
    (IMX6, TWO, ["fsl,dual-channel;"]),
    (IMX53, ONE, ["port@2", "pinctrl-0 = <LVDS_PADS>"]),
    (IMX53, TWO, ["fsl,dual-channel;"]),
    (IMX8MP, ONE, ["clock-frequency = <74250000>"]),
    (IMX8MP, TWO, ["dual-lvds-even-pixels", " 742000000>"]),
    (VERDIN, TWO, ["checked as fsl-ldb", "!bridge@2c"]),
    (PX30, ONE, ["dsi@ff450000 has the same PHY", 'data-mapping = "jeida-18"']),
    (RK3288, ONE, ['rockchip,output = "lvds"']),
    (RK3288, TWO, ['rockchip,output = "duallvds"']),
    (A20, ONE, ['"panel-lvds";', "host-sends-video-first;", "clock-frequency = <72000000>",
                "pinctrl-0 = <[^>]*lcd.lvds0.pins"]),
    (A33, ONE, ['pins = "PD18", .* "PD27";']),
    (A64, ONE, ['pins = "PD12", .* "PD21";']),
    (A83T, ONE, ['pins = "PD18", .* "PD27";']),
    (CM4, ONE, ['"ti,sn65dsi83"', "clock-frequency = <71428000>", "data-lanes = <1 2 3 4>"]),
    (CM4, TWO, ['"ti,sn65dsi84"', "clock-frequency = <100000000>"]),
    (SALVATOR, ONE, ["checked as R-Car"]),
    (RZG2E, TWO, ["lvds-encoder@feb90100", '"fck", "extal"']),
]


@pytest.mark.parametrize("board, model, patterns", CASES,
                         ids=[f"{board.name}-{model}" for board, model, _ in CASES])
def test_board_gets_a_panel(bench: Bench, board: Board, model: str, patterns: list[str]) -> None:
    gets_a_panel(bench, board, *patterns, panel=model)


def test_second_channel_may_be_chosen(bench: Bench) -> None:
    gets_a_panel(bench, IMX6, "Host: /ldb/lvds-channel@1", "assigned-clocks = <[^>]* 34>",
                 panel=ONE, node="/ldb/lvds-channel@1")
    without_panel(bench, IMX6).is_refused("first output", panel=TWO, node="/ldb/lvds-channel@1")


def test_second_channel_is_not_free_while_it_carries_a_second_link(bench: Bench) -> None:
    without_panel(bench, Board("imx6q-b850v3", "", ""))
    bench.check(panel=ONE).says("Host: /ldb/lvds-channel@0", r"disables \S*/stdp4028@73",
                                "!second link")
    bench.check(panel=ONE, node="/ldb/lvds-channel@1").says(r"lvds-channel@0 \D*second link")


def test_unknown_panel_by_its_edid(bench: Bench) -> None:
    gets_a_panel(bench, IMX8MP, "as lvds-edid-panel", "ddc-i2c-bus = <DDC_BUS>",
                 "dual-lvds-even-pixels", "Mode: 1600x900", edid=bench.edid("B156RW01_V1"))


def test_host_with_one_link_is_refused_a_panel_with_two(bench: Bench) -> None:
    without_panel(bench, PX30).is_refused("has one link, and the panel has two", panel=TWO)
    without_panel(bench, Board("r8a7790-lager", "", "")).is_refused("only D3, E3 and RZ/G2E",
                                                                    panel=TWO)


def test_soc_whose_output_a_later_kernel_describes(bench: Bench) -> None:
    without_panel(bench, Board("imx93-11x11-evk", "", "")).is_refused("i.MX93.* 7.3", panel=ONE)


def test_bridge_without_ports_gets_them_in_ports(bench: Bench) -> None:
    without_panel(bench, VERDIN).is_left(
        "no-panel link-missing", r"bridge@2c\} \{[^}]* ports \{[^}]* port@2 \{", panel=ONE,
        node="lvds_ti_sn65dsi84")


def test_nxps_imx8mp(bench: Bench) -> None:
    bench.board("""/delete-node/ &panel; /delete-node/ &host; / {
        converter { port { taken: endpoint { remote-endpoint = <&ch0>; }; }; };
        ldb { compatible = "fsl,imx8mp-ldb"; lvds-channel@0 { reg = <0>;
            port@0 { reg = <0>; host_in: endpoint { remote-endpoint = <&crtc_out>; }; };
            port@1 { reg = <1>; ch0: endpoint { remote-endpoint = <&taken>; }; }; };
            lvds-channel@1 { reg = <1>; status = "disabled"; }; }; };""")
    answer = bench.fails("no-panel", "fsl,dual-channel;", "disables /converter",
                         "!lvds-channel@1, the panel.s host", panel=TWO)
    give_pins(bench, SMALL)
    bench.both_files_work(answer, "checked as NXP")


def test_bridge_that_the_tree_has(bench: Bench) -> None:
    bench.board("/delete-node/ &panel; /delete-node/ &output; / { bus: i2c { }; };",
                at("host", 'compatible = "toshiba,tc358775"; reset-gpios = <&pins 20 1>;'))
    answer = bench.fails("no-panel", "port@2", "dual-lvds-even-pixels", links=2,
                         node="/transmitter", panel="lvds-edid-panel")
    give_pins(bench, SMALL)
    bench.both_files_work(answer, "checked as TC358775")


def test_socs_own_output_comes_before_a_bridge_that_is_in_use(bench: Bench) -> None:
    bench.board(host("ti,sn65dsi83", 2), "/delete-node/ &out; /delete-node/ &panel;",
                '/ { ldb { compatible = "fsl,imx8mp-ldb"; }; };')
    bench.check(panel=ONE).says("Host: /ldb")


def test_examples_name_the_boards_own_labels(bench: Bench) -> None:
    without_panel(bench, A20).check(panel=ONE)
    lines = (bench.folder / "board-panel.dtsi").read_text()
    assert "PWM_CONTROLLER &pwm " in " ".join(lines.split())


def test_example_pwm_takes_the_cells_that_are_written(bench: Bench) -> None:
    """The first PWM of an R-Car M2 takes three cells, and the others take two."""
    porter = Board("r8a7791-porter", "&gpio2", "&pwm0")
    without_panel(bench, porter).check(panel=ONE)
    said((bench.folder / "board-panel.dtsi").read_text(), "PWM_CONTROLLER &pwm0 ")
    gets_a_panel(bench, porter, panel=ONE)


def test_overlay_says_that_the_pins_need_labels(bench: Bench) -> None:
    without_panel(bench, IMX8MP).check(panel=ONE).says("!dtc -@")
    compile_tree(preprocessed(IMX8MP.name, IMX8MP.kernel), bench.tree)
    bench.check(panel=ONE).says("dtc -@")
    assert "dtc -@" in (bench.folder / "board-panel.dtso").read_text()


def test_pads_go_to_the_nodes_that_use_them(bench: Bench) -> None:
    nodes = {"VDD": "/regulator-lvds-vdd", "VLED": "/regulator-lvds-vled",
             "LED_ENABLE": "/lvds-panel", "PWM": "/soc/bus@2000000/pwm@2080000"}
    groups = [f"{name.lower()}_pads: {name.lower()}grp {{ }};" for name in nodes]
    board = replace(IMX6, lines=at("iomuxc", *groups),
                    macros=[f"{name}_PADS=&{name.lower()}_pads" for name in nodes])
    gets_a_panel(bench, board, panel=ONE).says("!has no pinctrl-0")
    tree = load.parse((bench.folder / "built.dtb").read_bytes())
    for name, path in nodes.items():
        assert (node := tree.at(path)) and node.strings("pinctrl-names") == ["default"]
        assert str(node.follow("pinctrl-0")).endswith(f"/{name.lower()}grp")


def test_file_waits_for_the_pins(bench: Bench) -> None:
    without_panel(bench, IMX6).is_refused("on /ldb/lvds-channel@0, give its model as --panel=")
    bench.fails("no-panel", "!PWM_CONTROLLER has no", panel=ONE)
    unedited = bench.write("unedited.dtso", (bench.folder / "board-panel.dtso").read_text())
    bench.is_refused("give the pins of your board", overlays=[unedited])
    assert "syntax error" in subprocess.run(["dtc", "-o", "none.dtbo", unedited],
                                            capture_output=True, text=True).stderr

    give_pins(bench, IMX6)
    overlay = bench.folder / "board-panel.dtso"
    overlay.write_text(overlay.read_text().replace("#define VLED_GPIO", "// "))
    light = load.parse(with_overlay(bench).read_bytes()).children["lvds-backlight"]
    assert (len(light.cells("brightness-levels")) - 1) * light.cell("num-interpolated-steps") >= 99
    bench.passes("!vled", "!The change:", tree=bench.folder / "overlaid.dtb")
