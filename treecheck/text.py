# SPDX-License-Identifier: GPL-2.0
"""Text for the terminal and for the written files."""

from collections.abc import Iterable


def printable(text: str) -> str:
    """Replaces control characters, and bytes that are not UTF-8, with escapes such as \\x1b."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else
                   "".join(f"\\x{byte:02x}" for byte in char.encode(errors="surrogateescape"))
                   for char in text)


def printable_lines(text: str) -> str:
    return "\n".join("\t".join(map(printable, line.split("\t"))) for line in text.split("\n"))


def listed(items: Iterable[object]) -> str:
    *others, last = map(str, items)
    return f"{', '.join(others)} and {last}" if others else last


def mhz(hz: int) -> str:
    return f"{hz / 1e6:.3f}".rstrip("0").rstrip(".") + " MHz"
