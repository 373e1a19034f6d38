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
from functools import cached_property
from pathlib import Path

from qemu.machine import Result
from tests.doctor import sabrelite, virt
from tests.doctor.guest import FAULT, HEALTHY, VERDICTS, Run, Steps, doubt, fault, runs_in
from tests.doctor.model import DEBUGFS, TREE

BOARDS: dict[str, tuple[str, virt.Case | sabrelite.Board]] = {
    "lit": ("6.12-arm", sabrelite.CASES["healthy"]),
    "failed": ("6.12-arm", virt.CASES["bridge-fails"]),
    "newest": ("newest-arm", virt.CASES["healthy report"]),
}
RUNS = int(os.environ.get("RUNS") or 60)
NASTY = [b"\x1b[2J", b"%s%n", b"\0", b"\n", b"\xff", b" ", b"(", b")", b"-1", b"0", b"9" * 40,
         b"x" * 5000, b"\t", b": ", b"\xff\xff\xff\xff"]

# A path makes a link, and None takes a file away.
Files = dict[str, bytes | Path | None]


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
        wrong = done.stderr or (Run(done.returncode).fault_in(done.stdout, done.returncode)
                                if done.returncode in VERDICTS else f"status {done.returncode}")
        if wrong or "(null)" in done.stdout.replace("crtc=(null)", ""):
            sys.exit(f"{done.stdout}\nWith {self.damage}: {wrong or 'it printed (null)'}")
        return done.stdout, done.returncode

    @cached_property
    def files_read(self) -> list[str]:
        with tempfile.TemporaryFile("w+") as listing:
            self.run("--report", listing=listing.fileno())
            listing.seek(0)
            return sorted(set(listing.read().splitlines()))

    @contextmanager
    def changed(self, files: Files) -> Iterator[None]:
        def put(contents: Files) -> None:
            for name, data in contents.items():
                path = self.root / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.unlink(missing_ok=True)
                if isinstance(data, Path):
                    path.symlink_to(data)
                elif data is not None:
                    path.write_bytes(data)

        def held(path: Path) -> bytes | Path | None:
            if path.is_symlink():
                return path.readlink()
            return path.read_bytes() if path.exists() else None

        before = {name: held(self.root / name) for name in files}
        new = {path for name in files for path in (self.root / name).parents if not path.exists()}
        self.damage = repr({name: repr(data)[:4000] for name, data in files.items()})
        put(files)
        yield
        put(before)
        for directory in sorted(new, reverse=True):
            directory.rmdir()

    def read(self, name: str) -> bytes:
        return (self.root / name).read_bytes()

    def expect(self, files: Files, run: Run) -> None:
        with self.changed(files):
            output, status = self.run(*run.command.split()[1:])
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
    names = copy.files_read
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
    names = [name for name in copy.files_read if TREE in name]
    ends = [name for name in names if name.endswith("/remote-endpoint")]
    supplies = [name for name in names if re.search(r"(-supply|/backlight|/pinctrl-0)$", name)]
    suppliers = [copy.read(name)[:4] for name in supplies]
    rails = [str(path.parent.relative_to(copy.root)) for path in
             sorted((copy.root / TREE).glob("*/regulator-name"))]

    for _ in range(RUNS // 5):
        files: Files = {
            name: copy.read(dice.choice(ends)) for name in ends if dice.randrange(3) == 0}
        files |= {name: dice.choice(suppliers) for name in supplies if dice.randrange(3) == 0}
        files |= {f"{rail}/{dice.choice(['vin', 'in'])}-supply": dice.choice(suppliers)
                  for rail in rails}
        with copy.changed(files):
            copy.run("--report")


def cut_the_evidence(copy: Copy) -> None:
    """Where a file is empty or gone, the doctor must find the board neither healthy nor faulty."""
    evidence = [name for name in copy.files_read if re.search(
        r"/(status|state|enabled|dpms|brightness|bl_power|clk_summary|gpio|pwm|pins|pinmux-pins)$",
        name) and TREE not in name]
    assert len(evidence) >= 14, evidence
    for name in evidence:
        copy.expect({name: b""}, doubt(""))
        if DEBUGFS in name:
            copy.expect({name: None}, doubt(""))


def tell_known_faults(copy: Copy) -> None:
    """Faults that QEMU's boards cannot have."""
    def replaced(name: str, old: bytes, new: bytes) -> Files:
        return {name: re.sub(old, new, copy.read(name))}

    vdd, vled = f"{TREE}/regulator-lvds-vdd", f"{TREE}/regulator-lvds-vled"
    copy.expect({f"{vdd}/vin-supply": copy.read(f"{vled}/phandle"),
                 f"{vled}/vin-supply": copy.read(f"{vdd}/phandle")}, fault("supply-loop"))
    copy.expect({f"{TREE}/lvds-panel/backlight": cell(0xffff)},
                fault("supplier-disabled", "backlight of /lvds-panel "))

    status = f"{DEBUGFS}/panel-auo-innolux/lvds-panel/status"
    failed = copy.read(status).replace(b"state: on", b"state: off").replace(
        b"  none", b"  power-supply does not switch on (-5) [switch-failed]")
    copy.expect({status: failed}, fault("switch-failed", '"off": power-supply'))
    copy.expect(replaced(status, b"state: on", b"state: new"), doubt("", '"new"'))

    clocks = f"{DEBUGFS}/clk/clk_summary"
    copy.expect(replaced(clocks, rb"(ldb_di0_sel .*)480000000", rb"\g<1>482000000"),
                fault("clock-wrong", "68857143 pixels .* 68571429"))
    copy.expect(replaced(clocks, rb"68571429", b"137142858"), doubt("clock-wrong", "137142858"))
    copy.expect(replaced(clocks, rb"(?m)^ +\S+ +\S+ *\n|consumer| +\S+ +\S+ *$", b""),
                doubt("", "consumers"))
    copy.expect(replaced(f"{DEBUGFS}/gpio", rb"(led-enable.*) hi", rb"\1 lo"),
                doubt("pin-level", "led-enable-gpios"))
    copy.expect(replaced(f"{DEBUGFS}/dri/0/state", rb"plane_mask=\w+", b"plane_mask=0"),
                doubt("mode-not-set", "no plane"))


def cell(number: int) -> bytes:
    return struct.pack(">I", number)


def without_driver(name: str, deferred: bool = False) -> Files:
    device = f"sys/devices/platform/{name}"
    return {f"{device}/driver": None, f"{device}/waiting_for_supplier": b"0\n",
            f"{DEBUGFS}/devices_deferred": f"{name}\t\n".encode() * deferred}


def link(first: str, second: str) -> Files:
    return {f"{TREE}/{near}/endpoint/{name}": cell(number)
            for near, own, other in ((first, 0x1001, 0x1002), (second, 0x1002, 0x1001))
            for name, number in (("phandle", own), ("remote-endpoint", other))}


def blame_no_bystander(copy: Copy) -> None:
    """What real boards have beside a panel, and QEMU's lack."""
    def logged(*lines: str) -> Files:
        return {"dev/kmsg": copy.read("dev/kmsg") +
                "".join(f"3,9999,0,-;{line}\n" for line in lines).encode()}

    domain = "genpd:0:2400000.ipu"
    copy.expect({f"sys/bus/genpd/devices/{domain}": copy.root / "sys/devices" / domain,
                 f"sys/devices/{domain}/of_node": copy.root / TREE / "soc/ipu@2400000",
                 **logged('[drm:drm_ioctl] comm="SECRET"', "acme: SECRET lvds-panel",
                          "panel-auo-innolux lvds-panel: Serial Number: SECRET")},
                Run(HEALTHY, shows=["device 2400000.ipu"], hides=["SECRET"],
                    command="doctor --report"))

    copy.expect({**without_driver("lvds-backlight"),
                 **logged("imx-ldb ldb: failed to find lvds-backlight",
                          "OF: graph: no port node found in /lvds-backlight")},
                Run(FAULT, "driver-declined", "/lvds-backlight ", hides=["probe-failed"]))

    copy.expect({**without_driver("ldb", deferred=True),
                 f"{TREE}/i2s/compatible": b"acme,i2s\0", f"{TREE}/i2s/status": b"okay\0",
                 **link("soc/ipu@2400000/port@9", "i2s/port"),
                 f"{TREE}/iommu/status": b"disabled\0", f"{TREE}/iommu/phandle": cell(0x1003),
                 f"{TREE}/ldb/iommus": cell(0x1003)},
                Run(FAULT, "probe-waits", "/ldb ", hides=["iommu", "i2s"]))


def miss_no_part(copy: Copy) -> None:
    pmic_rail = "soc/bus@2000000/gpio@209c000/regulators/ldo1"
    copy.expect({**without_driver("lvds-panel", deferred=True),
                 f"{TREE}/{pmic_rail}/phandle": cell(0x1003),
                 f"{TREE}/lvds-panel/vled-supply": cell(0x1003)},
                fault("not-a-regulator", "ldo1 "))

    copy.expect({**link("lvds-panel/port@1", "ldb/lvds-channel@1/port@4"),
                 f"{TREE}/lvds-panel/port/dual-lvds-odd-pixels": b"",
                 f"{TREE}/lvds-panel/port@1/dual-lvds-even-pixels": b""},
                fault("host-disabled", "/ldb/lvds-channel@1 "))

    idle_rail = copy.read(f"{TREE}/regulator-can-xcvr/phandle")
    copy.expect({f"{TREE}/ldb/lvds-channel@0/vcc-supply": idle_rail},
                doubt("rail-off", r"\(vcc-supply of /ldb/lvds-channel@0\)"))

    pins = next(name for name in copy.files_read if name.endswith("/pins"))
    copy.expect({f"{TREE}/emulated-pwm/reg": cell(0), pins: None},
                doubt("", "", "^UNREAD .*the PWM's pad"))

    # The mode has four bits, and the next one forces the input on.
    group = next(name for name in copy.files_read if name.endswith("/pai-pads/pinmux"))
    pwms = f"{DEBUGFS}/pwm"
    copy.expect({group: copy.read(group)[:12] + cell(0x1d) + copy.read(group)[16:],
                 pwms: copy.read(pwms).replace(b" requested enabled", b"")},
                fault("pad-wrong-function", "mode 13, .* mode 5", "^unseen +pwm +no driver"))


def main() -> None:
    doctor, name = sys.argv[1:]
    kernel, board = BOARDS[name]
    before = [step for step in board.steps if isinstance(step, str)]
    verdict = next(step for step in board.steps if isinstance(step, Run))
    steps: Steps = [*before, Run(verdict.status, verdict.finding), "copy"]
    result = replace(board, steps=steps).run(kernel).require()

    with tempfile.TemporaryDirectory() as root:
        unpack(result, Path(root))
        copy = Copy(doctor, Path(root))
        if (said := copy.run()) != runs_in(result)[-1]:
            sys.exit(f"The board said:\n{runs_in(result)[-1][0]}But its copy:\n{said[0]}")

        dice = random.Random(os.environ.get("SEED") or 1)
        if name == "lit":
            cut_the_evidence(copy)
            tell_known_faults(copy)
            blame_no_bystander(copy)
            miss_no_part(copy)
        garble(copy, dice)
        make_loops(copy, dice)


if __name__ == "__main__":
    main()
