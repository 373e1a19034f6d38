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

from qemu.machine import KERNEL_LINE, OUT, TOP, Result

HEALTHY, FAULT, CANNOT_TELL = 0, 1, 2
VERDICTS = {HEALTHY: "healthy", FAULT: "fault", CANNOT_TELL: "cannot tell"}
building = threading.Lock()
FINDING_LIST = (TOP / "drivers/board/finding-list.h").read_text()
WEIGHTS = dict(re.findall(r'^\w+_FINDING\(\w+, "(.*)", (\w+)\)', FINDING_LIST, re.M))
# The weight of the name that must end a line with each of these labels.
LABELS = {"FAULT": "FAULT", "waits": "FAULT", "accept": "FAULT", "limit": "LIMIT"}
# Past the deferred-probe timeout, and the regulator core's dropping of unclaimed rails.
MUCH_LATER = "sleep 35000"


@dataclass
class Run:
    """A run of the doctor. Its verdict must have this status, finding and facts.

    facts, shows and hides are regular expressions; the last two are for the whole output.
    """
    status: int
    finding: str = ""
    facts: str = ""
    shows: Sequence[str] = ()
    hides: Sequence[str] = ()
    command: str = "doctor"

    def fault_in(self, output: str, status: int) -> str:
        last = output.splitlines()[-1] if output else ""
        if status != self.status:
            return f"the exit status is {status}, not {self.status}: {last}"
        if not re.match(rf"verdict( for \S+)?: {VERDICTS[status]}.*({self.facts})", last):
            return f"the verdict lacks '{self.facts}': {last}"
        if self.finding and re.findall(r"\[([a-z-]+)\](?=[ ;]|$)", re.sub(r'".*?"', "", last)
                                       )[:1] != [self.finding]:
            return f"the verdict does not name {self.finding} first: {last}"
        if re.search(r"[^ -~\n]", output):
            return "the output is not plain text"
        for label, text in re.findall(rf"^({'|'.join(LABELS)}) (.*)", output, re.M):
            if WEIGHTS.get(text.rpartition(" [")[2][:-1]) != LABELS[label]:
                return f"this does not end in the name of a {LABELS[label].lower()}: {text}"
        for name in re.findall(r"^note .* hint: .* \[(.*)\]$", output, re.M):
            if WEIGHTS.get(name) != "HINT":
                return f"{name} is shown as a hint"
        wrong = [f"no '{text}'" for text in self.shows if not re.search(text, output, re.M)]
        wrong += [f"'{text}'" for text in self.hides if re.search(text, output, re.M)]
        return f"the output has {', '.join(wrong)}" if wrong else ""


Steps = Sequence[str | Run]


def healthy(*shows: str, command: str = "doctor") -> Run:
    return Run(HEALTHY, "", "", shows, [r"^(FAULT|waits|DOUBT|UNREAD)"], command)


def fault(finding: str, facts: str = "", *shows: str) -> Run:
    return Run(FAULT, finding, facts, shows)


def doubt(finding: str, facts: str = "", *shows: str) -> Run:
    return Run(CANNOT_TELL, finding, facts, shows)


def line(label: str, finding: str, facts: str = "") -> str:
    """A pattern for a line of the output. A hint is a note whose text begins "hint: "."""
    start = "note(?=.* hint: )" if label == "hint" else label
    return rf"^{start} .*{facts}.* \[{finding}\]$"


def asked_again_later(steps: Steps) -> Steps:
    """A broken board must get the same answer once the kernel has stopped waiting for drivers."""
    for at, step in enumerate(steps):
        if isinstance(step, Run) and step.status != HEALTHY:
            return [*steps[:at + 1], MUCH_LATER, *steps[at:]]
    return steps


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
    """An archive of /lib/modules, as make install and depmod leave it."""
    release = (OUT / kernel / "release").read_text().strip()
    with tempfile.TemporaryDirectory() as root:
        modules = Path(root, "lib/modules", release)
        modules.mkdir(parents=True)
        built = (OUT / kernel / "release").resolve().parents[2]
        # The module is not taken from root/, which another suite may be packing anew.
        shutil.copy(OUT / kernel / "src/panel-auo-innolux.ko", modules)
        shutil.copy(built / "drivers/gpu/drm/panel/panel-lvds.ko", modules)
        shutil.copy(built / "modules.builtin.modinfo", modules)
        subprocess.run(["/sbin/depmod", "-b", root, release], check=True, capture_output=True)
        return pack(Path(root))


def runs_in(result: Result) -> list[tuple[str, int]]:
    """Each run's output and exit status, without the kernel's own lines on the console."""
    return [(KERNEL_LINE.sub("", output), int(status)) for output, status
            in re.findall(r"^@run\n(.*?)^@exit (\d+)", result.console, re.M | re.S)]


def play(kernel: str, steps: Steps, boot: Callable[[Path], Result]) -> Result:
    """Plays the steps in a guest that boot starts, from the initramfs that it is given.

    RELEASE in a step stands for the kernel's release. The step "doctor" is an unjudged run.
    """
    release = (OUT / kernel / "release").read_text().strip()
    steps = asked_again_later(steps)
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

    wanted = [step for step in steps if isinstance(step, Run) or step == "doctor"]
    runs = runs_in(result)
    if len(runs) != len(wanted):
        return result.unless(f"the doctor ran {len(runs)} times, not {len(wanted)}")
    faults = (run.fault_in(*said) for run, said in zip(wanted, runs) if isinstance(run, Run))
    return result.unless(next(filter(None, faults), ""))
