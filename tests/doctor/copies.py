# SPDX-License-Identifier: GPL-2.0
"""copies.py DOCTOR BOARD: runs a sanitised doctor on damaged copies of an emulated board's files.

The copy is taken in QEMU, so that its files are a real kernel's.
"""

import os
import random
import re
import struct
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from qemu.machine import Result
from tests.doctor import sabrelite, virt
from tests.doctor.guest import VERDICTS, Run, Steps, runs_in

TREE = "sys/firmware/devicetree/base"
DEBUGFS = "sys/kernel/debug"
BOARDS: dict[str, tuple[str, virt.Case | sabrelite.Board]] = {
    "lit": ("6.12-arm", sabrelite.CASES["healthy"]),
    "failed": ("6.12-arm", virt.CASES["bridge-fails"]),
    "newest": ("newest-arm", virt.CASES["healthy report"]),
}
RUNS = int(os.environ.get("RUNS") or 60)
NASTY = [b"\x1b[2J", b"%s%n", b"\0", b"\n", b"\xff", b" ", b"(", b")", b"-1", b"0", b"9" * 40,
         b"x" * 5000, b"\t", b": ", b"\xff\xff\xff\xff"]


def unpack(result: Result, root: Path) -> None:
    for name in result.lines("directory"):
        (root / name[1:]).mkdir(parents=True, exist_ok=True)
    for name, target in (line.split(" ", 1) for line in result.lines("link")):
        if (root / name[1:]).parent.is_dir() and not target.startswith("/"):
            (root / name[1:]).symlink_to(target)
    for name, contents in (line.rsplit(" ", 1) for line in result.lines("file")):
        (root / name[1:]).parent.mkdir(parents=True, exist_ok=True)
        (root / name[1:]).write_bytes(bytes.fromhex(contents))


class Copy:
    def __init__(self, doctor: str, root: Path):
        self.doctor, self.root = doctor, root
        self.damage = "none"

    def run(self, *arguments: str, listing: int | None = None) -> tuple[str, int]:
        """Whatever it reads, it must end in plain text, with a verdict that is its status."""
        environment = {"ASAN_OPTIONS": "detect_leaks=0:exitcode=9"}
        if listing:
            environment["LIST"] = str(listing)
        done = subprocess.run([self.doctor, *arguments], cwd=self.root, env=environment, timeout=60,
                              capture_output=True, encoding="latin-1",
                              pass_fds=[listing] if listing else [])
        wrong = done.stderr or (Run(done.returncode, "").fault_in(done.stdout, done.returncode)
                                if done.returncode in VERDICTS else f"status {done.returncode}")
        if wrong or "(null)" in done.stdout.replace("crtc=(null)", ""):
            sys.exit(f"{done.stdout}\nWith {self.damage}: {wrong or 'it printed (null)'}")
        return done.stdout, done.returncode

    def files_read(self) -> list[str]:
        with tempfile.TemporaryFile("w+") as listing:
            self.run("--report", listing=listing.fileno())
            listing.seek(0)
            return sorted(set(listing.read().splitlines()))

    @contextmanager
    def changed(self, files: dict[str, bytes | None]) -> Iterator[None]:
        """None takes a file away."""
        def put(contents: dict[str, bytes | None]) -> None:
            for name, data in contents.items():
                (self.root / name).unlink(missing_ok=True)
                if data is not None:
                    (self.root / name).write_bytes(data)

        before = {name: self.read(name) if (self.root / name).exists() else None for name in files}
        self.damage = repr({name: data and data[:2000] for name, data in files.items()})
        put(files)
        yield
        put(before)

    def read(self, name: str) -> bytes:
        return (self.root / name).read_bytes()

    def expect(self, files: dict[str, bytes | None], run: Run) -> None:
        with self.changed(files):
            output, status = self.run()
            if wrong := run.fault_in(output, status):
                sys.exit(f"{output}\nWith {self.damage}: {wrong}")


