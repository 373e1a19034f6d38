# SPDX-License-Identifier: GPL-2.0
"""The pixel clock that the check works out, on mainline's own trees."""

import re
from pathlib import Path

import pytest

from tests.treecheck.bench import Bench, kernel_source
from tests.treecheck.boards import (EVEN, NAMED, ODD, OFF, TWO_LINKS, VESA, at, change_edid, host,
                                    unknown)
from treecheck.checks.clocks import imx93 as imx93_clocks

PANEL = "/ { panel: panel { port { in: endpoint { remote-endpoint = <&out>; }; }; }; };"
ON = 'status = "okay";'
BY_EDID = at("panel", 'compatible = "lvds-edid-panel"; ddc-i2c-bus = <&i2c2>;')
DUAL = TWO_LINKS + at("ldb", "fsl,dual-channel;")
NO_HDMI = at("hdmi", OFF)


def include(bench: Bench, board: str, *lines: str) -> Bench:
    bench.write("board.dts", "\n".join([f'#include "{board}.dts"', *lines, ""]))
    return bench


def imx8mp(bench: Bench, *lines: str) -> Bench:
    """The EVK, with a panel on LVDS0."""
    return include(bench, "imx8mp-evk", PANEL, "out: &ldb_lvds_ch0 { remote-endpoint = <&in>; };",
                   at("lcdif2", ON), at("lvds_bridge", ON), *lines)


def imx6(bench: Bench, *lines: str, board: str = "imx6q-wandboard") -> Bench:
    """The Wandboard, with a panel on LVDS0."""
    return include(bench, board, PANEL, at("ldb", ON, f"""lvds-channel@0 {{ {ON}
        port@4 {{ reg = <4>; out: endpoint {{ remote-endpoint = <&in>; }}; }}; }};"""), *lines)


def parent(name: str, *muxes: int, node: str = "clks") -> str:
    """Assigns the parent to the LDB's muxes; by default to DI0's alone."""
    clocks = [f"<&clks IMX6QDL_CLK_LDB_DI{mux}_SEL>" for mux in muxes or [0]]
    parents = [f"<&clks IMX6QDL_CLK_{name}>"] * len(clocks)
    return at(node, f"assigned-clocks = {', '.join(clocks)};",
              f"assigned-clock-parents = {', '.join(parents)};")


def pll(hz: int) -> str:
    return at("lvds_bridge", f"assigned-clock-rates = <0>, <{hz}>;",
              "assigned-clocks = <&clk IMX8MP_CLK_MEDIA_LDB>, <&clk IMX8MP_VIDEO_PLL1>;")


