# SPDX-License-Identifier: GPL-2.0
"""Runs the check in the test's own process, and asserts on the names of what it finds.

Keyword arguments are the fields of treecheck.judge.Request. Patterns are regular expressions for
the report as one line, and one that begins with ! must not be in it. Use them for the change's
lines, and for the nodes and figures that a message must name, not for its wording.
"""

import functools
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

import pytest

from tests.treecheck.boards import SMALL_BOARD, datasheet_edid
from treecheck.judge import Request, judge
from treecheck.paths import TOP
from treecheck.reading.compiler import CPP
from treecheck.reading.kernel import PREFIXES
from treecheck.text import printable_lines
from treecheck.writing.report import Report

# With any of these faults, the verdict must say that the panel stays dark.
DARKENING = {"backlight-off", "bad-backlight", "bad-regulator", "device-missing", "driver-missing",
             "dsi-lanes", "host-compatible", "host-conflict", "host-disabled", "host-driver-flaw",
             "host-property", "host-without-panel", "kernel-option-missing", "kernel-too-old",
             "link-missing", "link-one-way", "mode-refused", "no-mode", "no-panel", "pin-busy",
             "pin-out-of-range", "supply-loop", "wrong-cells", "wrong-link-count", "wrong-port"}


@functools.cache
def kernel_folders(kernel: str = "6.12-arm") -> tuple[Path, Path]:
    """The source and the build folder of one of the test kernels."""
    script = '. qemu/kernels/common.sh && use_kernel "$0" && echo "$source_dir\n$build_dir"'
    source, build = subprocess.check_output(["bash", "-c", script, kernel], cwd=TOP,
                                            text=True).splitlines()
    return Path(source), Path(build)


def kernel_source(kernel: str = "6.12-arm") -> Path:
    return kernel_folders(kernel)[0]


def said(text: str, *patterns: str) -> None:
    line = " ".join(text.split())
    for pattern in patterns:
        if bool(re.search(pattern.removeprefix("!"), line)) == pattern.startswith("!"):
            pytest.fail(f"{pattern!r} does not hold of:\n{text}")


class Answer:
    def __init__(self, report: Report) -> None:
        self.report, self.review = report, report.review
        self.verdict = report.verdict()
        self.text = printable_lines("\n".join([*report.lines(), f"\nVerdict: {self.verdict}"]))
        self.faults, self.limits, self.hints = (
            {finding.name for finding in self.review.weighing(weight)}
            for weight in ("fault", "limit", "hint"))
        self.unmended = {fault.name for fault in self.review.faults if not fault.mended}

    def says(self, *patterns: str) -> "Answer":
        said(self.text, *patterns)
        return self

    def finds(self, *names: str) -> "Answer":
        """Findings of any weight. A name that begins with ! must not be among them."""
        found = self.faults | self.limits | self.hints
        for name in names:
            assert (name.removeprefix("!") in found) != name.startswith("!"), self.text
        return self


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        # What the check is given unless a call says otherwise.
        self.tree = folder / "board.dts"
        self.options: dict[str, Any] = {"out": folder}

    def write(self, name: str, content: str | bytes) -> Path:
        file = self.folder / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        return file

    def board(self, *lines: str) -> "Bench":
        """Writes board.dts: the small board, and then these lines."""
        self.tree = self.write("board.dts", "\n".join([SMALL_BOARD, *lines, ""]))
        return self

    def add(self, *lines: str) -> "Bench":
        self.tree.write_text("\n".join([self.tree.read_text(), *lines, ""]))
        return self

    def compile(self, *flags: str) -> Path:
        """Compiles board.dts to board.dtb."""
        subprocess.run(["dtc", "-q", *flags, "-o", "board.dtb", "board.dts"], check=True)
        return self.folder / "board.dtb"

    def mainline(self, path: str, kernel: str = "6.12-arm") -> "Bench":
        """Compiles one of the kernel's boards to board.dtb. path is below arch/, without .dts."""
        source = kernel_source(kernel)
        text = subprocess.check_output([*CPP, f"-I{source / PREFIXES}",
                                        f"{source}/arch/{path}.dts"])
        self.tree = self.folder / "board.dtb"
        subprocess.run(["dtc", "-q", "-@", "-o", self.tree], input=text, check=True)
        return self

    def edid(self, model: str) -> Path:
        return self.write("panel.bin", datasheet_edid(model))

    def headers(self, version: str, *options: str) -> Path:
        """A distribution's, with what the module and the small board need, and these options."""
        self.write("common/Makefile", "VERSION = {}\nPATCHLEVEL = {}\n".format(*version.split(".")))
        usual = ("OF", "DRM", "DRM_PANEL", "I2C", "REGULATOR", "BACKLIGHT_CLASS_DEVICE",
                 "VIDEOMODE_HELPERS", "REGULATOR_FIXED_VOLTAGE", "BACKLIGHT_PWM")
        self.write("headers/.config", "".join(f"CONFIG_{name}=m\n" for name in usual + options))
        return self.write("headers/Makefile", f"include {self.folder}/common/Makefile\n").parent

    def check(self, **options: Any) -> Answer:
        fields: dict[str, Any] = {"tree": self.tree, **self.options, **options}
        return Answer(judge(Request(**fields)))

    def passes(self, *patterns: str, **options: Any) -> Answer:
        answer = self.check(**options)
        assert answer.report.passes and answer.verdict.startswith("no fault found"), answer.text
        return answer.says(*patterns)

    def fails(self, names: str, *patterns: str, **options: Any) -> Answer:
        """With exactly these faults, whose names are separated by spaces."""
        answer = self.check(**options)
        assert answer.faults == set(names.split()) and not answer.report.passes, answer.text
        if DARKENING & {fault.name for fault in answer.report.failing}:
            assert answer.verdict.startswith("the panel stays dark"), answer.text
        return answer.says(*patterns)

    def is_left(self, names: str, *patterns: str, **options: Any) -> Answer:
        """It fails, and the change does not claim to mend that."""
        answer = self.fails(names, *patterns, **options)
        assert answer.unmended and "mend that" not in answer.verdict, answer.text
        return answer

    def is_mended(self, names: str, *patterns: str, **options: Any) -> Answer:
        """It fails, and either of the written files mends that. The tree then has the change."""
        answer = self.fails(names, *patterns, **options)
        assert not answer.unmended and "mend that" in answer.verdict, answer.text
        self.both_files_work(answer, **options)
        return answer

    def both_files_work(self, answer: Answer, *patterns: str, **options: Any) -> Answer:
        """Each written file, put where it says, must leave no fault and nothing more to write."""
        written = Path(answer.report.written.file)
        lines = written.with_suffix(".dtsi").read_text()
        overlay = Path(shutil.copy(written.with_suffix(".dtso"), "change.dtso"))
        theirs = {**self.options, **options}.get("overlays", [])
        if theirs or "cannot delete fsl,dual-channel from" not in overlay.read_text():
            answer = self.passes("!The change:", *patterns,
                                 **{**options, "overlays": [*theirs, overlay]})
        return answer if theirs else self.add(lines).passes("!The change:", *patterns, **options)

    def is_refused(self, *patterns: str, **options: Any) -> str:
        """The input gets a message, which this returns, and no verdict."""
        with pytest.raises(SystemExit) as stop:
            self.check(**options)
        assert isinstance(stop.value.code, str)
        said(stop.value.code, *patterns)
        return stop.value.code
