# SPDX-License-Identifier: GPL-2.0
"""A device tree in memory, and the questions that Linux asks of its nodes."""

import struct
from collections.abc import Iterator
from fnmatch import fnmatchcase
from typing import Optional


def pack(*cells: int) -> bytes:
    return struct.pack(f">{len(cells)}I", *cells)


def matches(name: str, *patterns: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns)


class Node:
    def __init__(self, name: str = "", parent: Optional["Node"] = None) -> None:
        self.name = name
        self.parent = parent
        self.properties: dict[str, bytes] = {}
        self.children: dict[str, Node] = {}
        self.root: Node = parent.root if parent else self
        # One table for the whole tree.
        self.by_phandle: dict[int, Node] = parent.by_phandle if parent else {}
        if parent:
            parent.children[name] = self

    def __str__(self) -> str:
        return "/" + "/".join(node.name for node in reversed([self, *self.ancestors()][:-1]))

    def __contains__(self, name: str) -> bool:
        return name in self.properties or name in self.children

    def ancestors(self) -> Iterator["Node"]:
        if self.parent:
            yield self.parent
            yield from self.parent.ancestors()

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def at(self, path: str) -> Optional["Node"]:
        """The node at a path below this one. A unit address may be left out if it is unique."""
        node = self
        for name in filter(None, path.split("/")):
            found = [node.children[name]] if name in node.children else node.named(f"{name}@*")
            if len(found) != 1:
                return None
            node = found[0]
        return node

    def named(self, *patterns: str) -> list["Node"]:
        return [child for name, child in self.children.items() if matches(name, *patterns)]

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def cell(self, name: str, default: int = 0) -> int:
        return (self.cells(name) or [default])[0]

    def strings(self, name: str) -> list[str]:
        return self.properties.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def string(self, name: str) -> str:
        return (self.strings(name) or [""])[0]

    def follow(self, name: str) -> Optional["Node"]:
        return self.by_phandle.get(self.cell(name))

    def phandle(self) -> int:
        """Gives the node one if it has none."""
        if "phandle" not in self.properties:
            self.properties["phandle"] = pack(max(self.by_phandle, default=0) + 1)
        self.by_phandle[self.cell("phandle")] = self
        return self.cell("phandle")

    def is_compatible(self, *patterns: str) -> bool:
        return any(matches(compatible, *patterns) for compatible in self.strings("compatible"))

    @property
    def enabled(self) -> bool:
        return "status" not in self.properties or self.string("status") in ("okay", "ok")

    def disabled_by(self) -> list["Node"]:
        """Whichever of this node and those above it keep it from becoming a device."""
        return [node for node in (self, *self.ancestors()) if not node.enabled]

    def device(self) -> "Node":
        """From a part, such as an LDB's channel, up to the node that a driver binds."""
        return next((node for node in (self, *self.ancestors())
                     if "compatible" in node and node.parent), self)

    def gpio(self, prefix: str = "") -> str:
        """The property's name, in whichever spelling the node has; empty if it has neither."""
        return next((name for name in (f"{prefix}gpios", f"{prefix}gpio") if name in self), "")

    def line(self, name: str) -> tuple[int, ...]:
        """A GPIO's controller and number, without the flags in its last cell."""
        return tuple(self.cells(name)[:max((self.follow(name) or self).cell("#gpio-cells"), 2)])

    def switch_of(self, name: str) -> Optional["Node"]:
        """The first regulator up a supply's chain that can cut it."""
        supply, seen = self.follow(name), set()
        while supply and supply not in seen and "regulator-always-on" not in supply:
            if supply.gpio() or not supply.is_compatible("regulator-fixed"):
                return supply
            seen.add(supply)
            supply = supply.follow("vin-supply")
        return None

    def ports(self) -> list["Node"]:
        return self.children.get("ports", self).named("port", "port@*")

    def endpoints(self) -> list["Node"]:
        return [endpoint for port in self.ports() for endpoint in port.named("endpoint*")]

    def incoming(self) -> list["Node"]:
        """Other nodes' endpoints that lead here. A host follows its own, whatever ours say."""
        return [end for end in self.root.walk()
                if (remote := end.follow("remote-endpoint")) and remote.port_owner() is self]

    def port_owner(self) -> "Node":
        """Of an endpoint. An overlay may also link to the port itself."""
        return next(node for node in (self, *self.ancestors())
                    if not node.name.startswith("endpoint")
                    and node.name.partition("@")[0] not in ("port", "ports"))
