# SPDX-License-Identifier: GPL-2.0
"""panel-check's arguments and exit status, and the few things that only make check-tree does."""

import os
import re
import shlex
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from tests.treecheck.bench import Bench, kernel_source, said
from tests.treecheck.boards import NAMED, OFF, VESA, at, host, two_ports, unknown
from treecheck.main import main, parser
from treecheck.paths import TOP

PANEL_CHECK = TOP / "treecheck/panel-check"
Capture = pytest.CaptureFixture[str]


def run(*command: str | Path, **variables: str) -> tuple[int, str]:
    environment = {name: os.environ[name] for name in ("PATH", "HOME", "CACHE", "XDG_CACHE_HOME")
                   if name in os.environ}
    ran = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                         env={**environment, **variables})
    assert "Traceback" not in ran.stdout
    return ran.returncode, ran.stdout


def make(bench: Bench, *arguments: str, **variables: str) -> tuple[int, str]:
    return run("make", "-s", "-C", TOP, "check-tree", f"OUT={bench.folder}", f"DTB={bench.tree}",
               *arguments, **variables)


def overlays(bench: Bench) -> list[str]:
    """The tree passes only with both, in this order."""
    return [str(bench.write(f"{name}.dtso", f"/dts-v1/; /plugin/; {lines}")) for name, lines
            in (("a", NAMED + at("timer", OFF)), ("b", at("timer", 'status = "okay";')))]


def test_exit_status_tells_a_fault_from_no_verdict(bench: Bench, capsys: Capture) -> None:
    first, second = overlays(bench.board())
    assert main(["board.dts", first, second]) == 0
    assert capsys.readouterr().out.splitlines()[-1].startswith("Verdict: no fault found")
    assert Path("board-panel.dtso").is_file()
    assert main(["--dtb=board.dts", "--overlay", second, "--overlay", first]) == 1
    assert capsys.readouterr().out.endswith(" [supplier-disabled]\n")
    assert main(["board.dts", "--accept=no-mode,supplier-disabled", first]) == 0
    said(capsys.readouterr().out, "!make check-tree", "!make demo", "![A-Z]{3}=")
    assert main(["none.dts"]) == 2
    assert "Verdict" not in capsys.readouterr().out


@pytest.mark.parametrize("arguments, named", [
    ("", "panel-check board.dtb"), ("board.dts --pannel=x", "--pannel"),
    ("board.dts --node=a --node=b", "--node=a and --node=b"), ("board.dts --links=3", "--links=3"),
    ("board.dts a.dtso --overlay=b.dtso", "order"), ("board.dts --accept=all", "--accept=all"),
    ("board.dts --panel=auo,b156xw02-v7 --links=2", "--links=2 contradicts"),
    ("board.dts --edid=", "--edid= has no value"), ("board.dts ''", "is empty"),
    ("board.dts edid=a.bin", "Write --edid=a.bin"),
    ("board.dts PANEL=auo,b156xw02-v7", "Write --panel=auo,b156xw02-v7")])
def test_wrong_argument_is_named(bench: Bench, capsys: Capture, arguments: str, named: str) -> None:
    bench.board(NAMED)
    assert main(shlex.split(arguments)) == 2
    assert named in capsys.readouterr().err


def test_links_is_not_ignored_in_silence(bench: Bench) -> None:
    bench.board(unknown(VESA)).passes("--links=2 is not used", links=2)
    bench.add(two_ports()).passes("!--links", links=2)


def test_help_and_manual_page_have_each_option(capsys: Capture) -> None:
    assert main(["--help"]) == 0
    options = set(re.findall(r"--[a-z]+", capsys.readouterr().out))
    assert {f"--{name}" for name in vars(parser().parse_args([]))
            if name not in ("files", "boot") and "make" not in name} < options
    page = PANEL_CHECK.with_suffix(".1").read_text().replace("\\-", "-")
    assert set(re.findall(r"^\.BI? (--[a-z]+)", page, re.M)) == options
    assert main(["--version"]) == 0
    version = capsys.readouterr().out.removeprefix("panel-check ").strip()
    assert f'"{version}"' in (TOP / "drivers/version.h").read_text()


def test_small_tree_needs_little_memory(bench: Bench) -> None:
    bench.board(NAMED).passes()
    limited = ["sh", "-c", 'ulimit -v 250000 && exec "$0" "$1"', str(PANEL_CHECK)]
    assert run(*limited, "board.dts")[0] == 0
    status, text = run(*limited, "/dev/zero")
    assert status == 2 and text.count("\n") == 1


