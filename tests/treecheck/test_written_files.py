# SPDX-License-Identifier: GPL-2.0
"""The files that the check writes: they compile and apply, and never replace the user's work."""

import re
import subprocess
from pathlib import Path

import pytest

from tests.treecheck.bench import Answer, Bench, said
from tests.treecheck.boards import NAMED, OFF, VESA, at, fixed, host, unknown, volts

DTSI, DTSO = Path("board-panel.dtsi"), Path("board-panel.dtso")
MODEL = "auo,b156xw02-v7"


def contents() -> dict[Path, bytes]:
    return {file: file.read_bytes() for file in Path().glob("*-panel*")}


def apply_overlay(answer: Answer) -> Path:
    """To board.dtb, after compiling it with the command that the check has printed."""
    subprocess.run(re.findall(r"^ +(cpp .*)", answer.text, re.M)[0], shell=True, check=True)
    subprocess.run(["fdtoverlay", "-i", "board.dtb", "-o", "new.dtb", "board-panel.dtbo"],
                   check=True)
    return Path("new.dtb")


def fdtget(tree: Path, *places: str) -> list[str]:
    return subprocess.check_output(["fdtget", tree, *places], text=True).split()


def test_users_pins_survive_each_later_check(bench: Bench) -> None:
    bench.board("/delete-node/ &panel; /delete-node/ &out;", host("fsl,imx8mp-ldb"))
    bench.fails("no-panel", panel=MODEL)
    pins = {"VDD_GPIO": "&pins 1", "LED_ENABLE_GPIO": "&pins 2", "PWM_CONTROLLER": "&timer",
            "PWM_NUMBER": "0"}
    for file in DTSI, DTSO:
        file.write_text("".join(f"#define {name} {pin}\n" for name, pin in pins.items())
                        + file.read_text())
    edited = contents()

    for _ in range(2):
        bench.fails("no-panel", "board-panel.dtsi is kept", "Use board-panel-2.dtsi", panel=MODEL)
    bench.add('#include "board-panel.dtsi"')
    subprocess.run("cpp -undef -x assembler-with-cpp board.dts | dtc -q -@ -o board.dtb",
                   shell=True, check=True)
    bench.passes("!The change:", tree=Path("board.dtb"))
    assert edited.items() <= contents().items()


@pytest.mark.parametrize("file", [DTSI, DTSO])
def test_edited_file_is_kept(bench: Bench, file: Path) -> None:
    bench.board(NAMED).passes("Use board-panel.dtsi")
    file.write_text(file.read_text().replace("<510000>", "<600000>"))
    edited = contents()
    bench.passes(f"{file} is kept", "Use board-panel-2.dtsi")
    assert edited.items() < contents().items()


@pytest.mark.parametrize("text", ["", "/* mine */\n", "&panel { };\n"])
def test_file_that_the_check_did_not_write_is_kept(bench: Bench, text: str) -> None:
    DTSO.write_text(text)
    bench.board(NAMED).passes("Use board-panel-2.dtsi")
    assert DTSO.read_text() == text and not DTSI.exists()


def test_link_and_folder_are_kept(bench: Bench) -> None:
    DTSI.symlink_to("not-yet-written")
    Path("board-panel-2.dtso").mkdir()
    bench.board(NAMED).passes("Use board-panel-3.dtsi")
    assert DTSI.is_symlink() and not DTSI.exists()


def test_unedited_change_is_replaced_by_the_next(bench: Bench) -> None:
    bench.board(unknown(VESA)).passes()
    for model in "auo,b156xtn03-2", MODEL, MODEL:
        bench.passes("Use board-panel.dtsi", "!is kept", panel=model)
        assert model in DTSI.read_text() and model in DTSO.read_text()
    assert set(contents()) == {DTSI, DTSO}


@pytest.mark.parametrize("lines", [
    at("light", "pwms = <&timer 1 40000 0>;"),
    # The overlay then labels a node of the board, which has no phandle.
    at("/", fixed("leds", volts(12))) + at("light", "power-supply = <&leds>;")])
