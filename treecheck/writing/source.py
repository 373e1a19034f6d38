# SPDX-License-Identifier: GPL-2.0
"""Writes a change as source, for the end of the board's .dts."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

from treecheck.checks.change import Cell, Change, Deletion, Statement
from treecheck.reading.tree import Node, Placeholder
from treecheck.text import printable

WIDTH = 96
# How the labels that a change adds begin.
NEW_LABEL = "new_"
# All that a source can have in the name of a property, or in the path of a node.
NAME = re.compile(r"[-\w,.+*#?@]+", re.A)
NOT_IN_A_PATH = re.compile(r"[^-\w,.+@/]", re.A)
CPP_DIRECTIVE = re.compile(r"#(define|undef|include\w*|import|embed|(el)?if(n?def)?|else|endif|line"
                           r"|error|warning|pragma|ident|sccs|(un)?assert|\d+)(?!\w)")


def can_be_named(name: str) -> bool:
    """A compiled tree may have any bytes in a name. In a source, they would be statements."""
    return bool(NAME.fullmatch(name)) and not CPP_DIRECTIVE.match(name)


def as_path(path: str) -> str:
    """dtc refuses a ? in a node's name, so a node that no source can name does not compile."""
    return NOT_IN_A_PATH.sub("?", path)


def comment(text: str, depth: int = 0) -> list[str]:
    indent = "\t" * depth
    # Text from the tree must not end the comment.
    lines = textwrap.wrap(printable(text).replace("*/", "* /"), WIDTH - 8 * depth - 6,
                          break_on_hyphens=False, break_long_words=False)
    if len(lines) <= 1:
        return [f"{indent}/* {line} */" for line in lines]
    return [f"{indent}/*", *(f"{indent} * {line}" for line in lines), f"{indent} */"]


def comments(texts: Iterable[str]) -> str:
    return "".join(f"{line}\n" for text in texts for line in comment(text))


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


class Source:
    def __init__(self, change: Change) -> None:
        self.change = change
        self.labels: dict[Node, str] = {}
        self.taken = {label for node in list(change.statements)[:1]
                      for label in node.root.children.get("__symbols__", Node()).properties}
        for statements in change.statements.values():
            for statement in statements.values():
                for node in self.references(statement):
                    if self.needs_label(node):
                        self.add_label(node)

    @staticmethod
    def references(statement: Statement) -> list[Node]:
        cells = statement.value if isinstance(statement.value, list) else []
        return [cell for cell in cells if isinstance(cell, Node)]

    def needs_label(self, node: Node) -> bool:
        return node in self.change.new_nodes

    def add_label(self, node: Node) -> None:
        owner = node.port_owner()
        port = f"_port{node.parent.cell('reg')}" if owner is not node and node.parent else ""
        stem = NEW_LABEL + re.sub(r"\W", "_", owner.name.partition("@")[0], flags=re.A) + port
        if node not in self.labels:
            names = (stem, *(f"{stem}_{number}" for number in range(1, len(self.taken) + 2)))
            self.labels[node] = next(name for name in names if name not in self.taken)
            self.taken.add(self.labels[node])

    def reference(self, node: Node) -> str:
        return f"&{self.labels[node]}" if node in self.labels else self.target(node)

    def target(self, node: Node) -> str:
        return node.name if isinstance(node, Placeholder) else f"&{{{as_path(str(node))}}}"

    def cell(self, cell: Cell) -> str:
        return self.reference(cell) if isinstance(cell, Node) else str(cell)

    def statement(self, name: str, statement: Statement) -> str:
        value = statement.value
        if not can_be_named(name):
            return " ".join(comment(f"No source can name {name}, so it is left out."))
        if isinstance(value, Deletion):
            return f"{value.value} {name};"
        if isinstance(value, bytes):
            return f"{name} = [{value.hex(' ')}];" if value else f"{name};"
        if isinstance(value, tuple):
            return f"{name} = {', '.join(map(quoted, value))};"
        words = "".join(f"{'>, <' if isinstance(cell, Node) else ' '}{self.cell(cell)}"
                        for cell in value[1:])
        return f"{name} = <{self.cell(value[0])}{words}>;"

    def guarded(self, parts: Iterable[Node | tuple[Node, str]], lines: list[str]) -> list[str]:
        for part in filter(self.change.conditions.__contains__, parts):
            lines = [f"#ifdef {self.change.conditions[part]}", *lines, "#endif"]
        return lines

    def body(self, node: Node, depth: int) -> Iterator[str]:
        indent, change = "\t" * depth, self.change
        # dtc wants the properties before anything about nodes.
        statements = sorted(change.statements.get(node, {}).items(),
                            key=lambda entry: entry[1].value is Deletion.NODE)
        for _, group in groupby(statements, lambda entry: change.conditions.get((node, entry[0]))):
            lines = []
            for name, statement in group:
                lines += self.guarded(self.references(statement), [
                    *comment(statement.why, depth), indent + self.statement(name, statement)])
            yield from self.guarded([(node, name)], lines)
        for index, child in enumerate(new for new in change.new_nodes if new.parent is node):
            if statements or index:
                yield ""
            label = f"{self.labels[child]}: " if child in self.labels else ""
            yield from self.guarded([child], [
                *comment(change.new_nodes[child], depth),
                f"{indent}{label}{as_path(child.name)} {{",
                *self.body(child, depth + 1), f"{indent}}};"])

    def edits(self) -> str:
        return "\n".join("\n".join([f"{self.target(node)} {{", *self.body(node, 1), "};\n"])
                         for node in self.change.statements if node not in self.change.new_nodes)

    def macros(self) -> str:
        """The place for the user's pins. Until they are given, cpp and dtc both refuse the file."""
        macros = self.change.macros
        if not macros:
            return ""
        required = [name for name in macros if name not in self.change.conditions.values()]
        name_width = max(map(len, macros))
        example_width = max(len(example) for example, _ in macros.values())
        return "\n".join([
            *comment("Give your board's pins: take the // off these lines, and replace the "
                     "examples. Each GPIO is taken to be active high."),
            *(f"// #define {name:<{name_width}} {example:<{example_width}} /* {meaning} */"
              for name, (example, meaning) in macros.items()),
            "", "#if " + " || \\\n    ".join(f"!defined({name})" for name in required),
            '#error "give the pins of your board at the top of this file"', "#endif\n"])

    def preamble(self) -> str:
        return ""

    def file(self, heading: Iterable[str] = (), command: str = "") -> str:
        """command compiles the file. It stays on one line, so that it can be pasted."""
        how = f"// Compile it with: {printable(command)}\n" * bool(command)
        return "\n".join(filter(None, [comments(heading) + how, self.macros(), self.preamble(),
                                       self.edits(), comments(self.change.remarks)]))
