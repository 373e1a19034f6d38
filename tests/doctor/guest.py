# SPDX-License-Identifier: GPL-2.0
"""Packs panel-doctor and a case's steps for qemu/virt/guest/doctor.c, and judges what it said."""

import functools
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from qemu.machine import OUT, TOP, Result

HEALTHY, FAULT, CANNOT_TELL = 0, 1, 2
VERDICTS = {HEALTHY: "healthy", FAULT: "fault", CANNOT_TELL: "cannot tell"}
building = threading.Lock()


@dataclass
class Run:
    """A run of the doctor. All but the status are regular expressions."""
    status: int
    verdict: str
    shows: Sequence[str] = ()
    hides: Sequence[str] = ()
    command: str = "doctor"

    def fault_in(self, output: str, status: int) -> str:
        last = output.splitlines()[-1] if output else ""
        if status != self.status:
            return f"the exit status is {status}, not {self.status}: {last}"
        if not re.match(rf"verdict( for \S+)?: {VERDICTS[status]}.*({self.verdict})", last):
            return f"the verdict lacks '{self.verdict}': {last}"
        if re.search(r"[^ -~\n]", output):
            return "the output is not plain text"
        wrong = [f"no '{text}'" for text in self.shows if not re.search(text, output, re.M)]
        wrong += [f"'{text}'" for text in self.hides if re.search(text, output, re.M)]
        return f"the output has {', '.join(wrong)}" if wrong else ""


Steps = Sequence[str | Run]


def healthy(*shows: str) -> Run:
    return Run(HEALTHY, "", shows, [r"^(FAULT|waits|DOUBT|UNREAD)"])


def fault(verdict: str, *shows: str) -> Run:
    return Run(FAULT, verdict, shows)


def pack(root: Path) -> bytes:
    names = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
    return subprocess.check_output(["cpio", "--quiet", "-o", "-H", "newc", "-R", "0:0"],
                                   input=names.encode(), cwd=root)


@functools.cache
def doctor_for(cross: str) -> bytes:
    with tempfile.TemporaryDirectory() as root:
        subprocess.run(["make", "-s", "-C", TOP / "doctor", f"OUT={root}", f"CC={cross}gcc",
                        "CFLAGS=-Os -Werror"], check=True, env={"PATH": "/usr/bin:/bin"})
        return pack(Path(root))


@functools.cache
def installed_modules(kernel: str) -> bytes:
    """As make install and depmod leave them."""
    release = (OUT / kernel / "release").read_text().strip()
    with tempfile.TemporaryDirectory() as root:
        modules = Path(root, "lib/modules", release)
        modules.mkdir(parents=True)
        built = (OUT / kernel / "release").resolve().parents[2]
        # Not from root/, which a suite on the host may be packing anew.
        shutil.copy(OUT / kernel / "src/panel-auo-innolux.ko", modules)
        shutil.copy(built / "drivers/gpu/drm/panel/panel-lvds.ko", modules)
        shutil.copy(built / "modules.builtin.modinfo", modules)
        subprocess.run(["/sbin/depmod", "-b", root, release], check=True, capture_output=True)
        return pack(Path(root))


def runs_in(result: Result) -> list[tuple[str, int]]:
    """Without the kernel's own lines on the console."""
    return [(re.sub(r"\[ *\d+\.\d+\] .*\n", "", output), int(status)) for output, status
            in re.findall(r"^@run\n(.*?)^@exit (\d+)", result.console, re.M | re.S)]


def play(kernel: str, steps: Steps, boot: Callable[[Path], Result]) -> Result:
    """boot is given the initramfs. RELEASE in a step stands for the kernel's."""
    release = (OUT / kernel / "release").read_text().strip()
    with building:
        archives = [(OUT / kernel / "initramfs").read_bytes(),
                    doctor_for("aarch64-linux-gnu-" if "-arm64" in kernel else
                               "arm-linux-gnueabihf-"),
                    b"" if "stock" in kernel else installed_modules(kernel)]

    with tempfile.TemporaryDirectory() as root:
        lines = "\n".join(step.command if isinstance(step, Run) else step for step in steps)
        Path(root, "steps").write_text(lines.replace("RELEASE", release))
        initramfs = Path(root, "initramfs")
        initramfs.write_bytes(b"".join([*archives, pack(Path(root))]))
        result = boot(initramfs)

    wanted, runs = [step for step in steps if isinstance(step, Run)], runs_in(result)
    if len(runs) != len(wanted):
        return result.unless(f"the doctor ran {len(runs)} times, not {len(wanted)}")
    faults = (run.fault_in(*said) for run, said in zip(wanted, runs))
    return result.unless(next(filter(None, faults), ""))