def test_interrupt_gets_one_line(bench: Bench) -> None:
    os.mkfifo("slow.dtb")
    with subprocess.Popen(["env", "--default-signal=INT", PANEL_CHECK, "slow.dtb"],
                          stderr=subprocess.PIPE, text=True) as check:
        # This returns once the check has opened the tree, and is waiting for its content.
        with open("slow.dtb", "wb"):
            check.send_signal(signal.SIGINT)
            assert check.communicate()[1] == "Interrupted\n"
    assert check.returncode == 130


def test_needs_neither_qemu_nor_a_kernel(bench: Bench) -> None:
    for folder in "treecheck", "drivers":
        shutil.copytree(TOP / folder, f"copy/{folder}", ignore=shutil.ignore_patterns("boot"))

    def check(*options: str) -> tuple[int, str]:
        return run("copy/treecheck/panel-check", "board.dts", *options,
                   CACHE=str(bench.folder / "cache"))

    bench.board(unknown(VESA), at("panel", 'compatible = "acme,xga", "panel-lvds";'))
    said(check()[1], "1024x768.*no fault found")
    bench.board(at("panel", 'compatible = "auo,g121ean01";'))
    said(check("--panel=auo,b156xw02-v7")[1], "1366x768.*no fault found")
    said(check(f"--kdir={kernel_source()}")[1], "1280x800.*no fault found", "!Taken from")
    said(check()[1], "no kernel's source can be fetched here.*--kdir=", "!Verdict")
    assert not list(bench.folder.glob("cache/linux-source*"))


def test_make_passes_its_variables_on(bench: Bench) -> None:
    first, second = overlays(bench.board(host("fsl,imx8mp-ldb")))
    headers = bench.headers("6.12", "DRM_FSL_LDB")
    status, text = make(bench, f"OVERLAY={second} {first}", "NODE=&{/screen}", "ARCH=arm",
                        "ACCEPT=supplier-disabled", "LINKS=2", f"EDID={bench.edid('B156XW02_V7')}",
                        KERNEL_SRC=str(headers))
    assert status == 0, text
    said(text, "does not use ARCH=", r"\(PANEL= chooses", "!--[a-z]", "Kernel: Linux 6.12",
         "LINKS=2 is not used", r"Verdict.*\[supplier-disabled\]")
    status, text = make(bench, f"OVERLAY={first}", f"KDIR={headers}", "PANEL=auo,b156xtn03-2")
    assert status
    said(text, "as auo,b156xtn03-2", "Kernel: Linux 6.12", r"Verdict.*\[supplier-disabled\]")


@pytest.mark.parametrize("argument, named", [
    ("README.md", "README.md for a target"), ("overlay=a.dtso", "overlay=. Write OVERLAY="),
    ("OVERLAYS=a.dtso", "OVERLAYS=. Write OVERLAY="), ("panel=x", "panel=. Write PANEL=")])
def test_make_refuses_what_it_would_ignore(bench: Bench, argument: str, named: str) -> None:
    status, text = make(bench.board(NAMED), argument)
    assert status and named in text and "Verdict" not in text


def test_make_only_names_the_variables_of_a_makefile_that_calls_it(bench: Bench) -> None:
    status, text = make(bench.board(NAMED), "DTBS=all", "CCACHE=ccache", "KERNEL_SRC=/none",
                        f"KDIR={bench.headers('6.12')}")
    assert status == 0, text
    said(text, "not use DTBS=", "not use CCACHE=", "not use KERNEL_SRC=")


def test_tilde_is_the_home_folder(bench: Bench) -> None:
    cache = os.environ.get("XDG_CACHE_HOME", str(Path.home() / ".cache"))
    assert make(bench.board(NAMED), "OUT=~/x", HOME=str(bench.folder), XDG_CACHE_HOME=cache)[0] == 0
    assert Path("x/board-panel.dtsi").is_file() and not (TOP / "~").exists()


def test_make_takes_any_name(bench: Bench) -> None:
    board = bench.board(NAMED).tree
    for name in "o'brien", "a$b", '$(error no) "x" `y`, #1', "two\nlines":
        bench.tree = bench.write(f"{name}.dts", board.read_text())
        assert make(bench)[0] == 0
        assert Path(f"{name}-panel.dtso").is_file()
    assert make(bench, "DTB=$(OUT)/board.dts")[0] == 0
    board.rename("c.dts")
    assert "c$d.dts: No such file" in make(bench, f"DTB={bench.folder}/c$d.dts")[1]