def test_change_for_another_model_is_no_part_of_the_same_tree(bench: Bench, lines: str) -> None:
    for tree in bench.board(unknown(VESA), lines).tree, bench.compile():
        for model in MODEL, "", MODEL:
            bench.check(tree=tree, panel=model).says("Use board-panel.dtsi", "!is kept")
    assert set(contents()) == {DTSI, DTSO}


@pytest.mark.parametrize("is_compiled", [False, True])
def test_name_is_free_where_the_user_copies_the_file(bench: Bench, is_compiled: bool) -> None:
    DTSI.write_text(NAMED)
    bench.board('/include/ "board-panel.dtsi"')
    bench.passes("board-panel.dtsi is kept", "Use out/board-panel-2.dtsi", out=Path("out"),
                 tree=bench.compile() if is_compiled else bench.tree)


def test_name_is_not_that_of_the_users_overlay(bench: Bench) -> None:
    overlay = bench.write("mine/board-panel.dtso", "/dts-v1/; /plugin/;" + NAMED)
    bench.board().passes("Use board-panel-2.dtso", overlays=[overlay])


def test_empty_file_that_the_tree_includes_is_replaced(bench: Bench) -> None:
    bench.board(NAMED, at("rail", "off-on-delay-us = <2000000>;")).passes("!The change:")
    bench.board(NAMED, '#include "board-panel.dtsi"').passes("Use board-panel.dtsi")


def test_empty_change_replaces_nothing(bench: Bench) -> None:
    bench.board(NAMED).passes("off-on-delay-us")
    first = contents()
    bench.add(DTSI.read_text()).passes("!The change:", "!earlier check")
    bench.board(NAMED).passes("!The change:", "!earlier check", overlays=[DTSO])
    bench.board(NAMED, at("rail", "off-on-delay-us = <2000000>;"))
    bench.passes("!The change:", "board-panel.dtsi is left from an earlier check")
    assert contents() == first


def test_empty_change_is_written_only_to_a_folder_that_was_named(bench: Bench) -> None:
    bench.board(NAMED, at("rail", "off-on-delay-us = <2000000>;")).passes(out=None)
    assert not contents()
    bench.passes()
    assert "Nothing needs to change" in DTSI.read_text()
    bench.board(NAMED).passes("Use board-panel.dtsi")


def test_change_that_is_in_use_is_kept(bench: Bench) -> None:
    bench.board(NAMED).passes("off-on-delay-us")
    first, lines = contents(), DTSI.read_text()
    bench.passes("!The change:", overlays=[DTSO])
    bench.add('#include "board-panel.dtsi"', host("fsl,imx8mp-ldb"))
    bench.passes("Use board-panel-2.dtsi", "!off-on-delay-us")
    bench.board(NAMED, lines, host("fsl,imx8mp-ldb"))
    bench.passes("Use board-panel-2.dtsi", "!off-on-delay-us", tree=bench.compile())
    assert first.items() < contents().items()


def test_deletion_that_a_compiled_tree_has_is_kept(bench: Bench) -> None:
    ldb = host("fsl,imx6q-ldb", 4, "fsl,dual-channel;")
    bench.board(NAMED, ldb, at("panel", "host-start-delay-ms = <0>;"),
                at("rail", "off-on-delay-us = <510000>;")).fails("wrong-link-count", "!= <")
    bench.add(DTSI.read_text(), at("timer", OFF))
    bench.fails("supplier-disabled", "Use board-panel-2.dtsi", tree=bench.compile())


def test_folder_that_cannot_be_written_is_refused(bench: Bench) -> None:
    bench.board(NAMED).is_refused("Cannot write .*--out=", out=bench.write("file", "") / "out")


