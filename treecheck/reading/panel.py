# SPDX-License-Identifier: GPL-2.0
"""A panel in a tree: its node, the host that feeds it, and the driver that it was written for."""

import functools
import sys
from dataclasses import dataclass

from treecheck.reading import panel_simple
from treecheck.reading.hosts import Host, host_of
from treecheck.reading.kernel import Kernel
from treecheck.reading.models import OURS
from treecheck.reading.timing import timing_node
from treecheck.reading.tree import Node
from treecheck.spelling import option


@dataclass(eq=False)
class Panel:
    node: Node
    # The nodes that send it video: hosts, or their channels.
    outputs: list[Node]
    kernel: Kernel

    def __post_init__(self) -> None:
        node = self.node
        # These nodes describe their panel in full, even if panel-simple knows the model too.
        is_whole = self.is_on_host or node.is_compatible(*OURS) \
            or node.is_compatible("panel-lvds") and timing_node(node)
        # The compatibles to look up in panel-simple's table, taken before the change replaces them.
        self.models = [] if is_whole else [name for name in node.strings("compatible")
                                           if "," in name]

    @functools.cached_property
    def entry(self) -> panel_simple.Entry | None:
        """The panel's row in panel-simple's table. Asking for it may fetch a kernel's source."""
        if not self.models:
            return None
        if not (source := self.kernel.source_for("panel-simple's table")):
            if timing_node(self.node):
                return None
            sys.exit(f"Only panel-simple's table describes \"{self.models[0]}\", and no kernel's "
                     f"source can be fetched here. Give one as {option('kdir')}")
        table = panel_simple.table(source)
        return next((table[name] for name in self.models if name in table), None)

    @property
    def host(self) -> Host | None:
        host = host_of(self.outputs[0]) if self.outputs else None
        return host.on(self.kernel.version) if host else None

    @property
    def is_on_host(self) -> bool:
        """Whether the tree has no node for it, but only a timing on the host's."""
        return self.node in self.outputs and bool(host_of(self.node))

    @property
    def driver(self) -> str:
        """The name of mainline's driver for this node; empty if mainline has none."""
        if self.entry or self.node.is_compatible("panel-dpi"):
            return "panel-simple"
        is_ours = self.node.is_compatible(*OURS)
        return "panel-lvds" if self.node.is_compatible("panel-lvds") and not is_ours else ""

    @property
    def marked_ports(self) -> list[Node]:
        """The port for the odd pixels and the port for the even; empty unless it has both."""
        marked = [port for mark in ("odd", "even") for port in self.node.ports()
                  if f"dual-lvds-{mark}-pixels" in port]
        return marked if len(set(marked)) == 2 == len(marked) else []

    @property
    def gets_video_first(self) -> bool:
        if not (host := self.host):
            return "host-sends-video-first" in self.node
        output = self.outputs[0]
        can_gate = output.gpio("powerdown-") or output.switch_of("power-supply")
        return host.video_first or host.needs_gate and not can_gate

    @property
    def hosts_start_ms(self) -> int | None:
        if not (host := self.host) or host.start_ms is None:
            return None
        return host.start_ms * (2 if host.starts_link_by_link and self.marked_ports else 1)
