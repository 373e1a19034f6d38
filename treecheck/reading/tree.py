# SPDX-License-Identifier: GPL-2.0
"""A device tree in memory, and the questions that Linux asks of its nodes."""

import fnmatch
import functools
import re
import struct
from collections.abc import Iterator
from typing import Optional

from treecheck.text import printable

GPIOS = ("gpio", "gpios", "*-gpio", "*-gpios")
# Properties that name other nodes, each with the provider's property that counts its arguments.
REFERENCES = {**dict.fromkeys(GPIOS, "#gpio-cells"), "pwms": "#pwm-cells", "phys": "#phy-cells",
              **dict.fromkeys(("clocks", "assigned-clocks", "assigned-clock-parents"),
                              "#clock-cells"),
              "power-domains": "#power-domain-cells",
              **dict.fromkeys(("*-supply", "backlight", "leds", "ddc-i2c-bus", "pinctrl-[0-9]*",
                               "remote-endpoint", "native-mode", "panel", "*,panel"), "")}


def pack(*cells: int) -> bytes:
    return struct.pack(f">{len(cells)}I", *cells)


@functools.cache
def compiled(patterns: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(map(fnmatch.translate, patterns)) or "(?!)")


def matches(name: str, *patterns: str) -> bool:
    return bool(compiled(patterns).match(name))


