# SPDX-License-Identifier: GPL-2.0
"""The intervals that a guest measured, as a table beside the datasheet's limits."""

import re

from qemu.machine import EDID_PANEL, Result
from qemu.measure.diagram import Edge, Interval

# What the guest's checker says of a broken rule.
BREACH = re.compile(r"^Rule (\S+) is broken at \S+ ms: (.*) (\S+) ms$", re.M)


def parse_interval(words: list[str]) -> Interval:
    symbol, start, start_level, start_ms, end, end_level, end_ms, least, slope, most = words
    limit = f"≥ {least}"
    if float(slope):
        limit += f" + {slope} {'rise' if start_level == 'on' else 'fall'}"
    if float(most):
        limit += f", ≤ {most}"
    return Interval(symbol, Edge(start, float(start_ms), 0), Edge(end, float(end_ms), 0),
                    f"{start} {start_level} → {end} {end_level}", limit, float(most))


def measured(result: Result) -> dict[str, Interval]:
    """The guest lights the panel twice, for the off time. The first measurement of each counts."""
    intervals: dict[str, Interval] = {}
    for interval in map(parse_interval, result.records("interval")):
        if interval.end.ms:
            intervals.setdefault(interval.symbol, interval)
    return intervals


def broken(result: Result) -> list[str]:
    return " ".join(result.lines("broken")).split()


def cell(result: Result, rule: Interval) -> str:
    """Of a broken rule it shows the occasion that broke it, which need not be the first."""
    interval = measured(result).get(rule.symbol)
    if rule.symbol not in broken(result):
        return f"{interval.ms:.1f}  " if interval else "-  "

    what, ms = {symbol: rest for symbol, *rest in BREACH.findall(result.console)}[rule.symbol]
    if "out of order" in what:
        return "reversed !"
    if "without video" in what:
        # The checker cries out as soon as the limit has passed.
        is_over = interval and interval.ms > rule.most_ms
        return f"{interval.ms:.1f} !" if interval and is_over else f"> {rule.most_ms:g} !"
    return f"{float(ms):.1f} !" if what == "only" else "broken !"


def table(model: str, results: dict[str, Result]) -> str:
    """With a column for each result."""
    rules = {rule.symbol: rule for result in results.values()
             for rule in map(parse_interval, result.records("interval"))
             if rule.symbol in broken(result)}
    for result in results.values():
        rules |= measured(result)
    if not rules:
        return "These nodes switch nothing, so no rule can be measured."

    source = "Strictest model, in B156RW01 V1 symbols" if model == EDID_PANEL else "Datasheet"
    lines = [f"{model}, in ms", "",
             f"{'Rule':8}{'Interval':24}{''.join(f'{title:>13}  ' for title in results)} {source}"]
    last = measured(list(results.values())[-1])
    for rule in sorted(rules.values(), key=lambda rule: (rule.symbol not in last, rule.end.ms)):
        cells = "".join(f"{cell(result, rule):>15}" for result in results.values())
        lines.append(f"{rule.symbol:8}{rule.text:24}{cells} {rule.limit}")

    lines.append("")
    for title, result in results.items():
        said = f"Not kept (!): {' '.join(broken(result))}" if broken(result) else \
            "No rule here is broken."
        lines.append(f"{title}: {said}" if len(results) > 1 else said)
    return "\n".join(lines)
