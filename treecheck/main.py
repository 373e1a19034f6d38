# SPDX-License-Identifier: GPL-2.0
"""The panel-check command. make check-tree runs it too: see targets.mk."""

import argparse
import difflib
import os
import re
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from treecheck import spelling
from treecheck.judge import Request, judge
from treecheck.paths import TOP
from treecheck.reading.panel import Panel
from treecheck.spelling import option
from treecheck.text import printable_lines
from treecheck.writing.report import Report, say

# The exit statuses, which are also panel-doctor's.
PASSED, FAILED, NO_VERDICT = 0, 1, 2
INTERRUPTED = 130
# make's variables: those that stand for an option, and those that the check uses otherwise.
OPTION_VARIABLES = ("DTB", "OVERLAY", "NODE", "PANEL", "EDID", "LINKS", "KDIR", "OUT", "ACCEPT")
OTHER_VARIABLES = ("KERNEL_SRC", "CACHE", "TIMEOUT")


def version() -> str:
    header = (TOP / "drivers/version.h").read_text(encoding="utf-8")
    return str(re.findall(r'PAI_VERSION\s+"(.*)"', header)[0])


def parser() -> argparse.ArgumentParser:
    made = argparse.ArgumentParser(
        "panel-check", "%(prog)s [OPTION...] TREE [OVERLAY...]", allow_abbrev=False,
        description="Says whether a board's device tree will light its LVDS panel with the "
                    "panel-auo-innolux driver, and writes the change that the tree needs.",
        epilog="The exit status is 0 if the tree passes, 1 if it has a fault, and 2 if it cannot "
               "be judged. See panel-check(1).")
    made.add_argument("files", nargs="*", metavar="TREE [OVERLAY...]",
                      help="a .dts, a .dtb or a copy of /proc/device-tree; then your overlays, in "
                           "their order")
    for name, value, meaning in (
            ("dtb", "TREE", "another way to give the tree"),
            ("overlay", "FILE", "another way to give an overlay"),
            ("node", "PATH", "the path or label of the panel, or of the output for a new panel"),
            ("panel", "COMPATIBLE", "the model that is to be fitted"),
            ("edid", "FILE", "an unknown panel's EDID, in binary or as a hex dump"),
            ("links", "N", "how many LVDS links a new, unknown panel has: 1 or 2"),
            ("kdir", "FOLDER", "the source, build folder or headers of the board's kernel"),
            ("out", "FOLDER", "where to write the change, in place of the current folder"),
            ("accept", "NAME,...", "show the faults with these names, but pass the tree")):
        made.add_argument(f"--{name}", action="append", default=[], metavar=value, help=meaning)
    made.add_argument("--version", action="version", version=f"%(prog)s {version()}")
    # For targets.mk.
    made.add_argument("--from-make", action="store_true", help=argparse.SUPPRESS)
    made.add_argument("--make-variables", default="", help=argparse.SUPPRESS)
    made.add_argument("--make-goals", default="", help=argparse.SUPPRESS)
    made.add_argument("--boot", action="store_true", help=argparse.SUPPRESS)
    return made


def path(typed: str) -> Path:
    """A shell leaves the ~ of --out=~/x alone, and sh that of OUT=~/x too."""
    return Path(os.path.expanduser(typed))


def check_makes_arguments(variables: list[str], goals: list[str]) -> None:
    """make itself says nothing of a misspelt variable, or of a goal that is an existing file."""
    for goal in goals:
        if "." in goal or "/" in goal:
            sys.exit(f"make takes {goal} for a target. If it is the tree, give it as DTB={goal}. "
                     "For several overlays, use quotes: OVERLAY='a.dtso b.dtso'")
    if "KDIR" in variables and "KERNEL_SRC" in variables:
        print("The check does not use KERNEL_SRC=, since KDIR= is given", file=sys.stderr)
    unset = [name for name in OPTION_VARIABLES if name not in variables]
    for name in sorted({*variables} - {*OPTION_VARIABLES, *OTHER_VARIABLES}):
        if meant := difflib.get_close_matches(name.upper(), unset, 1, 0.8):
            sys.exit(f"The check has no variable {name}=. Write {meant[0]}=")
        # It may be meant for another goal, or come from the Makefile that has called ours.
        print(printable_lines(f"The check does not use {name}="), file=sys.stderr)


