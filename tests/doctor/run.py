# SPDX-License-Identifier: GPL-2.0
"""panel-doctor on the emulated boards: it passes the healthy, and names each other's fault."""

from collections.abc import Callable, Iterator
from functools import partial

from qemu.machine import Result
from tests.doctor import sabrelite, virt


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    is_arm = kernel.endswith("-arm")
    for name, case in virt.CASES.items():
        if is_arm or "arm" not in case.board.split():
            yield name, partial(case.run, kernel)
    if is_arm:
        for name, board in sabrelite.CASES.items():
            yield f"sabrelite {name}", partial(board.run, kernel)
