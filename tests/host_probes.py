# SPDX-License-Identifier: GPL-2.0
"""Compares the check's table of hosts with the real drivers that run on the emulated board.

Each tree is booted and checked. The check must find a fault that keeps the panel dark if, and only
if, the display does not come up.
"""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from qemu.machine import DEFAULT_MODEL, TOP, Result, compile_tree
from qemu.virt.run import boot
from tests.kernel_boards import kernel_named
from treecheck.checks.examine import examine
from treecheck.checks.review import DARK
from treecheck.reading import load
from treecheck.reading.find import describe
from treecheck.reading.models import model_of

TWO_LINKS = "auo,b156rw01-v1"

NO_OWN_LANES = "&bridge_in { /delete-property/ data-lanes; };"
NO_HOSTS_LANES = "&dsi_out { /delete-property/ data-lanes; };"
UNFED = "&bridge_in { /delete-property/ remote-endpoint; };"
UNMARKED = """&lvds_panel { ports { port@0 { /delete-property/ dual-lvds-odd-pixels; };
    port@1 { /delete-property/ dual-lvds-even-pixels; }; }; };"""
SWAPPED = UNMARKED + """&lvds_panel { ports { port@0 { dual-lvds-even-pixels; };
    port@1 { dual-lvds-odd-pixels; }; }; };"""
SECOND_PANEL = """/ { second { compatible = "auo,b156xtn03-2";
    port { second_in: endpoint { remote-endpoint = <&second_out>; }; }; }; };
    &bridge { ports { port@2 { reg = <2>;
        second_out: endpoint { remote-endpoint = <&second_in>; }; }; }; };"""


def moved(host: str, port: int, number: int | None) -> str:
    reg = "/delete-property/ reg;" if number is None else f"reg = <{number}>;"
    return f"&{host} {{ ports {{ port@{port} {{ {reg} }}; }}; }};"


# By the macro that selects a host in hosts.dtsi: each case's name, and the lines that it adds.
TREES = {
    "": {"as_it_is": "", "wrong_port": moved("encoder", 1, 2),
         "port_without_reg": moved("encoder", 1, None),
         "second_endpoint": "&encoder_out { reg = <1>; };",
         "no_way_back": "&encoder_out { /delete-property/ remote-endpoint; };",
         "pin_without_flags": "&encoder { powerdown-gpios = <&pins WIRE_VIDEO>; };",
         "disabled_supply": '&logic { status = "disabled"; };'},
    "IMX8MP_LDB": {"as_it_is": "", "second_channel": moved("bridge", 1, 2),
                   "wrong_port": moved("bridge", 1, 3), "two_panels": SECOND_PANEL,
                   "one_of_two_disabled": SECOND_PANEL + '/ { second { status = "disabled"; }; };',
                   "unnamed_clock": '&bridge { clock-names = "pix"; };',
                   "two_links": "", "two_links_unmarked": UNMARKED, "two_links_swapped": SWAPPED},
    "SN65DSI8X": {"as_it_is": "", "no_own_lanes": NO_OWN_LANES, "no_hosts_lanes": NO_HOSTS_LANES,
                  "five_lanes": "&bridge_in { data-lanes = <0 1 2 3 4>; };", "unfed": UNFED,
                  "second_channel": moved("bridge", 2, 3), "two_links_swapped": SWAPPED},
    "TC358775": {"as_it_is": "", "no_own_lanes": NO_OWN_LANES, "no_hosts_lanes": NO_HOSTS_LANES,
                 "no_lanes": NO_OWN_LANES + NO_HOSTS_LANES, "unfed": UNFED,
                 "no_reset": "&bridge { /delete-property/ reset-gpios; };",
                 "no_standby": "&bridge { /delete-property/ stby-gpios; };",
                 "second_channel": moved("bridge", 1, 2)},
}


def test(kernel: str, word: str, name: str) -> Result:
    model = TWO_LINKS if name.startswith("two_links") else DEFAULT_MODEL
    nodes = f'#include "models/{model}.h"\n#include "virt.dts"\n{TREES[word][name]}\n'
    with tempfile.NamedTemporaryFile() as dtb:
        compile_tree(f"/dts-v1/;\n{nodes}", Path(dtb.name),
                     [f"-I{TOP}/qemu/virt", *[f"-D{word}"] * bool(word)])
        panel = load.parse(dtb.read()).children["lvds-panel"]
    review = examine(describe(panel, kernel_named(kernel)), model_of(model))
    faults = [fault for fault in review.faults if fault.effect == DARK]

    result = boot(kernel, "comes_up", model, word, nodes)
    if result.lines("display") == ["up"]:
        return result.unless(f"it comes up, yet the check says {faults[0].cause}" if faults else "")
    return result.unless("" if faults else "its host does not probe, but the check finds no fault")


def tests(kernel: str) -> Iterator[tuple[str, Callable[[], Result]]]:
    for word, trees in TREES.items():
        # Only the arm kernels have the LDB's driver.
        if word != "IMX8MP_LDB" or kernel.endswith("-arm"):
            for name in trees:
                yield f"probe {word or 'LVDS_CODEC'} {name}", partial(test, kernel, word, name)
