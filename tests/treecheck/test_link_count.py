# SPDX-License-Identifier: GPL-2.0
"""The change takes a board from one LVDS link to two, and back."""

import pytest

from tests.treecheck.bench import Bench
from tests.treecheck.boards import NAMED, TWO_LINKS, at, host, two_ports

ONE, TWO = "auo,b156xw02-v7", "auo,b156rw01-v1"
# Each host's lines, and its port for the second link.
HOSTS = {"fsl-ldb": (host("fsl,imx8mp-ldb"), 2), "SN65DSI84": (host("ti,sn65dsi84", 2), 3),
         "STM32MP25": (host("st,stm32mp25-lvds") + at("panel", 'data-mapping = "jeida-24";'), 2)}


@pytest.mark.parametrize("name", HOSTS)
def test_second_link_is_added(bench: Bench, name: str) -> None:
    lines, port = HOSTS[name]
    bench.board(TWO_LINKS, lines).is_mended("wrong-link-count", f"port@{port} ", "odd pixels")


@pytest.mark.parametrize("name", HOSTS)
def test_second_link_is_taken_away(bench: Bench, name: str) -> None:
    lines, port = HOSTS[name]
    answer = bench.board(NAMED, lines, two_ports(port=port)).fails(
        "wrong-link-count", "/delete-property/ remote-endpoint", "/delete-node/ ports")
    assert not answer.unmended
    bench.add((bench.folder / "board-panel.dtsi").read_text()).passes("!The change:")


def test_unmarked_ports_are_left_to_the_schematic(bench: Bench) -> None:
    bench.board(TWO_LINKS, host("ti,sn65dsi84", 2), two_ports("reg = <0>;", "reg = <1>;", 3))
    bench.is_left("wrong-link-count", "dual-lvds-odd-pixels", "!remote-endpoint =")


def test_display_that_loses_its_channel_is_named(bench: Bench) -> None:
    bench.write("board.dts", '#include "imx6q-tx6q-1110.dts"\n')
    answer = bench.check(panel=TWO, node="/lvds0-panel")
    assert any("/ldb/lvds-channel@1" in remark for remark in answer.review.change.remarks)

    bench.check(panel=ONE, node="/lvds0-panel").says("!two links")
    bench.add('&{/ldb/lvds-channel@1} { status = "disabled"; };')
    bench.check(panel=TWO, node="/lvds0-panel").says("fsl,dual-channel;", "!lvds-channel@1")


def test_board_whose_panel_is_on_the_second_output(bench: Bench) -> None:
    bench.write("board.dts", '#include "imx8mp-phyboard-pollux-rdk.dts"\n')
    answer = bench.check(panel=TWO).finds("wrong-link-count")
    bench.both_files_work(answer, "106000 kHz")
    answer = bench.check(panel=ONE).finds("wrong-link-count")
    bench.both_files_work(answer, "1366x768")
