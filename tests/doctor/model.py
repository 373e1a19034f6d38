# SPDX-License-Identifier: GPL-2.0
"""Writes the files that a kernel would show for a small tree, for SoCs that QEMU lacks.

Each enabled node that has a compatible gets a platform device and a driver, and the panel is lit.
A model then says what differs from that.
"""

import struct
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

TREE = "sys/firmware/devicetree/base"
DEBUGFS = "sys/kernel/debug"
BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9
RELEASE = "6.12.0"


def properties_of(source: str) -> Iterator[tuple[str, str, bytes]]:
    """Each property's node, name and value. A node's first is its name, as in sysfs."""
    blob = subprocess.check_output(["dtc", "-q"], input=f"/dts-v1/;{source}".encode())
    at, strings = struct.unpack_from(">II", blob, 8)
    path: list[str] = []

    def text(start: int) -> str:
        return blob[start:blob.index(0, start)].decode()

    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            path.append(text(at))
            at += len(path[-1]) + 1
            yield "/".join(path), "name", path[-1].split("@")[0].encode() + b"\0"
        elif token == END_NODE:
            path.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, at)
            yield "/".join(path), text(strings + name), blob[at + 8:at + 8 + size]
            at += 8 + size
        at += -at % 4


def device_name(node: str) -> str:
    """As the kernel names a platform device: pwm@2000 is 2000.pwm."""
    return ".".join(reversed(node.rsplit("/", 1)[1].split("@")))


@dataclass
class Connector:
    name: str = "LVDS-1"
    width: int = 1024
    is_lit: bool = True


@dataclass
class Model:
    source: str
    # The device that has the card, if a card has come up.
    card: str | None
    connectors: Sequence[Connector] = (Connector(),)
    # By device: a driver's name in place of the usual one, or None for no driver.
    drivers: Mapping[str, str | None] = field(default_factory=dict)
    buses: Mapping[str, str] = field(default_factory=dict)
    # Each record's level, seconds and text. The card comes up at 2 s.
    log: Sequence[tuple[int, float, str]] = ()
    has_wrapped: bool = False
    files: Mapping[str, str] = field(default_factory=dict)

    def write(self, root: Path) -> None:
        def put(name: str, contents: str | bytes | Path) -> None:
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            if isinstance(contents, Path):
                (root / name).symlink_to(root / contents)
            else:
                (root / name).write_bytes(
                    contents.encode() if isinstance(contents, str) else contents)

        nodes: dict[str, dict[str, bytes]] = {}
        for node, name, value in properties_of(self.source):
            nodes.setdefault(node, {})[name] = value
            put(f"{TREE}{node}/{name}", value)

        for name, contents in [*self.devices(nodes), *self.display(), *self.kernel(),
                               *self.files.items()]:
            put(name, contents)

    def devices(self, nodes: dict[str, dict[str, bytes]]) -> Iterator[tuple[str, str | Path]]:
        for node, properties in nodes.items():
            compatible = properties.get("compatible", b"").split(b"\0")[0].decode()
            if compatible in ("", "fixed-clock") or properties.get("status") == b"disabled\0":
                continue
            name = device_name(node)
            bus = self.buses.get(name, "platform")
            home, of_node = f"sys/devices/{name}", Path(TREE + node)
            yield f"sys/bus/{bus}/devices/{name}", Path(home)
            yield f"{home}/of_node", of_node
            yield f"{home}/uevent", f"MODALIAS=of:N{name}T(null)C{compatible}\n"
            if driver := self.drivers.get(name, compatible.split(",")[-1]):
                yield f"{home}/driver", Path(f"sys/bus/{bus}/drivers/{driver}")
            else:
                yield f"{home}/waiting_for_supplier", "0\n"

            if "gpio-controller" in properties:
                yield "sys/bus/gpio/devices/gpiochip0", Path(home, "gpiochip0")
                yield f"{home}/gpiochip0/of_node", of_node
            if compatible == "pwm-backlight":
                yield f"sys/class/backlight/{name}/device", Path(home)
                for file, value in ("brightness", 5), ("max_brightness", 9), ("bl_power", 0):
                    yield f"sys/class/backlight/{name}/{file}", f"{value}\n"

    def display(self) -> Iterator[tuple[str, str | Path]]:
        if not self.card:
            return
        yield "sys/class/drm/card0/device", Path("sys/devices", self.card)
        yield f"sys/devices/{self.card}/drm/card0", Path("sys/class/drm/card0")

        state = ""
        for index, connector in enumerate(self.connectors):
            home, width = f"sys/class/drm/card0-{connector.name}", connector.width
            yield f"{home}/status", "connected\n"
            yield f"{home}/modes", f"{width}x768\n"
            yield f"{home}/enabled", "enabled\n" if connector.is_lit else "disabled\n"
            yield f"{home}/dpms", "On\n" if connector.is_lit else "Off\n"
            state += (f"crtc[3{index}]: crtc-{index}\n\tactive={connector.is_lit:d}\n"
                      "\tplane_mask=1\n"
                      f'\tmode: "{width}x768": 60 65000 {width} 1048 1184 1344 768 771 777 806\n'
                      f"connector[4{index}]: {connector.name}\n\tcrtc=crtc-{index}\n")
        yield f"{DEBUGFS}/dri/0/state", state

    def kernel(self) -> Iterator[tuple[str, str]]:
        records = [(5, 0.0, "Booting Linux"), *self.log]
        if self.card:
            records.append((6, 2.0, f"[drm] Initialized drm 1.0.0 for {self.card} on minor 0"))
        yield "dev/kmsg", "".join(
            f"{level},{number},{seconds * 1e6:.0f},-;{text}\n" for number, (level, seconds, text)
            in enumerate(sorted(records, key=lambda record: record[1]))
            if seconds > 2 or not self.has_wrapped)
        yield "proc/sys/kernel/osrelease", RELEASE
        yield f"{DEBUGFS}/devices_deferred", ""