def request_of(typed: argparse.Namespace) -> Request:
    def given(name: str) -> list[str]:
        """make passes an empty value for a variable that is not set."""
        values = getattr(typed, name)
        if "" in values and not typed.from_make and name != "accept":
            sys.exit(f"{option(name)} has no value. Give one, or leave the option out")
        return [value for value in values if value]

    def single(name: str) -> str:
        first, *others = dict.fromkeys(given(name) or [""])
        if others:
            sys.exit(f"{option(name, first)} and {option(name, others[0])} are both given. Leave "
                     "one of them out")
        return first

    overlays = given("overlay")
    if typed.from_make and overlays and not path(overlays[0]).exists():
        overlays = overlays[0].split()
    files = [*filter(None, [single("dtb")]), *typed.files]
    if "" in files:
        sys.exit("An argument is empty, where the name of a tree or an overlay should be")
    if not files:
        sys.exit("The check needs a board's tree: " + (
            "add DTB=board.dtb" if typed.from_make else "run panel-check board.dtb, or see --help"))
    for name, _, value in (file.partition("=") for file in files if not path(file).exists()):
        if value and name.upper() in OPTION_VARIABLES:
            sys.exit(f"{name}={value} is no file. Write {option(name.lower(), value)}")
    if overlays and files[1:]:
        sys.exit("The overlays' order is not clear. Give all of them after the tree, or all of "
                 f"them as {option('overlay')}")
    if single("links") not in ("", "1", "2"):
        sys.exit(f"{option('links', single('links'))} is not possible: a panel has 1 link or 2")

    edid, kdir, out = (path(single(name)) if single(name) else None
                       for name in ("edid", "kdir", "out"))
    return Request(
        path(files[0]), [path(name) for name in files[1:] + overlays], single("node"),
        single("panel"), edid, kdir, int(single("links") or 0),
        re.findall(r"[^,\s]+", ",".join(given("accept"))), out, typed.boot)


def boot(report: Report, unchanged: Panel) -> None:
    say([f"\nBefore the boot: {report.verdict()}"])
    if subprocess.run([TOP / "scripts/install-packages.sh", "boards"]).returncode:
        sys.exit(NO_VERDICT)
    # Only now may what this imports be installed.
    from treecheck.boot import demo
    demo.boot(report.review, unchanged)


def run(request: Request) -> int:
    report = judge(request)
    say(report.lines())
    if report.unchanged:
        boot(report, report.unchanged)
    say([f"\nVerdict: {report.verdict()}"])
    return PASSED if report.passes else FAILED


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit status."""
    try:
        typed = parser().parse_intermixed_args(arguments)
        with spelling.for_make(typed.from_make):
            check_makes_arguments(typed.make_variables.split(), typed.make_goals.split())
            return run(request_of(typed))
    except SystemExit as stop:
        if not isinstance(stop.code, str):
            return NO_VERDICT if stop.code else PASSED
        why = stop.code
    except KeyboardInterrupt:
        print("Interrupted", file=sys.stderr)
        return INTERRUPTED
    except RecursionError:
        why = "The tree's suppliers or ports form a chain of hundreds of nodes, as no board's do"
    except MemoryError:
        why = "The check has run out of memory. Give it the tree itself, and not a large image"
    except BrokenPipeError:
        os._exit(NO_VERDICT)
    except OSError as error:
        why = f"{error.filename or 'The check failed'}: {error.strerror}"
    print(printable_lines(why), file=sys.stderr)
    return NO_VERDICT
