# SPDX-License-Identifier: GPL-2.0
"""The verdict follows from the findings' names and weights."""

import re

from tests.treecheck.bench import Bench
from tests.treecheck.boards import NAMED, OFF, at, host
from treecheck.paths import TOP
from treecheck.reading.findings import weights


def sources() -> str:
    return "".join(file.read_text() for file in TOP.glob("treecheck/**/*.py"))


def test_every_name_that_a_check_raises_is_listed() -> None:
    calls = r"review\.(?:add|fault|doubt|mended_in_node)|Finding"
    names = re.findall(rf'(?:{calls})\(\s*"(.*?)"', sources())
    assert len(names) > 20
    assert not set(names) - set(weights())


def test_fault_fails_and_ends_in_its_name(bench: Bench) -> None:
    answer = bench.board(NAMED, at("timer", OFF)).is_mended("supplier-disabled")
    assert re.search(r"^- .*/timer.* \[supplier-disabled\]$", answer.text, re.M)
    assert answer.verdict.endswith(" [supplier-disabled]")


def test_limit_passes_and_is_named_in_the_verdict(bench: Bench) -> None:
    assert "[" not in bench.board(NAMED).passes("!Limits:").verdict
    answer = bench.add(at("rail", "/delete-property/ gpio;")).passes()
    assert answer.limits == {"no-vdd-switch"} and "[no-vdd-switch]" in answer.verdict
    assert re.search(r"^Limits:\n- .* \[no-vdd-switch\]$", answer.text, re.M)


def test_hint_passes_and_ends_in_its_name(bench: Bench) -> None:
    answer = bench.board(NAMED, at("rail", "gpio = <&pins 7 1>;")).passes()
    assert re.search(r"^- /lcd-3v3.* \[rail-polarity\]$", answer.text, re.M)


def test_doubt_is_never_a_fault() -> None:
    doubts = re.findall(r'review\.doubt\(\s*"(.*?)"', sources())
    assert len(doubts) > 10
    assert not [name for name in doubts if weights()[name] != "hint"]


def test_accepted_fault_is_shown_and_passes(bench: Bench) -> None:
    bench.board(NAMED, at("timer", OFF))
    bench.passes(r"Faults: .*\[supplier-disabled\] Verdict.*\[supplier-disabled\]",
                 accept=["supplier-disabled"])
    bench.add(at("panel", OFF))
    answer = bench.fails("panel-disabled supplier-disabled", accept=["panel-disabled"])
    assert answer.verdict.endswith(" [supplier-disabled]")
    bench.is_refused("--accept=disabled ", accept=["panel-disabled", "disabled"])


def test_verdict_claims_only_what_was_checked(bench: Bench) -> None:
    bench.board(NAMED, host("ti,sn65dsi83", 2)).passes(
        "!lights", "Not checked: - The wiring", "The pixel clock that SN65DSI83 really makes",
        "The kernel, which must be Linux 6.1 or later", "Verdict.*run panel-doctor on the board")
