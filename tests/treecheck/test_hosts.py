# SPDX-License-Identifier: GPL-2.0
"""Each host's row in treecheck/reading/hosts.py, on the small board."""

from tests import hosts_page
from tests.treecheck.bench import Bench
from tests.treecheck.boards import (EVEN, NAMED, ODD, OFF, TWO_LINKS, VESA, at, fixed, host, timing,
                                    two_ports, unknown)
from treecheck.paths import TOP

UNLINKED = "/delete-property/ remote-endpoint;"
PX30 = host("rockchip,px30-lvds", 1, 'rockchip,output = "lvds";')
TC358775 = host("toshiba,tc358775", 1, "reset-gpios = <&pins 20 1>;")
TIMED = at("panel", "host-start-delay-ms = <90>;")
SPWG24 = 'fsl,data-mapping = "spwg"; fsl,data-width = <24>;'


def test_graph_must_lead_to_the_panel(bench: Bench) -> None:
    bench.board(NAMED, at("out", UNLINKED)).is_mended("link-one-way")
    bench.board(NAMED, at("out", "remote-endpoint = <&crtc_out>;")).is_left(
        "link-one-way", "leads to /crtc")
    bench.board(NAMED, "/delete-node/ &out; /delete-node/ &in;").is_left(
        "link-missing", "/screen .* no host leads")
    bench.board(NAMED, host("ti,sn65dsi83", 1)).is_left("wrong-port", "on port@2, not on port@1")
    bench.board(NAMED).passes("its host, /transmitter, is unchecked",
                              "!host-start-delay-ms").finds("host-unknown")


def test_links_must_agree(bench: Bench) -> None:
    swapped = "reg = <0>; dual-lvds-even-pixels;", "reg = <1>; dual-lvds-odd-pixels;"
    unmarked, ldb = two_ports("reg = <0>;", "reg = <1>;"), host("fsl,imx8mp-ldb")
    bench.board(TWO_LINKS, ldb, two_ports()).passes()
    bench.board(TWO_LINKS, ldb, two_ports(*swapped)).is_left("wrong-link-order", "stays dark",
                                                             "cannot swap")
    bench.board(TWO_LINKS, host("ti,sn65dsi84", 2), two_ports(*swapped, port=3)).passes()
    bench.board(TWO_LINKS, ldb, unmarked).is_left("wrong-link-order", "dual-lvds-odd-pixels")
    bench.board(TWO_LINKS, TC358775, TIMED, unmarked).passes()
    bench.board(TWO_LINKS, host("ti,sn65dsi83", 2)).is_left("wrong-link-count", "the SN65DSI84")
    bench.board(TWO_LINKS, host("fsl,imx6q-ldb", 4)).is_mended("wrong-link-count",
                                                               "fsl,dual-channel;")
    bench.board(TWO_LINKS, host("rockchip,rk3288-lvds", 1, 'rockchip,output = "lvds";')).is_mended(
        "wrong-link-count", '"duallvds"')


def test_rk3568_needs_its_property_and_two_ports(bench: Bench) -> None:
    bench.board(TWO_LINKS, host("rockchip,rk3568-lvds"), two_ports()).check().finds(
        "wrong-link-count").says("give the host dual-channel", "!dual-channel;")
    bench.board(TWO_LINKS, host("rockchip,rk3568-lvds", 1, "dual-channel;"), two_ports())
    answer = bench.passes("host-start-delay-ms = <56>", "Verdict.*too long before video")
    bench.both_files_work(answer).finds("!host-kernel")


def test_hosts_get_what_they_need(bench: Bench) -> None:
    bench.board(NAMED, host("rockchip,px30-lvds")).is_mended("host-property",
                                                             'rockchip,output = "lvds";')
    bench.board(NAMED, host("rockchip,px30-lvds"),
                "/ { display-subsystem { route { route-lvds { }; }; }; };").is_mended(
        "host-conflict", r'route-lvds\} \{ .* status = "disabled"', "host-start-delay-ms = <28>")
    bench.board(NAMED, host("lvds-encoder")).passes("host-sends-video-first;",
                                                    "!host-start-delay-ms")
    bench.board(NAMED, host("lvds-encoder", 1, "powerdown-gpios = <&pins 2 1>;")).passes(
        "host-start-delay-ms = <0>", "!video-first")
    bench.board(NAMED, "/ { mux: lcd-rgb666-pins { }; };",
                host("allwinner,sun8i-a33-tcon", 1, "pinctrl-0 = <&mux>;")).passes(
        "muxed for RGB", "!compatible =")
    bench.board(NAMED, TC358775).is_mended("host-start-understated", "host-start-delay-ms = <90>",
                                           "stby-gpios")
    bench.board(NAMED, host("fsl,vf610-dcu")).is_left("host-without-panel")
    bench.add(at("panel", "/delete-property/ backlight; /delete-property/ power-supply;")).passes()


