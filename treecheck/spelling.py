# SPDX-License-Identifier: GPL-2.0
"""Names the check's options in messages as the user types them: for panel-check, or for make."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

IS_FOR_MAKE = ContextVar("is_for_make", default=False)


@contextmanager
def for_make(is_for_make: bool) -> Iterator[None]:
    token = IS_FOR_MAKE.set(is_for_make)
    try:
        yield
    finally:
        IS_FOR_MAKE.reset(token)


def option(name: str, value: object = "") -> str:
    """option("panel", "x") is "--panel=x", or make's "PANEL=x"."""
    return f"{name.upper()}={value}" if IS_FOR_MAKE.get() else f"--{name}={value}"


def command() -> str:
    return "make check-tree" if IS_FOR_MAKE.get() else "panel-check"
