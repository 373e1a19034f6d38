# SPDX-License-Identifier: GPL-2.0
"""Reads the constant structures in panel-simple's C source, which is not ours to compile."""

import ast
import operator
import re
from collections.abc import Callable

OPERATORS: dict[type, Callable[[int, int], int]] = {
    ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul,
    ast.Div: operator.floordiv}


def structures(source: str) -> dict[str, str]:
    """The text between the braces of each static structure, by the structure's name."""
    source = re.sub(r"/\*.*?\*/|//[^\n]*", "", source, flags=re.S)
    return dict(re.findall(r"^static (?:const )?struct \w+\s+(\w+)(?:\[\d*\])?\s*=\s*{(.*?)^}+;",
                           source, re.S | re.M))


def fields(body: str) -> dict[str, str]:
    """The first value that each member is given, however deeply the member is nested."""
    found = re.findall(r"\.(\w+)\s*=\s*(\{[^.{}]*\}|[^,{}]+)", body)
    return {name: value.strip() for name, value in reversed(found)}


def arithmetic(text: str) -> int:
    """Raises ValueError for anything but whole numbers, brackets and the four operations."""
    def value(node: ast.AST) -> int:
        if isinstance(node, ast.Constant) and isinstance(node.value, int):
            return node.value
        if isinstance(node, ast.BinOp) and type(node.op) in OPERATORS:
            return OPERATORS[type(node.op)](value(node.left), value(node.right))
        raise ValueError(text)

    try:
        return value(ast.parse(" ".join(text.split()), mode="eval").body)
    except (SyntaxError, ZeroDivisionError) as error:
        raise ValueError(text) from error
