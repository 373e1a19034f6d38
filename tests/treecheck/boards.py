# SPDX-License-Identifier: GPL-2.0
"""A small, sound board, and the lines that tests add to it."""

import re
from pathlib import Path

from treecheck.paths import TOP

SMALL_BOARD = """/dts-v1/;
/ {
    pins: pins { gpio-controller; #gpio-cells = <2>; };
    timer: timer { #pwm-cells = <3>; };
    rail: lcd-3v3 { compatible = "regulator-fixed"; regulator-name = "lcd";
        gpio = <&pins 7 0>; enable-active-high; };
    light: light { compatible = "pwm-backlight"; pwms = <&timer 1 500000 0>;
        brightness-levels = <0 20 60 100>; default-brightness-level = <2>; };
    crtc: crtc { port { crtc_out: endpoint { remote-endpoint = <&host_in>; }; }; };
    host: transmitter { compatible = "acme,lvds"; ports {
        port@0 { reg = <0>;
            host_in: endpoint { remote-endpoint = <&crtc_out>; data-lanes = <1 2 3 4>; }; };
        output: port@1 { reg = <1>; out: endpoint { remote-endpoint = <&in>; }; }; }; };
    panel: screen { power-supply = <&rail>; backlight = <&light>;
        port { in: endpoint { remote-endpoint = <&out>; }; }; };
};
"""

NAMED = '&panel { compatible = "auo,b156xw02-v7"; };'
TWO_LINKS = '&panel { compatible = "auo,b156rw01-v1"; };'
OFF = 'status = "disabled";'
VESA = 'data-mapping = "vesa-24";'
ODD = "reg = <0>; dual-lvds-odd-pixels;"
EVEN = "reg = <1>; dual-lvds-even-pixels;"


def at(label: str, *lines: str) -> str:
    """at("rail", OFF) is &rail { status = "disabled"; };. The label "/" is the root."""
    return f"{'&' * (label != '/')}{label} {{ {' '.join(lines)} }};"


def timing(khz: int = 65000, back_porch: int = 160) -> str:
    """The properties of a timing for 1024x768."""
    return (f"clock-frequency = <{khz}000>; hactive = <1024>; hfront-porch = <24>; "
            f"hsync-len = <136>; hback-porch = <{back_porch}>; vactive = <768>; "
            "vfront-porch = <3>; vsync-len = <6>; vback-porch = <29>;")


def unknown(properties: str = "", khz: int = 65000, back_porch: int = 160) -> str:
    return at("panel", 'compatible = "lvds-edid-panel";', properties,
              f"panel-timing {{ {timing(khz, back_porch)} }};")


def host(compatible: str, port: int = 1, properties: str = "") -> str:
    return (at("host", f'compatible = "{compatible}";', properties)
            + at("output", f"reg = <{port}>;"))


def two_ports(first: str = ODD, second: str = EVEN, port: int = 2) -> str:
    """Takes the properties of each of the panel's ports, and the host's port for the second."""
    return f"""&panel {{ /delete-node/ port; ports {{
            port@0 {{ {first} first: endpoint {{ remote-endpoint = <&out>; }}; }};
            port@1 {{ {second} second: endpoint {{ remote-endpoint = <&out2>; }}; }}; }}; }};
        &out {{ remote-endpoint = <&first>; }};
        &host {{ ports {{ port@2 {{ reg = <{port}>;
            out2: endpoint {{ remote-endpoint = <&second>; }}; }}; }}; }};"""


def fixed(name: str, *properties: str) -> str:
    """A regulator's node, with its name as its label."""
    return (f'{name}: {name} {{ compatible = "regulator-fixed"; regulator-name = "{name}"; '
            f"{' '.join(properties)} }};")


def volts(least: float, most: float = 0) -> str:
    return (f"regulator-min-microvolt = <{round(least * 1e6)}>; "
            f"regulator-max-microvolt = <{round((most or least) * 1e6)}>;")


def datasheet_edid(model: str) -> bytes:
    """Takes the name that kunit/datasheet-edids.h gives it, such as B156XW02_V7."""
    header = (TOP / "kunit/datasheet-edids.h").read_text(encoding="utf-8")
    lines = re.findall(rf"#define EDID_{model}\s((?:.*\\\n)*.*)", header)[0]
    return bytes.fromhex("".join(re.findall(r'"([^"]*)"', lines)))


def change_edid(file: Path, changes: dict[int, int]) -> None:
    """Sets the bytes at these offsets, and mends the checksum."""
    block = bytearray(file.read_bytes())
    for offset, value in changes.items():
        block[offset] = value
    block[127] = -sum(block[:127]) % 256
    file.write_bytes(block)