def test_display_subsystem_must_be_enabled(bench: Bench) -> None:
    bench.board(NAMED, PX30, f'/ {{ display {{ compatible = "rockchip,display-subsystem"; {OFF} }};'
                " };").is_mended("host-disabled", "stays dark: /display")
    bench.board(NAMED, host("allwinner,sun8i-a33-tcon"),
                f'/ {{ de {{ compatible = "allwinner,sun8i-a33-display-engine"; {OFF} }}; }};')
    bench.is_mended("host-disabled host-compatible", "stays dark: /de")


def test_imx_ldb_has_its_own_limits(bench: Bench) -> None:
    second = """/delete-node/ &output; &host { compatible = "fsl,imx6q-ldb"; channel@1 { reg = <1>;
        port@4 { reg = <4>; out1: endpoint { remote-endpoint = <&in>; }; }; }; };
        &in { remote-endpoint = <&out1>; };"""
    jeida18 = 'fsl,data-mapping = "jeida"; fsl,data-width = <18>;'
    bench.board(NAMED, host("fsl,imx6q-ldb", 4, jeida18)).is_mended(
        "wrong-mapping", "stays dark: .* takes only spwg", 'fsl,data-mapping = "spwg"')
    bench.board(unknown('data-mapping = "vesa-30";'), host("fsl,imx6q-ldb", 4, SPWG24)).is_left(
        "wrong-mapping", "shows wrong colours: .* the panel has vesa-30")
    bench.board(NAMED, second).passes()
    bench.board(TWO_LINKS, second).is_left("wrong-port", "ignores /transmitter/channel@1")
    bench.board(TWO_LINKS, host("fsl,imx6q-ldb", 4, "fsl,dual-channel;")).passes("!68571428")


def test_what_a_tree_cannot_show_is_a_hint(bench: Bench) -> None:
    bench.board(NAMED, host("fsl,imx8qxp-ldb")).passes("not on Linux 6.12").finds("host-kernel")
    bench.board(NAMED, host("lvds-encoder"), at("host_in", UNLINKED)).passes(
        "feeds /transmitter").finds("host-input-doubtful")


def test_controllers_that_know_no_lvds_format(bench: Bench) -> None:
    atmel = at("crtc", 'compatible = "atmel,hlcdc-display-controller";')
    bench.board(NAMED, host("microchip,sam9x75-lvds"), atmel).is_mended(
        "bus-format", "stays dark: /crtc", "bus-width = <24>")
    bench.board(NAMED, host("lvds-encoder"), atmel).is_left("bus-format",
                                                            "stays dark: /crtc .* 18 or 24")
    bench.board(NAMED, host("lvds-encoder"), at("crtc", 'compatible = "brcm,bcm2835-dpi";'))
    bench.is_left("bus-format", "shows wrong colours: /crtc")


def test_dsi_bridge_needs_its_lanes(bench: Bench) -> None:
    none = at("host_in", "/delete-property/ data-lanes;")
    at_dsi_host = at("crtc_out", "data-lanes = <1 2>;")
    bench.board(NAMED, host("ti,sn65dsi83", 2), none, at_dsi_host).is_mended(
        "dsi-lanes", "data-lanes = <1 2>;")
    bench.board(NAMED, host("lontium,lt9211", 2), at("panel", "host-start-delay-ms = <230>;"),
                none).is_left("dsi-lanes")
    bench.board(NAMED, TC358775, TIMED, none, at_dsi_host).passes()


def test_bridge_on_the_panels_rail_gets_no_start_time(bench: Bench) -> None:
    bench.board(NAMED, at("/", fixed("core", "vin-supply = <&rail>;")),
                host("ti,sn65dsi83", 2, "vcc-supply = <&core>;")).passes(
        "!host-start-delay-ms =", "/transmitter needs the panel's VDD")
    bench.board(NAMED, host("ti,sn65dsi83", 2, "vcc-supply = <&rail>;"),
                at("panel", "host-start-delay-ms = <37>;"))
    bench.both_files_work(bench.passes("/delete-property/ host-start-delay-ms"))
    bench.board(NAMED, host("ti,sn65dsi83", 2)).passes("host-start-delay-ms = <37>")


