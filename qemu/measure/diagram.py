# SPDX-License-Identifier: GPL-2.0
"""Draws measured edges as a datasheet would: in order, not to scale."""

from dataclasses import dataclass
from html import escape

WIRES = ["VDD", "video", "VLED", "PWM", "LED_EN"]
LEFT, TOP, COLUMN, ROW, HEIGHT, LINE = 90, 70, 62, 46, 26, 24
FULL_DUTY = 10000


@dataclass
class Edge:
    wire: str
    ms: float
    value: int


@dataclass
class Interval:
    symbol: str
    start: Edge
    end: Edge
    text: str
    limit: str
    most_ms: float

    @property
    def ms(self) -> float:
        return self.end.ms - self.start.ms


def label(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x}" y="{y}" {style}>{escape(text)}</text>'


def draw(title: str, edges: list[Edge], intervals: list[Interval]) -> str:
    def x_of(edge: Edge) -> int:
        return LEFT + COLUMN * (1 + [(e.wire, e.ms) for e in edges].index((edge.wire, edge.ms)))

    def low_of(wire: str) -> int:
        return TOP + ROW * WIRES.index(wire) + HEIGHT

    right = LEFT + COLUMN * (len(edges) + 1)
    first_line = TOP + ROW * len(WIRES) + 10
    guides, marks = [], []

    for wire in WIRES:
        low = low_of(wire)
        path = f"M{LEFT} {low}"
        for edge in (edge for edge in edges if edge.wire == wire):
            level = low - HEIGHT if edge.value else low
            path += f"H{x_of(edge)}V{level}"
            if wire == "PWM" and edge.value:
                marks.append(label(x_of(edge) + 5, level + 16, f"{edge.value / FULL_DUTY:.1%}",
                                   'fill="#555"'))
        marks += [label(15, low - 8, wire, 'font-weight="bold"'),
                  f'<path d="{path}H{right}" fill="none" stroke="#111" stroke-width="2"/>']

    for line, interval in enumerate(sorted(intervals, key=lambda i: (i.start.ms, i.end.ms))):
        y = first_line + LINE * line
        start, end = x_of(interval.start), x_of(interval.end)
        for x, edge in (start, interval.start), (end, interval.end):
            guides.append(f'<path d="M{x} {low_of(edge.wire)}V{y}" stroke="#9ab" '
                          'stroke-dasharray="2 3"/>')
        text = f"{interval.symbol}: {interval.ms:.1f} ms ({interval.limit})"
        # Beside the arrow, on the side that has room.
        x, anchor = (end + 8, "start") if end < right - 260 else (start - 8, "end")
        marks += [f'<path d="M{start + 6} {y - 4}l-6 4l6 4M{start} {y}H{end}'
                  f'm-6 -4l6 4l-6 4" fill="none" stroke="#05a" stroke-width="1.5"/>',
                  f'<rect x="{x - (7 * len(text) if anchor == "end" else 0)}" y="{y - 9}" '
                  f'width="{7 * len(text)}" height="17" fill="#fff"/>',
                  label(x, y + 4, text, f'fill="#05a" text-anchor="{anchor}"')]

    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{right + 20}" '
        f'height="{first_line + LINE * len(intervals)}" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        label(15, 25, title, 'font-size="16" font-weight="bold"'),
        label(15, 45, "Measured in QEMU, with the datasheet's limits in ms. Not to scale.",
              'fill="#555"'),
        *guides, *marks, "</svg>\n"])
