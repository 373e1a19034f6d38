# SPDX-License-Identifier: GPL-2.0
"""DSI bridges and Allwinner's TCONs: the mistakes that people make with them."""

from pathlib import Path

import pytest

from tests.treecheck.bench import Bench, kernel_source
from tests.treecheck.boards import (NAMED, OFF, TWO_LINKS, VESA, at, fixed, host, timing, two_ports,
                                    unknown)

# The small board's controller becomes a DSI host, with an input and an output.
DSI = """/delete-node/ &crtc;
    / { lcdif { port { lcdif_out: endpoint { remote-endpoint = <&dsi_in>; }; }; };
        dsi: dsi { ports {
            port@0 { reg = <0>; dsi_in: endpoint { remote-endpoint = <&lcdif_out>; }; };
            port@1 { reg = <1>; dsi_out: endpoint { remote-endpoint = <&host_in>; }; }; }; }; };
    &host_in { remote-endpoint = <&dsi_out>; };"""
SN65DSI83 = DSI + host("ti,sn65dsi83", 2)
SN65DSI84 = DSI + host("ti,sn65dsi84", 2) + two_ports(port=3)
LT9211 = NAMED, DSI, host("lontium,lt9211", 2)
UNLINKED = "/delete-property/ remote-endpoint;"
V0 = at("panel", 'compatible = "auo,b156rw01-v0";')
FOR_TCON = at("panel", 'compatible = "auo,b156xw02-v7", "panel-lvds"; host-sends-video-first;')


def lanes(cells: str, endpoint: str = "host_in") -> str:
    return at(endpoint, f"data-lanes = <{cells}>;" if cells else "/delete-property/ data-lanes;")


def kernel_with(bench: Bench, file: str, text: str) -> Path:
    """The source of a kernel, of which the check needs only these files."""
    bench.write("linux/drivers/gpu/drm/panel/panel-simple.c", "")
    bench.write(f"linux/{file}", text)
    return bench.write("linux/Makefile", "VERSION = 6\nPATCHLEVEL = 6\n").parent


def test_lanes_must_carry_the_clock(bench: Bench) -> None:
    bench.board(TWO_LINKS, SN65DSI84, lanes("1 2")).is_left("dsi-lanes", "636 MHz", "3 lanes")
    bench.add(lanes("1 2 3")).passes("!DSI lanes")
    bench.board(NAMED, SN65DSI83, lanes("1 2")).passes()
    bench.board(unknown(VESA, 83333), SN65DSI83, lanes("1 2")).passes()
    bench.board(unknown(VESA, 83334), SN65DSI83, lanes("1 2")).is_left("dsi-lanes")


def test_lanes_are_counted_where_the_driver_reads_them(bench: Bench) -> None:
    tc358775 = NAMED, DSI, host("toshiba,tc358775", 1, "reset-gpios = <&pins 20 1>;"), \
        at("panel", "host-start-delay-ms = <90>;"), lanes("1", "dsi_out")
    bench.board(*tc358775).passes()
    bench.board(*tc358775, lanes("")).is_left("dsi-lanes", "861.6 MHz")


@pytest.mark.parametrize("chip, most_khz", [("tc358775", 83333), ("tc358765", 66666)])
def test_each_toshiba_bridge_has_its_drivers_limit(bench: Bench, chip: str, most_khz: int) -> None:
    lines = DSI, host(f"toshiba,{chip}", 1, "reset-gpios = <&pins 20 1>;"), lanes("1 2"), \
        at("panel", "host-start-delay-ms = <90>;")
    bench.board(unknown(VESA, most_khz), *lines).passes()
    bench.board(unknown(VESA, most_khz + 1), *lines).is_left("dsi-lanes")


def test_count_is_not_a_list_of_lanes(bench: Bench) -> None:
    bench.board(NAMED, SN65DSI83, lanes(""), lanes("4", "dsi_out")).is_left(
        "dsi-lanes", "<1 2 3 4> at both ends", "!data-lanes = <4>;")
    bench.board(NAMED, SN65DSI83, lanes("4")).is_left("dsi-lanes", "861.6 MHz", "not a count")
    slow = unknown(VESA, 40000), SN65DSI83
    bench.board(*slow, lanes("4")).passes().finds("dsi-lanes-as-count")
    bench.board(*slow, lanes("1")).passes().finds("!dsi-lanes-as-count")


def test_lanes_of_a_bridge_without_a_known_limit_are_not_checked(bench: Bench) -> None:
    bench.board(*LT9211, at("panel", "host-start-delay-ms = <250>;"))
    bench.passes("Not checked:.* DSI lanes")