def test_overlay_follows_the_users(bench: Bench) -> None:
    bench.board(at("/", fixed("leds", "gpio = <&pins 8 0>; enable-active-high;", volts(12))),
                at("light", "power-supply = <&leds>;"), at("panel", OFF))
    bench.options["overlays"] = [bench.write("users.dtso", "/dts-v1/; /plugin/;" + at(
        "panel", 'compatible = "tianma,tm070jvhg33"; status = "okay";'))]
    answer = bench.passes("Use board-panel.dtso: it is an overlay, to apply after users.dtso",
                          "vled-supply = <&leds>", "Verdict.*once board-panel.dtso is applied")
    bench.both_files_work(answer, "as lvds-edid-panel", "1280x800.*vesa-24, 150 x 94 mm",
                          "!reverse order")


def test_overlay_replaces_a_node_that_it_cannot_delete_from(bench: Bench) -> None:
    bench.board(unknown(VESA + 'label = "lid"; enable-gpios = <&pins 3 1>;'),
                at("/", "touch { panel = <&panel>; };")).compile("-@")
    answer = bench.passes("/delete-node/ panel-timing", "Use board-panel.dtsi", panel=MODEL)
    assert answer.report.written.compile_command in DTSO.read_text()
    new = apply_overlay(answer)
    bench.passes("^/lvds-panel, as auo", "1366x768.*jeida-18", "!The change:", tree=new)
    pins, panel = fdtget(new, "/pins", "phandle", "/lvds-panel", "phandle")
    assert fdtget(new, "/screen", "status", "/lvds-panel", "label", "/lvds-panel", "enable-gpios",
                  "/touch", "panel") == ["disabled", "lid", pins, "3", "1", panel]


def test_overlay_for_a_tree_without_labels(bench: Bench) -> None:
    bench.board(NAMED, at("out", "/delete-property/ remote-endpoint;"),
                at("light", "pwms = <&timer 1 500000>;"))
    answer = bench.fails("link-one-way wrong-cells", tree=bench.compile())
    said(DTSO.read_text().replace("*", ""), "fits only this very")
    bench.passes("!The change:", tree=apply_overlay(answer))


def test_overlay_says_what_it_cannot_do(bench: Bench) -> None:
    bench.board(NAMED, host("fsl,imx6q-ldb", 4, "fsl,dual-channel;"))
    bench.fails("wrong-link-count", "is an overlay that cannot delete what it should")
    assert "cannot delete fsl,dual-channel from /transmitter" in DTSO.read_text()


@pytest.mark.parametrize("name", ["a; planted", "#include-x", "a*/planted", "a;}; b {c}"])
def test_propertys_name_never_becomes_a_statement(bench: Bench, name: str) -> None:
    blob = bench.board(unknown(VESA + "xxxxxxxxxx;")).compile("-@")
    blob.write_bytes(blob.read_bytes().replace(b"xxxxxxxxxx", name.encode()))
    new = apply_overlay(bench.passes(tree=blob, panel=MODEL))
    assert "No source can name" in DTSO.read_text()
    assert set(fdtget(new, "-p", "/lvds-panel")) == {"compatible", "power-supply", "backlight"}


def test_nodes_name_never_becomes_a_statement(bench: Bench) -> None:
    blob = bench.board(NAMED).compile("-@")
    blob.write_bytes(blob.read_bytes().replace(b"lcd-3v3", b"}{a;};/"))
    bench.passes("No source can name", tree=blob)
    for file in DTSI, DTSO:
        assert "&{/??a???/} {" in file.read_text()


def test_escapes_are_shown_as_text(bench: Bench) -> None:
    blob = bench.board(NAMED, at("host", r'compatible = "acme,\x1b[2J\n*/lvds";'),
                       at("timer", r'status = "\x1b]0;\x9b";')).compile()
    tree = bench.write("\x1b.dtb", blob.read_bytes().replace(b"lcd-3v3", b"lcd\x1b[1m"))
    answer = bench.fails("supplier-disabled", r"acme,\\x1b\[2J\\x0a", r"\\x1b\]0;\\x9b",
                         r"No source can name /lcd\\x1b", tree=tree)
    assert len(contents()) == 2
    assert not re.search(b"[\x1b\x9b]", b"".join([answer.text.encode(), *contents().values()]))