def counter_of(name: str) -> str:
    return next((cells for pattern, cells in REFERENCES.items() if matches(name, pattern)), "")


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
        return f"{str(self.parent).rstrip('/')}/{self.name}" if self.parent else "/"

    def __contains__(self, name: str) -> bool:
        return name in self.properties or name in self.children

    def ancestors(self) -> Iterator["Node"]:
        if self.parent:
            yield self.parent
            yield from self.parent.ancestors()

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.children.values())

    def copy(self) -> "Node":
        """Copies the whole tree. Call it on the root."""
        twins: dict[Node | None, Node] = {}
        for node in self.walk():
            twins[node] = Node(node.name, twins.get(node.parent))
            twins[node].properties = dict(node.properties)
        twins[self].by_phandle.update({number: twins[node] for number, node
                                       in self.by_phandle.items() if node in twins})
        return twins[self]

    def find(self, *compatibles: str) -> list["Node"]:
        return [node for node in self.walk() if node.is_compatible(*compatibles)]

    def at(self, path: str) -> Optional["Node"]:
        """The node at a path below this node. A unit address may be left out if it is unique."""
        node = self
        for name in filter(None, path.split("/")):
            found = [node.children[name]] if name in node.children else node.named(f"{name}@*")
            if len(found) != 1:
                return None
            node = found[0]
        return node

    def named(self, *patterns: str) -> list["Node"]:
        return [child for name, child in self.children.items() if matches(name, *patterns)]

    def free_name(self, name: str) -> str:
        """A name that no child has yet: the given name, with a number if that is taken."""
        names = (name, *(f"{name}-{number}" for number in range(1, len(self.children) + 2)))
        return next(name for name in names if name not in self)

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name)
        return list(struct.unpack_from(f">{len(value) // 4}I", value)) if value else []

    def cell(self, name: str, default: int = 0) -> int:
        return (self.cells(name) or [default])[0]

    def strings(self, name: str) -> list[str]:
        return [printable(text.decode(errors="surrogateescape"))
                for text in self.properties.get(name, b"").split(b"\0")[:-1]]

    def string(self, name: str) -> str:
        return (self.strings(name) or [""])[0]

    def follow(self, name: str) -> Optional["Node"]:
        return self.by_phandle.get(self.cell(name)) if name in self.properties else None

    def specifiers(self, name: str) -> list[tuple["Node | int", ...]]:
        """Splits a property from REFERENCES into its entries: each a provider and its arguments.

        A phandle that belongs to no node stays a number.
        """
        cells, entries = self.cells(name), []
        while cells:
            provider = self.by_phandle.get(cells[0])
            end = 1 + (provider.cell(counter_of(name)) if provider else 0)
            entries.append((provider or cells[0], *cells[1:end]))
            del cells[:end]
        return entries

    def phandle(self) -> int:
        """The node's phandle. A node that has none gets a free number."""
        if not self.cells("phandle"):
            free = next(number for number in range(len(self.by_phandle) + 1, 2**32)
                        if number not in self.by_phandle)
            self.properties["phandle"] = pack(free)
        self.by_phandle[self.cell("phandle")] = self
        return self.cell("phandle")

    def is_compatible(self, *patterns: str) -> bool:
        return "compatible" in self.properties and any(
            matches(compatible, *patterns) for compatible in self.strings("compatible"))

    @property
    def enabled(self) -> bool:
        return "status" not in self.properties or self.string("status") in ("okay", "ok")

    def disabled_by(self) -> list["Node"]:
        """This node and its ancestors, as far as their status keeps it from becoming a device."""
        return [node for node in (self, *self.ancestors()) if not node.enabled]

    def device(self) -> "Node":
        """The node that a driver binds: this node, or for a part such as a channel, its parent."""
        return next((node for node in (self, *self.ancestors())
                     if "compatible" in node and node.parent), self)

    def gpio(self, prefix: str = "") -> str:
        """The name of the property PREFIXgpios or PREFIXgpio. Empty if the node has neither."""
        return next((name for name in (f"{prefix}gpios", f"{prefix}gpio") if name in self), "")

    def line(self, name: str) -> tuple[int, ...]:
        """A GPIO's controller and number, without the flags in its last cell."""
        return tuple(self.cells(name)[:max((self.follow(name) or self).cell("#gpio-cells"), 2)])

    def is_active_low(self, name: str) -> bool:
        count = (self.follow(name) or self).cell("#gpio-cells")
        return count > 1 and bool(sum(self.cells(name)[count:count + 1]) & 1)

    def supplies(self, name: str) -> list["Node"]:
        """The regulator that a property names, and then each regulator that feeds it."""
        chain: list[Node] = []
        supply = self.follow(name)
        while supply and supply not in chain:
            chain.append(supply)
            supply = supply.follow("vin-supply")
        return chain

    @property
    def follows_its_supply(self) -> bool:
        """For a regulator: it has no enable line, so it is on exactly while its vin-supply is."""
        if self.is_compatible("regulator-gpio"):
            return not self.gpio("enable-")
        return self.is_compatible("regulator-fixed") and not self.gpio()

    def switch_of(self, name: str) -> Optional["Node"]:
        """The nearest regulator in a supply's chain that can switch the supply off."""
        nearest = next((rail for rail in self.supplies(name) if not rail.follows_its_supply), None)
        return None if not nearest or "regulator-always-on" in nearest else nearest

    def ports(self) -> list["Node"]:
        return self.children.get("ports", self).named("port", "port@*")

    def endpoints(self, number: int | None = None) -> list["Node"]:
        """Those of every port, or of the port with this number. Linux numbers ports by reg."""
        return [endpoint for port in self.ports() if number in (None, port.cell("reg"))
                for endpoint in port.named("endpoint*")]

    def remotes(self, number: int | None = None) -> list["Node"]:
        """The nodes that this node's endpoints lead to."""
        return [remote.port_owner() for endpoint in self.endpoints(number)
                if (remote := endpoint.follow("remote-endpoint"))]

    def incoming(self) -> list["Node"]:
        """Other nodes' endpoints that lead to this node.

        A host's driver follows the host's endpoint, wherever the panel's endpoint points.
        """
        return [end for end in self.root.walk()
                if (remote := end.follow("remote-endpoint")) and remote.port_owner() is self]

    def port_owner(self) -> "Node":
        """The device that this endpoint belongs to. It also takes a port, as overlays may link."""
        return next(node for node in (self, *self.ancestors())
                    if not node.name.startswith("endpoint")
                    and node.name.partition("@")[0] not in ("port", "ports"))


class Placeholder(Node):
    """Stands for a node of the board that the user must name. Its name is that of a macro."""

    def __str__(self) -> str:
        return self.name