@pytest.mark.parametrize("endpoint", ["dsi_out", "host_in"])
def test_dsi_link_must_lead_both_ways(bench: Bench, endpoint: str) -> None:
    bench.board(NAMED, SN65DSI83, at(endpoint, UNLINKED)).is_mended("link-one-way")


def test_dsi_host_that_leads_to_another_bridge(bench: Bench) -> None:
    other = """/ { hdmi: hdmi { port { hdmi_in: endpoint { remote-endpoint = <&dsi_out>; }; }; }; };
        &dsi_out { remote-endpoint = <&hdmi_in>; };"""
    bench.board(NAMED, SN65DSI83, other).is_left("link-one-way", "leads to /hdmi")
    bench.add(at("hdmi", OFF)).is_mended("link-one-way")


@pytest.mark.parametrize("port, reg", [("port@1", "reg = <1>;"), ("port", "")])
def test_port_beside_ports_is_not_seen(bench: Bench, port: str, reg: str) -> None:
    bench.board(NAMED, SN65DSI83, at("dsi_out", UNLINKED),
                at("dsi", port, "{", reg, "stray: endpoint { remote-endpoint = <&host_in>; }; };"),
                at("host_in", "remote-endpoint = <&stray>;"))
    bench.is_mended("link-one-way", r"&\{/dsi/ports/port@1/endpoint\} \{ remote-endpoint")


def test_panel_on_a_port_beside_ports_is_not_seen(bench: Bench) -> None:
    bench.board(NAMED, host("fsl,imx8mp-ldb"), at("out", UNLINKED),
                at("host", "port@1 { reg = <1>; stray: endpoint { remote-endpoint = <&in>; }; };"),
                at("in", "remote-endpoint = <&stray>;")).is_mended("link-one-way")


def test_sn65dsi84_needs_a_driver_that_halves_the_back_porch(bench: Bench) -> None:
    old = kernel_with(bench, "drivers/gpu/drm/bridge/ti-sn65dsi83.c", "/* lvds_dual_link */\n")
    bench.board(V0, SN65DSI84).is_left("host-driver-flaw", " 56 where 156 ", kdir=old)
    bench.passes(" 56 where 156 ").finds("host-kernel")
    bench.passes(kdir=kernel_source()).finds("!host-kernel")
    # This model's back porch fits the register, halved or not.
    bench.board(TWO_LINKS, SN65DSI84).passes(kdir=old).finds("host-kernel")
    bench.passes().finds("!host-kernel")
    bench.board(NAMED, SN65DSI83).passes(kdir=old).finds("!host-kernel")


@pytest.mark.parametrize("panel, chip", [(NAMED, "SN65DSI83"), (TWO_LINKS, "SN65DSI84")])
def test_vendors_bridge_never_prepares_a_panel(bench: Bench, panel: str, chip: str) -> None:
    bench.board(panel, DSI, "&host { /delete-node/ ports; };", at(
        "host", 'compatible = "ti,sn65dsi83"; ti,dsi-lanes = <4>;',
        f"display-timings {{ xga {{ {timing()} }}; }};",
        "port@0 { reg = <0>; fed: endpoint { remote-endpoint = <&dsi_out>; }; };",
        "port@1 { reg = <1>; lvds: endpoint { remote-endpoint = <&in>; }; };"),
        at("dsi_out", "remote-endpoint = <&fed>;"), at("in", "remote-endpoint = <&lvds>;"))
    answer = bench.is_left("host-without-panel", "data-lanes = <1 2 3 4>")
    bench.both_files_work(answer, f"checked as {chip}")


def test_slow_bridge_needs_its_start_time(bench: Bench) -> None:
    bench.board(*LT9211).is_mended("host-start-understated", "host-start-delay-ms = <230>")
    bench.board(*LT9211, at("panel", "host-start-delay-ms = <0>;")).is_mended(
        "host-start-understated")
    bench.board(*LT9211, at("rail", "regulator-always-on;")).passes()
    bench.board(NAMED, SN65DSI83).passes("host-start-delay-ms = <37>").finds("!host-kernel")


def test_start_time_below_the_drivers_sleeps_is_a_fault(bench: Bench) -> None:
    """The LT9211's driver sleeps for 230 ms, and a stated time tolerates 20 ms more."""
    bench.board(*LT9211, at("panel", "host-start-delay-ms = <209>;")).is_mended(
        "host-start-understated", "host-start-delay-ms = <230>")
    bench.board(*LT9211, at("panel", "host-start-delay-ms = <210>;")).passes(
        "!host-start-delay-ms =")