def edid_at(bench: Bench, khz: int) -> Path:
    file = bench.edid("B156XW02_V7")
    change_edid(file, {54: khz // 10 & 0xff, 55: khz // 10 >> 8})
    return file


def test_imx8mp_fits_the_mode_to_its_pll(bench: Bench) -> None:
    answer = imx8mp(bench, NAMED).fails(
        "clock-wrong", "clock-frequency = <74250000>", "!assigned-clock-rates",
        "dsi@32e60000 also takes a clock from the video PLL")
    bench.both_files_work(answer, "74250 kHz")
    imx8mp(bench, NAMED, pll(980000000), at("panel", "clock-frequency = <74250000>;")).fails(
        "clock-wrong", "980 MHz .* 7 × 74.25 MHz", "clock-frequency = <70000000>")
    imx8mp(bench, NAMED, pll(502600000), at("mipi_dsi", OFF)).passes(
        "!clock-frequency", "!also takes")


def test_imx8mp_retunes_its_pll_for_a_timing(bench: Bench) -> None:
    answer = imx8mp(bench, unknown(VESA, 50000)).fails(
        "clock-wrong", "1039.5 MHz .* 7 × 50 MHz",
        "assigned-clock-rates = <500000000 200000000 0 0 500000000 350000000>")
    bench.both_files_work(answer, "50000 kHz")
    imx8mp(bench, unknown(VESA, 74250)).passes("!assigned-clock-rates")


def test_imx8mp_moves_a_clock_that_its_pll_cannot_make(bench: Bench) -> None:
    """By clk-pll14xx's own search, no multiple of 7 x 72.17 MHz comes out to the last hertz."""
    answer = imx8mp(bench, unknown(VESA, 72170), pll(505190000)).fails(
        "clock-wrong", "cannot make 505.19 MHz", "The nearest to 72.17 MHz")
    assert not answer.unmended
    bench.both_files_work(answer, "721(69|71) kHz, from panel-timing")
    assert not imx8mp(bench, BY_EDID, pll(700000000)).fails(
        "clock-wrong", "The nearest to 72.17 MHz", edid=edid_at(bench, 72170)).unmended


def test_imx8mp_retunes_its_pll_for_the_panels_limits(bench: Bench) -> None:
    answer = imx8mp(bench, TWO_LINKS, f"""&panel {{ /delete-node/ port; ports {{
        port@0 {{ {ODD} first: endpoint {{ remote-endpoint = <&ldb_lvds_ch0>; }}; }};
        port@1 {{ {EVEN} second: endpoint {{ remote-endpoint = <&ldb_lvds_ch1>; }}; }}; }}; }};
        &ldb_lvds_ch0 {{ remote-endpoint = <&first>; }};
        &ldb_lvds_ch1 {{ remote-endpoint = <&second>; }};""").fails(
        "clock-wrong", " 742000000>", "!clock-frequency")
    bench.both_files_work(answer, "106000 kHz")


def test_imx8mp_judges_an_unknown_panel_by_its_edid(bench: Bench) -> None:
    imx8mp(bench, BY_EDID).passes("Not checked:.* The pixel clock",
                                  "makes only 148.5 MHz, 74.25").finds("edid-not-given")
    bench.fails("clock-wrong", "clock-frequency = <74250000>", edid=edid_at(bench, 71800))
    # At 60 MHz, 74.25 is out of the panel's reach.
    bench.fails("clock-wrong", " 420000000>", "!clock-frequency", edid=edid_at(bench, 60000))
    bench.add(at("panel", "clock-frequency = <70000000>;")).fails("clock-wrong", " 490000000>")


def test_imx6_fits_the_mode_to_its_parent(bench: Bench) -> None:
    answer = imx6(bench, parent("PLL3_USB_OTG"), NAMED).passes(
        "clock-frequency = <68571428>", "!assigned-clock").finds("clock-rounded")
    bench.both_files_work(answer, "68571 kHz").finds("!clock-rounded")
    imx6(bench, parent("PLL2_PFD0_352M"), NAMED).passes(
        "clock-frequency = <71458646>").finds("!clock-rounded")
    imx6(bench, parent("PLL5_VIDEO_DIV"), NAMED).passes(
        "!clock-frequency", "!assigned-clock", "hdmi@120000 may retune PLL5")
    imx6(bench, parent("PLL3_USB_OTG", 0, 1), DUAL).is_mended(
        "clock-wrong", "clock-frequency = <137143000>", "!assigned-clock")


def test_imx6_gets_a_parent_where_it_has_none(bench: Bench) -> None:
    answer = imx6(bench, NAMED, NO_HDMI).passes(
        "!68571428", "assigned-clocks = <[^>]* 33>", "assigned-clock-parents = <[^>]* 195>",
        "Verdict.*bootloader").finds("clock-from-bootloader")
    bench.both_files_work(answer).finds("!clock-from-bootloader")
    imx6(bench, NAMED).passes("clock-frequency = <68571428>",
                              "assigned-clock-parents = <[^>]* 172>")
    imx6(bench, BY_EDID).passes("assigned-clock-parents = <[^>]* 195>", "may retune PLL5")
    imx6(bench, unknown(VESA)).passes("!assigned-clock", "whichever the bootloader left",
                                      "Not checked:.* The pixel clock")


def test_imx6_changes_its_parent_for_a_timing(bench: Bench) -> None:
    imx6(bench, parent("PLL3_USB_OTG"), unknown(VESA, 50000)).is_mended(
        "clock-wrong", "68.571 MHz of PLL3, not 50 MHz", "parents = <[^>]* 195>", "Revision 1.0")
    imx6(bench, parent("PLL3_USB_OTG"), unknown(VESA)).passes(
        "!assigned-clock", "for 63.3 frames a second",
        "Verdict.*its clock is not the mode's").finds("clock-rounded")


@pytest.mark.parametrize("khz, name", [(62300, "clock-wrong"), (62400, "clock-rounded"),
                                       (67800, "clock-rounded"), (67900, "")])
def test_rounding_is_a_hint_from_1_to_10_percent(bench: Bench, khz: int, name: str) -> None:
    answer = imx6(bench, parent("PLL3_USB_OTG"), unknown(VESA, khz)).check()
    assert (answer.faults | answer.hints) & {"clock-wrong", "clock-rounded"} == {*name.split()}


def test_imx6_reads_no_parent_after_another_controllers_clock(bench: Bench) -> None:
    imx6(bench, NAMED, NO_HDMI, """/ { phy_clock: phy-clock { #clock-cells = <0>; }; };
        &clks { assigned-clocks = <&clks IMX6QDL_CLK_ENET_REF_SEL>, <&clks IMX6QDL_CLK_LDB_DI0_SEL>;
            assigned-clock-parents = <&phy_clock>, <&clks IMX6QDL_CLK_PLL5_VIDEO_DIV>;
            assigned-clock-rates = <50000000>; };""").is_mended(
        "clock-wrong", r"assigned-clocks = <[^>]* 33>, <[^>]* \d+>;",
        r"parents = <[^>]* 195>, <&\{/phy-clock\}>;", "rates = <0 50000000>;")


def test_imx6_gets_the_ldbs_parent_before_an_ethernet_clock(bench: Bench) -> None:
    include(bench, "imx6dl-victgo", at("clks", "/delete-property/ assigned-clock-rates;"))
    answer = bench.check(panel="auo,b156xw02-v7").says(
        r"assigned-clock-parents = <[^>]* 195>, <&\{/phy-clock\}>;")
    bench.both_files_work(answer, "71800 kHz").finds("!clock-from-bootloader")


def test_imx6_reads_a_parent_only_in_its_clock_controller(bench: Bench) -> None:
    lines = NAMED, parent("PLL5_VIDEO_DIV", node="ldb")
    imx6(bench, *lines).is_mended("clock-wrong", r"&\{[^}]*clock-controller@20c4000\} .* 195>")
    imx6(bench, *lines, board="imx6qp-wandboard-revd1").passes("!assigned-clock")


def test_imx6_takes_the_clock_of_two_links_from_di1(bench: Bench) -> None:
    both = "assigned-clocks = <[^>]* 33>, <[^>]* 34>", "parents = <[^>]* 195>, <[^>]* 195>"
    imx6(bench, parent("PLL5_VIDEO_DIV", 0), DUAL).is_mended("clock-wrong", *both)
    imx6(bench, parent("PLL5_VIDEO_DIV", 1), DUAL).passes(*both).finds("clock-from-bootloader")
    imx6(bench, parent("PLL5_VIDEO_DIV", 0, 1), DUAL).passes("!assigned-clock")
    answer = include(bench, "imx6dl-prtmvt").check(panel="auo,b156rw01-v0").says(*both)
    bench.both_files_work(answer.finds("clock-wrong"), "110500 kHz")


def pi(bench: Bench, *lines: str, dsi: str = "bcm2711") -> Bench:
    return bench.board(host("ti,sn65dsi83", 2), at("crtc", f'compatible = "brcm,{dsi}-dsi1";'),
                       *lines)


def test_pi_rounds_up(bench: Bench) -> None:
    pi(bench, NAMED).is_mended("clock-wrong", "83.333 MHz", "clock-frequency = <71428000>")
    pi(bench, NAMED, at("panel", "clock-frequency = <71429000>;")).is_mended("clock-wrong")
    pi(bench, NAMED, at("host_in", "data-lanes = <1 2 3>;")).passes(
        "clock-frequency = <75000000>").finds("clock-rounded")
    pi(bench, NAMED, at("host_in", "data-lanes = <1 2>;")).is_left("clock-wrong", "2 DSI lanes")
    pi(bench, NAMED, dsi="bcm2835").is_mended("clock-wrong", "clock-frequency = <66666000>")


def test_pi_changes_a_timing_only_if_it_rounds_it_too_far(bench: Bench) -> None:
    pi(bench, unknown(VESA, 65000)).passes("!clock-frequency =").finds("clock-rounded")
    pi(bench, unknown(VESA, 63000)).is_mended("clock-wrong", "clock-frequency = <62500000>")


def test_pi_keeps_the_frame_rate_as_it_rounds(bench: Bench) -> None:
    pi(bench, unknown(VESA, 65000)).passes("71.428 MHz .* for 60.0 frames a second")


def test_a20_gets_a_clock_that_survives_its_rounding(bench: Bench) -> None:
    """The driver keeps whole kilohertz, and seven times 68571 kHz is just under 480 MHz."""
    bench.board(host("allwinner,sun7i-a20-tcon0"), "/ { i2c2: i2c { }; };", BY_EDID,
                at("panel", 'compatible = "lvds-edid-panel", "panel-lvds";'))
    edid = edid_at(bench, 68900)
    answer = bench.passes("clock-frequency = <68572000>", edid=edid)
    bench.both_files_work(answer, "68572 kHz", edid=edid).finds("!clock-rounded")
    bench.add(at("panel", "clock-frequency = <68571428>;"))
    bench.passes("67.714 MHz", "clock-frequency = <68572000>", edid=edid).finds("clock-rounded")


def imx93(bench: Bench, hz: int, *lines: str) -> Bench:
    """The clocks of mainline's imx93.dtsi, with the video PLL at this rate unless it is 0."""
    return bench.board(
        host("fsl,imx93-ldb"), '/ { clk: ccm { compatible = "fsl,imx93-ccm"; #clock-cells = <1>; };'
        "}; &host { assigned-clocks = <&clk 79>; assigned-clock-parents = <&clk 10>; };",
        at("crtc", "assigned-clocks = <&clk 80>, <&clk 10>; assigned-clock-parents = <&clk 10>;",
           f"assigned-clock-rates = <0 {hz}>;"), *lines)


def test_imx93_fits_the_mode_to_its_pll(bench: Bench) -> None:
    imx93(bench, 519750000, NAMED).passes("clock-frequency = <74250000>",
                                          "!clock-rates").finds("clock-rounded")
    imx93(bench, 498000000, NAMED).passes("clock-frequency = <71142857>").finds("!clock-rounded")
    # Its dividers come out as 8 and 1.
    imx93(bench, 560000000, NAMED).is_mended("clock-wrong", "clock-frequency = <80000000>")


def test_imx93_gets_a_rate_of_its_plls_table(bench: Bench) -> None:
    answer = imx93(bench, 0, NAMED).passes("clock-frequency = <74250000>", " 519750000>")
    bench.both_files_work(answer.finds("clock-from-bootloader")).finds("!clock-from-bootloader")
    imx93(bench, 650000000, NAMED).is_mended("clock-wrong", "rates = <0 519750000>")
    imx93(bench, 650000000, unknown(VESA, 65000)).is_mended("clock-wrong", "<0 445333333>")
    imx93(bench, 650000000, unknown(VESA, 33000)).is_mended("clock-wrong", "<0 445333333>")


def test_imx93s_other_rates_depend_on_the_kernel(bench: Bench) -> None:
    imx93(bench, 477400000, NAMED).passes("Not checked:.* The pixel clock")
    bench.is_mended("clock-wrong", "477.4 MHz", "<0 519750000>", kdir=kernel_source())


def test_imx93s_figures_are_the_kernels() -> None:
    header = (kernel_source() / "include/dt-bindings/clock/imx93-clock.h").read_text()
    numbers = dict(re.findall(r"IMX93_CLK_(?:MEDIA_)?(\w+)\s+(\d+)", header))
    for name in "VIDEO_PLL", "LDB", "DISP_PIX":
        assert getattr(imx93_clocks, name) == int(numbers[name])
    table = (kernel_source() / imx93_clocks.TABLE).read_text()
    assert all(f"PLL_FRACN_GP({hz}U" in table for hz in imx93_clocks.PLL_RATES)


def test_clock_frequency_is_judged_without_the_edid(bench: Bench) -> None:
    for khz, name in (70000, "clock-rounded"), (80000, "clock-wrong"):
        imx6(bench, parent("PLL3_USB_OTG"), BY_EDID, at("panel", f"clock-frequency = <{khz}000>;"))
        answer = bench.check()
        assert (answer.faults | answer.hints) & {"clock-wrong", "clock-rounded"} == {name}
