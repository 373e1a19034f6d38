# SPDX-License-Identifier: GPL-2.0
"""Fails unless Documentation/hosts.md and the check's hosts.py have the same hosts and starts."""

import re
import sys
from collections.abc import Iterator

from qemu.machine import TOP
from treecheck.reading.hosts import CONTROLLERS, HOSTS


def rows_of(page: str) -> Iterator[tuple[str, str]]:
    """The name and the start, from each table of hosts or kernels."""
    for table in re.findall(r"^\| (?:Host|Kernel) .*\n(?:\|.*\n)+", page, re.M):
        heading, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]]
                             for line in table.splitlines())
        for row in rows:
            yield row[0], dict(zip(heading, row)).get("Start", "")


def allows(cell: str, start: str) -> bool:
    return start in cell.split() if start else not cell


def differences(page: str) -> Iterator[str]:
    rows = list(rows_of(page))
    names = [host.name for host in HOSTS] + [controller.name for controller in CONTROLLERS]
    yield from (f"hosts.py lacks {row}" for row, _ in rows
                if not any(name in row for name in names))
    yield from (f"the page lacks {name}" for name in names if name not in page)
    # One sentence has those that no panel driver can serve.
    for host in (host.on(version) for host in HOSTS for version in (None, (7, 3))
                 if host.uses_drm_panel):
        start = "first" if host.video_first else "" if host.start_ms is None else str(host.start_ms)
        if not any(host.name in row and allows(cell, start) for row, cell in rows):
            yield f"no row for {host.name} has the start '{start}'"


if __name__ == "__main__":
    text = (TOP / "Documentation/hosts.md").read_text(encoding="utf-8")
    sys.exit("\n".join(differences(text.replace("`", ""))) or None)
