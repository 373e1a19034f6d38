# SPDX-License-Identifier: GPL-2.0
"""The KUnit suites: those of the driver's parts, and the walk in kunit/walk/."""

import os
import re
import subprocess
import sys
from collections.abc import Callable, Iterator
from functools import partial

from qemu.machine import DEFAULT_MODEL, OUT, Result
from qemu.virt.run import boot

# The longest orders try the driver's own states, which are the same on every kernel.
FULL_KERNEL = "6.12-arm"
# Enough boots to keep the cores busy, and each well within its time.
SHARES = {1: 2, 2: 2, 3: 8, 4: 64}


def judge(kernel: str, result: Result, log: str) -> Result:
    parsed = subprocess.run([sys.executable, "-B", f"{OUT}/{kernel}/source/tools/testing/kunit/"
                             "kunit.py", "parse"], input=log, capture_output=True, text=True)
    ran = re.search(r"Ran (\d+) tests: passed: \1\b", parsed.stdout)
    if result.verdict == "pass" and (parsed.returncode or not ran or ran[1] == "0"):
        return Result("fail", "a KUnit case failed, or none ran",
                      re.sub(r".*PASSED.*\n", "", parsed.stdout) + parsed.stderr)
    return Result(result.verdict, result.why or (ran[0] if ran else ""), result.console)


def since_init(result: Result) -> str:
    """The kernel reports an empty run of its own as it boots."""
    return result.console.split("as init process")[-1]


def test_parts(kernel: str) -> Result:
    result = boot(kernel, "kunit", DEFAULT_MODEL)
    return judge(kernel, result, "".join(re.findall(r"^@log (.*\n)", since_init(result), re.M)))


def test_walk(kernel: str, order: int, share: int) -> Result:
    # KUnit's report goes to the console, since it is too long for the kernel's log.
    result = boot(kernel, "walk", DEFAULT_MODEL,
                  f"order={order} share={share} shares={SHARES[order]} loglevel=7 printk.time=0",
                  nodes="/* It brings its own. */")
    return judge(kernel, result, since_init(result))


def walk_tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    """ORDER is how many events are played in every order, and SEED chooses the wirings."""
    # The debug kernel is ten times as slow, and looks for what no order of events changes.
    usual = 1 if kernel.endswith("-debug") else 3 if kernel == FULL_KERNEL else 2
    order = os.environ.get("ORDER") or str(usual)
    if order not in map(str, SHARES):
        raise SystemExit(f"ORDER is a number of events, from 1 to {max(SHARES)}")
    if (OUT / kernel / "root/modules/panel-auo-innolux-walk.ko").exists():
        for share in range(SHARES[int(order)]):
            yield f"share {share}", partial(test_walk, kernel, int(order), share)
