# SPDX-License-Identifier: GPL-2.0
"""The panel's own node: its supplies, its mode and its mapping, and what its old driver knew."""

import subprocess
import sys

from tests.treecheck.bench import Bench
from tests.treecheck.boards import (NAMED, VESA, at, change_edid, fixed, host, timing, unknown,
                                    volts)
from treecheck.paths import TOP

ON_A_BUS = at("/", "bus: i2c { };") + at("panel", 'compatible = "lvds-edid-panel";',
                                         "ddc-i2c-bus = <&bus>;")
PX30 = host("rockchip,px30-lvds", 1, 'rockchip,output = "lvds";')
SPWG_24 = 'fsl,data-mapping = "spwg"; fsl,data-width = <24>;'
WRONG_COLOURS = "Verdict: the panel shows wrong colours"


def test_supply_that_nothing_switches_on(bench: Bench) -> None:
    bench.board(NAMED, at("panel", "/delete-property/ power-supply; vcc-supply = <&rail>;"))
    bench.is_mended("unknown-supply", "Faults:.*vcc-supply", r"power-supply = <&\{/lcd")
    bench.board(NAMED, at("/", "bias: bias { };"), at("panel", "avdd-supply = <&bias>;"))
    bench.is_left("unknown-supply", "Faults:.*avdd-supply")
    bench.add(at("bias", "regulator-always-on;")).passes()


def test_named_models_rails_must_have_its_voltages(bench: Bench) -> None:
    both = at("rail", "vin-supply = <&main>;") + at("panel", "vled-supply = <&main>;")
    bench.board(NAMED, at("/", fixed("main", volts(12))), both)
    bench.is_left("supply-voltage", "Faults:.*power-supply.* 12000 mV.* 3000-3600 mV",
                  "!Faults:.*vled-supply")
    bench.board(NAMED, at("/", fixed("main", volts(5))), both, at("rail", volts(3)))
    bench.is_left("supply-voltage", "Faults:.*vled-supply", "!Faults:.*power-supply")
    bench.board(unknown(VESA), at("rail", volts(12))).passes().finds("!supply-voltage")


def test_shared_rail_gets_no_off_time(bench: Bench) -> None:
    bench.board(NAMED, at("/", "other { vcc-supply = <&rail>; };"))
    bench.passes("hold its other users back", r"!&\{/lcd-3v3\}")
    bench.board(NAMED, at("/", fixed("branch", "vin-supply = <&rail>;"),
                          "other { vcc-supply = <&branch>; };"),
                at("panel", "power-supply = <&branch>;")).passes("hold its other users back")


def test_host_that_reads_the_mapping_itself_gets_it(bench: Bench) -> None:
    bench.board(unknown("bus-format = <0x1011>;"), PX30)
    bench.is_mended("wrong-mapping", WRONG_COLOURS, VESA)
    bench.board(NAMED, PX30).passes('data-mapping = "jeida-18"')


def test_host_that_sends_another_mapping_is_asked_for_one_that_works(bench: Bench) -> None:
    bench.board(NAMED, host("st,stm32mp25-lvds"))
    bench.is_mended("wrong-mapping", WRONG_COLOURS, 'data-mapping = "jeida-24"')
    bench.board(unknown('data-mapping = "jeida-24";'), host("allwinner,sun8i-a33-tcon"))
    bench.is_mended("host-compatible wrong-mapping", "shows wrong colours: sun4i sends vesa-24",
                    'data-mapping = "jeida-18"')
    bench.board(unknown(VESA), host("microchip,sam9x75-lvds"))
    bench.is_left("wrong-mapping", WRONG_COLOURS)
    bench.board(NAMED, host("microchip,sam9x75-lvds")).passes()


def test_ldbs_own_mapping_must_suit_the_panel(bench: Bench) -> None:
    ldb = host("fsl,imx6q-ldb", 4, SPWG_24)
    bench.board(NAMED, ldb.replace("spwg", "jeida")).passes()
    bench.board(NAMED, ldb).is_mended("wrong-mapping", WRONG_COLOURS, "data-width = <18>")
    bench.board(unknown(), ldb).passes(VESA, "!Verdict.*assumed")
    bench.board(at("panel", 'compatible = "innolux,g121x1-l03";'), ldb)
    bench.passes(f"What the host sends today.* {VESA}")