def garbled(data: bytes, phandles: list[bytes], dice: random.Random) -> bytes | None:
    kind = dice.randrange(6)
    if kind == 0:
        return data[:dice.randrange(len(data) + 1)]
    if kind == 1:
        return dice.choice([None, b"", dice.randbytes(len(data))])
    if kind == 2 and b"\n" not in data:
        return dice.choice(phandles) + data[4:]
    if kind == 2:
        lines = data.splitlines(keepends=True)
        return b"".join(line[:dice.randrange(len(line))] + b"\n" for line in lines)
    for _ in range(1 + len(data) // 100):
        at = dice.randrange(len(data) + 1)
        data = data[:at] + dice.choice(NASTY[:-4] if len(data) > 9000 else NASTY) + \
            data[at + dice.randrange(3):]
    return data


def garble(copy: Copy, dice: random.Random) -> None:
    names = copy.files_read()
    phandles = [copy.read(name) for name in names if name.endswith("/phandle")]
    texts = [name for name in names if TREE not in name]
    # Of the tree, the nodes on the way to the panel.
    nodes = re.findall(r"^(/\S+) {", copy.run("--report")[0], re.M)
    properties = [name for name in names if re.fullmatch(
        rf"{TREE}({'|'.join(nodes)})(/(ports?|endpoint|lvds-channel)[^/]*)*/[^/]+", name)]

    for _ in range(RUNS):
        chosen = dice.sample(texts, 2) + dice.sample(properties, dice.randrange(4))
        with copy.changed({name: garbled(copy.read(name), phandles, dice) for name in chosen}):
            copy.run("--report")


def make_loops(copy: Copy, dice: random.Random) -> None:
    """Points endpoints at any endpoints, and supplies at any suppliers, their own included."""
    names = [name for name in copy.files_read() if TREE in name]
    ends = [name for name in names if name.endswith("/remote-endpoint")]
    supplies = [name for name in names if re.search(r"(-supply|/backlight|/pinctrl-0)$", name)]
    suppliers = [copy.read(name)[:4] for name in supplies]
    rails = [str(path.parent.relative_to(copy.root)) for path in
             sorted((copy.root / TREE).glob("*/regulator-name"))]

    for _ in range(RUNS // 5):
        files: dict[str, bytes | None] = {
            name: copy.read(dice.choice(ends)) for name in ends if dice.randrange(3) == 0}
        files |= {name: dice.choice(suppliers) for name in supplies if dice.randrange(3) == 0}
        files |= {f"{rail}/{dice.choice(['vin', 'in'])}-supply": dice.choice(suppliers)
                  for rail in rails}
        with copy.changed(files):
            copy.run("--report")


def cut_the_evidence(copy: Copy) -> None:
    """No board is healthy on a file that is empty or gone, nor sick."""
    evidence = [name for name in copy.files_read() if re.search(
        r"/(status|state|enabled|dpms|brightness|bl_power|clk_summary|gpio|pwm|pins|pinmux-pins)$",
        name) and TREE not in name]
    assert len(evidence) >= 14, evidence
    for name in evidence:
        copy.expect({name: b""}, Run(2, ""))
        if DEBUGFS in name:
            copy.expect({name: None}, Run(2, ""))


def tell_known_faults(copy: Copy) -> None:
    """Those that QEMU's boards cannot have."""
    def replaced(name: str, old: bytes, new: bytes) -> dict[str, bytes | None]:
        return {name: re.sub(old, new, copy.read(name))}

    vdd, vled = f"{TREE}/regulator-lvds-vdd", f"{TREE}/regulator-lvds-vled"
    copy.expect({f"{vdd}/vin-supply": copy.read(f"{vled}/phandle"),
                 f"{vled}/vin-supply": copy.read(f"{vdd}/phandle")}, Run(1, "its own supply"))
    copy.expect({f"{TREE}/lvds-panel/backlight": struct.pack(">I", 0xffff)},
                Run(1, "backlight of /lvds-panel points at no node"))

    status = f"{DEBUGFS}/panel-auo-innolux/lvds-panel/status"
    failure = b"3,9999,0,-;panel-auo-innolux lvds-panel: power-supply does not switch on (-5)\n"
    copy.expect({**replaced(status, b"state: on", b"state: off"),
                 "dev/kmsg": copy.read("dev/kmsg") + failure}, Run(1, "is off, after .*switch on"))
    copy.expect(replaced(status, b"state: on", b"state: new"), Run(2, "new to this panel-doctor"))
    copy.expect(replaced(status, rb"(vdd-on .* ms)", rb"\1  BROKEN"), Run(1, "was not kept"))

    clocks = f"{DEBUGFS}/clk/clk_summary"
    copy.expect(replaced(clocks, rb"(ldb_di0_sel .*)480000000", rb"\g<1>482000000"),
                Run(1, "take both clocks from one PLL"))
    copy.expect(replaced(clocks, rb"68571429", b"137142858"), Run(2, "unless the host divides"))
    copy.expect(replaced(clocks, rb"(?m)^ +\S+ +\S+ *\n|consumer| +\S+ +\S+ *$", b""),
                Run(2, "whose clocks are whose"))
    copy.expect(replaced(f"{DEBUGFS}/gpio", rb"(led-enable.*) hi", rb"\1 lo"),
                Run(2, "should be active, and reads low"))
    copy.expect(replaced(f"{DEBUGFS}/dri/0/state", rb"plane_mask=\w+", b"plane_mask=0"),
                Run(2, "no plane shows"))


def main() -> None:
    doctor, name = sys.argv[1:]
    kernel, board = BOARDS[name]
    before = [step for step in board.steps if isinstance(step, str)]
    verdict = next(step for step in board.steps if isinstance(step, Run))
    steps: Steps = [*before, Run(verdict.status, verdict.verdict), "copy"]
    result = replace(board, steps=steps).run(kernel).require()

    with tempfile.TemporaryDirectory() as root:
        unpack(result, Path(root))
        copy = Copy(doctor, Path(root))
        if (said := copy.run()) != runs_in(result)[0]:
            sys.exit(f"The board said:\n{runs_in(result)[0][0]}But its copy:\n{said[0]}")

        dice = random.Random(os.environ.get("SEED") or 1)
        if name == "lit":
            cut_the_evidence(copy)
            tell_known_faults(copy)
        garble(copy, dice)
        make_loops(copy, dice)


if __name__ == "__main__":
    main()