@pytest.mark.parametrize("lines", [
    at("rail", "regulator-always-on;") + at("panel", "enable-gpios = <&pins 3 0>;"),
    at("light", "power-supply = <&rail>;"), at("rail", "startup-delay-us = <10000>;")],
    ids=["enable-pin", "backlight-on-vdd", "quick-rail"])
def test_start_time_is_needed_wherever_vdd_can_rise_late(bench: Bench, lines: str) -> None:
    assert "host-start-understated" in bench.board(*LT9211, lines).check().faults


@pytest.mark.parametrize("lines, words", [
    ("/ { touch { vdd-supply = <&rail>; }; };", "since /touch could delay"),
    (at("/", fixed("main", "gpio = <&pins 9 0>; off-on-delay-us = <90000>;"))
     + at("rail", "vin-supply = <&main>;"), "since /main could delay"),
    (at("rail", "startup-delay-us = <40000>;"), "Verdict.*too long before video"),
    (at("panel", "host-sends-video-first;"), "!before video"),
    (unknown(f"{VESA} prepare-delay-ms = <200>;"), "!before video")],
    ids=["shared", "off-time-above", "slow-rail", "video-first", "patient-panel"])
def test_start_time_is_no_fault_where_the_driver_finds_none(bench: Bench, lines: str,
                                                            words: str) -> None:
    bench.board(*LT9211, lines).passes(words)


def tcon(soc: str, resets: str = '"lcd", "lvds"', clocks: str = '"ahb", "tcon-ch0"') -> str:
    return "/ { ccu: ccu { #clock-cells = <0>; #reset-cells = <0>; }; };" + host(
        f"allwinner,{soc}", 1, f"resets = <&ccu>, <&ccu>; reset-names = {resets}; "
        f"clocks = <&ccu>, <&ccu>, <&ccu>; clock-names = {clocks};")


def test_tcon_needs_its_lvds_reset_and_clock(bench: Bench) -> None:
    bench.board(FOR_TCON, tcon("sun7i-a20-tcon0")).passes()
    bench.board(FOR_TCON, tcon("sun7i-a20-tcon0", '"lcd"')).is_left("host-property", '"lvds"')
    bench.board(FOR_TCON, tcon("sun8i-a33-tcon")).is_left("host-property", '"lvds-alt"')
    bench.board(FOR_TCON, tcon("sun8i-a33-tcon", clocks='"ahb", "tcon-ch0", "lvds-alt"')).passes()


def test_tcon_that_only_a_patched_kernel_drives_keeps_panel_lvds(bench: Bench) -> None:
    bench.board(tcon("sun20i-d1-tcon-lcd"), unknown(VESA),
                at("panel", 'compatible = "panel-lvds";'))
    answer = bench.passes('compatible = "lvds-edid-panel", "panel-lvds";',
                          "host-sends-video-first;", "up to 7.3, has no LVDS", "Verdict.*patched")
    bench.both_files_work(answer)
    bench.is_left("host-driver-flaw", kdir=kernel_source())

    file = "drivers/gpu/drm/sun4i/sun4i_tcon.c"
    patched = (kernel_source() / file).read_text().replace(
        "sun20i_d1_lcd_quirks = {", "sun20i_d1_lcd_quirks = { .supports_lvds = true,")
    bench.passes("!is patched for", kdir=kernel_with(bench, file, patched))


def test_lent_source_does_not_show_that_a_tcon_is_unpatched(bench: Bench) -> None:
    bench.write("board.dts", """#include "sun8i-t113s-mangopi-mq-r-t113.dts"
        / { panel: panel { port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
        &tcon_lcd0_out { out: endpoint@0 { reg = <0>; remote-endpoint = <&in>; }; };
        &de { status = "okay"; };""" + FOR_TCON)
    bench.passes("Verdict.*patched").finds("host-kernel")
    bench.is_left("host-driver-flaw", kdir=kernel_source())


def test_v3s_has_its_own_name_for_rgb_pins(bench: Bench) -> None:
    bench.board(unknown('data-mapping = "jeida-24";'), tcon("sun8i-v3s-tcon", '"lcd"'),
                '/ { mux: lcd-rgb666-pe-pins { function = "lcd"; }; };',
                at("host", "pinctrl-0 = <&mux>;")).passes("muxed for RGB")


def test_tcon_with_rgb_pins_needs_nothing_of_its_lvds_output(bench: Bench) -> None:
    bench.board(NAMED, tcon("sun20i-d1-tcon-lcd", '"lcd"'), at("host", "pinctrl-0 = <&mux>;"),
                '/ { mux: display-pins { function = "lcd0"; }; };')
    bench.passes("muxed for RGB", "!compatible =", kdir=kernel_source()).finds("!host-kernel")
    bench.add(at("mux", 'function = "lvds0";')).fails("host-compatible host-property")
