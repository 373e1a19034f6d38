# SPDX-License-Identifier: GPL-2.0
"""The same as test_new_panel.py, for the SoCs whose LVDS output Linux 6.12's trees lack."""

import pytest

from tests.treecheck.bench import Bench
from tests.treecheck.new_panels import ONE, TWO, Board, compile_tree, gets_a_panel, preprocessed
from tests.treecheck.schemas import complaints

IMX93 = Board("imx93-11x11-evk", "&gpio2", "&tpm3", kernel="newest-arm")
AM62 = Board("k3-am625-sk", "&main_gpio0", "&epwm0", kernel="newest-arm")
# Each of mainline's boards with this SoC has a panel, so this takes it back to the SoC's own tree.
STM32MP25 = Board("stm32mp257f-dk", "&gpioi", "&timer_pwm", kernel="newest-arm", lines="""
    /delete-node/ &panel_lvds; /delete-node/ &panel_lvds_backlight;
    &ltdc { status = "disabled"; /delete-node/ port; };
    &lvds { status = "disabled"; /delete-node/ ports; };
    &timers3 { status = "okay"; timer_pwm: pwm { }; };""")

CASES = [
    (IMX93, ONE, ["clock-frequency = <74250000>", " 519750000>"]),
    (AM62, ONE, ["Host: [^ ]*oldi@0", "!oldi@1", "!companion"]),
    (AM62, TWO, ["ti,companion-oldi", "ti,secondary-oldi;", "endpoint@1"]),
    (STM32MP25, ONE, ['data-mapping = "jeida-24"', "host-sends-video-first;"]),
    (STM32MP25, TWO, ["port@2", "dual-lvds-even-pixels"]),
]


@pytest.mark.parametrize("board, model, patterns", CASES,
                         ids=[f"{board.name}-{model}" for board, model, _ in CASES])
def test_board_gets_a_panel(bench: Bench, board: Board, model: str, patterns: list[str]) -> None:
    gets_a_panel(bench, board, *patterns, panel=model)


def test_am62s_second_transmitter_needs_its_flag_only_if_it_names_the_first(bench: Bench) -> None:
    """Mainline's overlay for the phyBOARD-Lyra names no companion in the second."""
    gets_a_panel(bench, AM62, panel=TWO)
    lines = (bench.folder / "board-panel.dtsi").read_text()

    def without(label: str, name: str) -> Bench:
        bench.tree = compile_tree(f"{preprocessed(AM62.name, AM62.kernel)}{lines}"
                                  f"&{label} {{ /delete-property/ {name}; }};", bench.tree, "-@")
        return bench

    without("oldi1", "ti,companion-oldi").passes("!The change:")
    without("oldi1", "ti,secondary-oldi").fails("wrong-link-count", "ti,secondary-oldi;")
    without("oldi0", "ti,companion-oldi").fails("wrong-link-count", "ti,companion-oldi =")


@pytest.mark.parametrize("before, after", [(ONE, TWO), (TWO, ONE)])
def test_am62_changes_between_one_link_and_two(bench: Bench, before: str, after: str) -> None:
    gets_a_panel(bench, AM62, panel=before)
    first = (bench.folder / "board-panel.dtsi").read_text()
    bench.tree, bench.options["out"] = bench.folder / "built.dtb", bench.folder / "again"
    assert not bench.check(panel=after).finds("wrong-link-count").unmended
    second = (bench.folder / "again/built-panel.dtsi").read_text()
    changed = compile_tree(preprocessed(AM62.name, AM62.kernel) + first + second,
                           bench.folder / "changed.dtb", "-@")
    assert not complaints(changed, bench.tree, AM62.kernel)
    bench.passes("!The change:", tree=changed)