def test_panel_simples_knowledge_is_carried_over(bench: Bench) -> None:
    bench.board(at("panel", 'compatible = "auo,g185han01";')).passes(
        "prepare-delay-ms = <50>", "unprepare-delay-ms = <1000>", "! enable-delay-ms",
        "hactive = <1920>", "width-mm = <409>")
    bench.board(at("panel", 'compatible = "acme,new-panel";'))
    bench.is_left("no-mode", "is not in the table")


def test_named_model_drops_the_old_panels_description(bench: Bench) -> None:
    bench.board(unknown(VESA)).passes("/delete-node/ panel-timing",
                                      "/delete-property/ data-mapping", panel="auo,b156xw02-v7")


def test_allwinners_own_panel_is_carried_over(bench: Bench) -> None:
    answer = bench.board(at(
        "panel", 'compatible = "sunxi-lvds"; /delete-property/ power-supply;',
        "power0-supply = <&rail>; enable0-gpios = <&pins 3 1>; power-delay-ms = <10>;",
        "enable-delay-ms = <15>; bus-format = <0x1011>;",
        f"display-timings {{ xga {{ {timing()} }}; }};")).passes(
        r"power-supply = <&\{/lcd-3v3\}>", r" enable-gpios = <&\{/pins\} 3 1>",
        "prepare-delay-ms = <25>")
    bench.both_files_work(answer, "65000 kHz.*vesa-24").finds("!unknown-gpio")


def test_bootloaders_panel_is_remarked_on(bench: Bench) -> None:
    bench.board(unknown(VESA), at("panel", 'compatible = "acme,xga", "panel-lvds";'))
    bench.passes('U-Boot and barebox find their panel by "panel-lvds"')
    bench.board(NAMED).passes("!U-Boot")


def test_what_the_driver_would_ignore(bench: Bench) -> None:
    bench.board(NAMED, at("panel", "clock-frequency = <50000000>;"))
    bench.fails("clock-refused", "Mode: [^;]*71800 kHz")
    bench.board(unknown(), NAMED).fails("timing-refused", "Faults:.* 1024.* 1366")
    bench.board(unknown(VESA, 650)).is_left("timing-refused", r"Faults:.* 650\b")


def test_edid_gives_an_unknown_panel_its_mode(bench: Bench) -> None:
    bench.options["edid"] = bench.edid("B156XW02_V7")
    bench.board(ON_A_BUS, at("panel", VESA))
    bench.fails("wrong-mapping", "Mode: 1366x768@60, 71800 kHz, from EDID", "=auo,b156xw02-v7")
    bench.fails("wrong-model", "Faults:.*1366x768", panel="auo,b156rw01-v1")


def test_edid_is_written_into_a_node_without_a_bus(bench: Bench) -> None:
    bench.options["edid"] = edid = bench.edid("B156XW02_V7")
    change_edid(edid, {113: 0x58})
    bench.board(unknown(VESA), at("panel", 'compatible = "panel-lvds";'))
    answer = bench.passes("hactive = <1366>", "width-mm = <344>", "Verdict.*jeida-18")
    bench.both_files_work(answer.finds("mapping-assumed"), "71800 kHz")


def test_edid_may_be_too_fast_for_one_link(bench: Bench) -> None:
    bench.board(at("panel", 'compatible = "acme,any-panel";'), host("fsl,imx8mp-ldb"))
    answer = bench.fails("mode-refused", "Faults:.* 106000 kHz", edid=bench.edid("B156RW01_V1"))
    answer.finds("link-count-doubtful")


def test_edid_of_no_usable_lvds_panel_is_refused(bench: Bench) -> None:
    bench.board(ON_A_BUS).options["edid"] = edid = bench.edid("B156XW02_V7")
    change_edid(edid, {19: 4, 20: 0x95})
    bench.is_refused("DisplayPort")
    change_edid(edid, {20: 0x0e})
    bench.is_refused("monitor's")
    change_edid(edid, {20: 0x80, 55: 0})
    bench.is_refused("no usable timing")
    edid.write_bytes(edid.read_bytes()[:30] + b"x" + edid.read_bytes()[31:])
    bench.is_refused("checksum")


def test_figures_agree_with_the_overlays() -> None:
    subprocess.run([sys.executable, "-B", "-m", "tests.copied_figures"], cwd=TOP, check=True)