def test_vendors_bridge_is_rewritten_for_mainlines(bench: Bench) -> None:
    vendors = f"""/delete-node/ &panel; &host {{ /delete-node/ ports; }};
        &host {{ compatible = "ti,sn65dsi83"; ti,dsi-lanes = <3>; ti,lvds-bpp = <24>;
            ti,width-mm = <154>; ti,height-mm = <86>; display-timings {{ xga {{ {timing()} }}; }};
            port {{ host_in: endpoint {{ remote-endpoint = <&crtc_out>; }}; }}; }};"""
    bench.board(vendors, at("host", "ti,lvds-format = <2>;"))
    bench.both_files_work(bench.is_left("host-without-panel", "data-lanes = <1 2 3>;"),
                          "checked as SN65DSI83", "1024x768.*; vesa-24, 154 x 86 mm")
    bench.board(vendors, at("host", "ti,lvds-format = <1>; ti,lvds-channels = <2>;"))
    bench.both_files_work(bench.is_left("host-without-panel", "dual-lvds-even-pixels"),
                          "checked as SN65DSI84", "jeida-24")


def test_rockchips_own_driver_obeys_its_endpoints(bench: Bench) -> None:
    bench.board(NAMED, host("rockchip,rk3568-lvds"), at("host_in", OFF)).is_left(
        "host-disabled", "every endpoint")
    bench.board(NAMED, PX30, at("host_in", OFF)).passes()


def two_encoders(compatible: str, first: str = ODD, second: str = EVEN) -> str:
    return TWO_LINKS + host(compatible) + two_ports(first, second) + f"""/delete-node/ &out2;
        / {{ twin: twin {{ compatible = "{compatible}"; ports {{ port@1 {{ reg = <1>;
            out2: endpoint {{ remote-endpoint = <&second>; }}; }}; }}; }}; }};"""


def test_rcar_has_two_links_only_with_a_companion(bench: Bench) -> None:
    bench.board(two_encoders("renesas,r8a774c0-lvds")).is_mended(
        "wrong-link-count", r"renesas,companion = <&\{/twin\}>")
    bench.board(two_encoders("renesas,r8a7790-lvds"), at("host", "renesas,companion = <&twin>;"))
    bench.is_left("wrong-link-count", "only D3, E3 and RZ/G2E")
    bench.board(NAMED, "/ { cpg: cpg { }; xtal: extal { }; };",
                host("renesas,r8a77990-lvds", 1, "clocks = <&cpg>;")).is_mended(
        "host-property", '"fck", "extal"')


def test_am62_has_no_lvds_in_mainline_6_12(bench: Bench) -> None:
    bench.write("board.dts", """#include "k3-am625-sk.dts"
        / { panel { compatible = "auo,b156xw02-v7";
            port { in: endpoint { remote-endpoint = <&out>; }; }; }; };
        &dss_ports { port@0 { reg = <0>; out: endpoint { remote-endpoint = <&in>; }; }; };""")
    bench.is_left("host-driver-flaw", "Verdict.*AM62.*6.12 lacks")
    bench.board(NAMED, host("ti,am625-dss", 0)).passes("Verdict.*only on TI's own kernel")


def test_nxps_own_ldbs(bench: Bench) -> None:
    bench.board(NAMED, host("fsl,imx93-ldb", 1, SPWG24)).is_mended("wrong-mapping",
                                                                   "checked as NXP")
    bench.board(unknown(VESA, 49500), host("fsl,imx8mp-ldb", 1, SPWG24)).passes(
        "the panel.s 49500", "Verdict.*does not force its clock").finds("clock-forced")
    bench.board(TWO_LINKS, host("fsl,imx8mp-ldb", 1, "fsl,dual-channel;")).passes(
        "!clock-frequency =", "sends at 148500 kHz", "Verdict.*does not force its clock")
    bench.board(NAMED, host("fsl,imx8mp-ldb", 1, "lvds-channel@0 { };")).passes(
        "clock-frequency = <74250000>")


def test_hosts_that_no_property_mends(bench: Bench) -> None:
    bench.board(NAMED, host("toshiba,tc358764")).is_left("wrong-mapping", "TC358764 sends vesa-24")
    bench.board(NAMED, host("nxp,ptn3460", 0), TIMED,
                "/delete-node/ &host_in; /delete-node/ &crtc;").passes(
        "Verdict.*the bridge chooses the mode")
    bench.board(unknown(VESA, 151000), host("fsl,imx8qm-ldb")).is_left("mode-refused",
                                                                       "it takes 150000")
    bench.board(NAMED, host("st,stm32mp25-lvds", 2), at("panel", 'data-mapping = "jeida-24";'))
    bench.is_left("wrong-port", "on port@1, not on port@2")


def test_manual_names_the_same_hosts() -> None:
    page = (TOP / "Documentation/hosts.md").read_text(encoding="utf-8")
    assert not list(hosts_page.differences(page.replace("`", "")))
