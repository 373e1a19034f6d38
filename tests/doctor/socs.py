# SPDX-License-Identifier: GPL-2.0
"""socs.py DOCTOR: faults of SoCs that QEMU lacks, each beside a sound twin.

The files' formats, and each SoC's names, are as the drivers and trees of Linux 6.12 and 7.3 have
them. Addresses are shortened, and whatever the doctor does not need is left out.
"""

import re
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from tests.doctor.copies import Copy
from tests.doctor.guest import CANNOT_TELL, FAULT, HEALTHY, Run, doubt, fault, healthy, line
from tests.doctor.model import DEBUGFS, RELEASE, Connector, Model

Cases = Iterator[tuple[str, Model, Run]]

PLAIN = """
/ {
    pads: pinctrl@1000 { compatible = "acme,pinctrl"; reg = <0x1000>; };
    controller: lcd-controller@3000 {
        compatible = "acme,lcd";
        reg = <0x3000>;
        port { lcd_out: endpoint { remote-endpoint = <&panel_in>; }; };
    };
    panel: panel {
        compatible = "hannstar,hsd100pxn1";
        port { panel_in: endpoint { remote-endpoint = <&lcd_out>; }; };
    };
};"""
CARD = "3000.lcd-controller"
LIGHT = """
/ {
    pwm: pwm@2000 { compatible = "acme,pwm"; reg = <0x2000>; #pwm-cells = <3>; };
    light: backlight { compatible = "pwm-backlight"; pwms = <&pwm 1 50000 0>; };
};
&panel { backlight = <&light>; };"""
GPIO = """
/ { gpio: gpio@4000 { compatible = "acme,gpio"; reg = <0x4000>; gpio-controller;
                      #gpio-cells = <2>; }; };"""
GPIOS = {f"{DEBUGFS}/gpio": "gpiochip0: GPIOs 512-543, parent: platform/4000.gpio, 4000.gpio:\n"
                            " gpio-512 (                    |enable              ) out hi \n"}
BRIDGED = PLAIN + """
/ {
    bridge: bridge@5000 {
        compatible = "acme,bridge";
        reg = <0x5000>;
        ports {
            port@0 { reg = <0>; bridge_in: endpoint { remote-endpoint = <&lcd_out>; }; };
            port@1 { reg = <1>; bridge_out: endpoint { remote-endpoint = <&panel_in>; }; };
        };
    };
};
&lcd_out { remote-endpoint = <&bridge_in>; };
&panel_in { remote-endpoint = <&bridge_out>; };"""


def pwms(chip: str = "2000.pwm", actual: str = "") -> dict[str, str]:
    """Channel 1 of two is the backlight's. Only newer kernels show the hardware's state."""
    used = (f"\n  requested configuration:  enabled, 244/50000 ns, normal polarity\n"
            f"  actual configuration: {actual}" if actual else
            " enabled period: 50000 ns duty: 25000 ns polarity: normal")
    return {f"{DEBUGFS}/pwm": f"0: platform/{chip}, 2 PWM devices\n"
            " pwm-0   ((null)              ): period: 0 ns duty: 0 ns polarity: normal\n"
            f" pwm-1   (backlight           ): requested{used}\n"}


def pads(*rows: tuple[str, str, str, str], controller: str = "1000.pinctrl") -> dict[str, str]:
    """Each row has a pad's name, its GPIO, and the device and function that it is muxed for."""
    home = f"{DEBUGFS}/pinctrl/{controller}"
    return {
        f"{home}/pins": "".join(f"pin {number} ({name}) {gpio or '0:?'} \n"
                                for number, (name, gpio, _, _) in enumerate(rows)),
        f"{home}/pinmux-pins": "".join(
            f"pin {number} ({name}): " + (f"{owner} (GPIO UNCLAIMED) function {function}\n"
                                          if owner else "(MUX UNCLAIMED) (GPIO UNCLAIMED)\n")
            for number, (name, _, owner, function) in enumerate(rows))}


def allwinner() -> Cases:
    """Each pad is a group of its own, and a display engine gathers the card."""
    source = PLAIN + LIGHT + """
        / { de: display-engine { compatible = "allwinner,sun8i-a83t-display-engine"; }; };
        &panel { data-mapping = "vesa-24"; };"""
    functions = {f"{DEBUGFS}/pinctrl/1000.pinctrl/pinmux-functions":
                 "function 7: lcd0, groups = [ PD18 ]\nfunction 8: lvds0, groups = [ PD18 ]\n"}
    lvds = ("PD18", "", CARD, "lvds0 group PD18")
    pwm0, pwm1 = [(pad, "", "2000.pwm", f"pwm{channel} group {pad}")
                  for channel, pad in enumerate(["PH1", "PH0"])]

    def board(*rows: tuple[str, str, str, str]) -> Model:
        return Model(source, "display-engine", files=pwms() | functions | pads(*rows))

    yield "sound", board(lvds, pwm1), healthy("^ok +LVDS pads", "^unseen .*PH0.* channel 1")
    yield "other channel's pad", board(lvds, pwm0), doubt("pad-not-muxed", "channel 1 of /pwm")
    yield "no LVDS pads", board(("PD18", "", "", ""), pwm1), doubt("pad-not-muxed", "/lcd-contr")
    yield "parallel panel", replace(board(pwm1), connectors=[Connector("Unknown-1")]), healthy()
    yield "engine disabled", Model(source + '&de { status = "disabled"; };', None), fault(
        "host-disabled", "/display-engine ")


def raspberry_pi() -> Cases:
    """Nothing points at the node that gathers the card. A real GPU has registers."""
    source = BRIDGED + """
        / {
            vc4: gpu { compatible = "brcm,bcm2711-vc5"; };
            gpu@7ec00000 { compatible = "brcm,2711-v3d"; reg = <0x7ec00000>; status = "disabled"; };
        };"""
    yield "sound", Model(source, "gpu", [Connector("DSI-1")]), healthy()
    yield "vc4 disabled", Model(source + '&vc4 { status = "disabled"; };', None), Run(
        FAULT, "host-disabled", "/gpu ", hides=["gpu@"])
    yield "no card, for another reason", Model(source, None), fault("connector-missing")


def stm32() -> Cases:
    """A PWM is a child of its timer. On the MP25, the LVDS block makes the pixel clock."""
    timer = PLAIN + LIGHT + """
        / { timer@6000 { compatible = "st,stm32-timers"; reg = <0x6000>;
                         timer_pwm: pwm { compatible = "st,stm32-pwm"; #pwm-cells = <3>; }; }; };
        &light { pwms = <&timer_pwm 1 50000 0>; };"""
    yield "PWM muxed", Model(timer, CARD, files=pwms("pwm") | pads(
        ("PA9", "", "pwm", "af1 group PA9"))), healthy("^unseen .*PA9")
    yield "PWM not muxed", Model(timer, CARD, files=pwms("pwm") | pads(("PA9", "", "", ""))), doubt(
        "pad-not-muxed", "/timer@6000/pwm")

    mp25 = BRIDGED + """
        / { fixed: clk-54000000 { compatible = "fixed-clock"; #clock-cells = <0>; }; };
        &bridge { compatible = "st,stm32mp255-lvds"; #clock-cells = <0>; };
        &controller { clocks = <&fixed>, <&bridge>; clock-names = "lcd", "lvds"; };"""

    def clocked(placeholder: int, real: int, nodes: str = "") -> Model:
        return Model(mp25 + nodes, CARD, files={f"{DEBUGFS}/clk/clk_summary": (
            "clock count count count rate accuracy phase cycle enable consumer id\n"
            f" clk-54000000 1 1 0 {placeholder} 0 0 50000 Y {CARD} lcd\n"
            f" clk_pix_lvds 1 1 0 {real} 0 0 50000 Y {CARD} lvds\n")})

    narrow = "&panel { panel-timing { clock-frequency = <63000000 65000000 67000000>; }; };"
    yield "clock right", clocked(54000000, 65000000), healthy("^ok +pixel clock +clk_pix_lvds")
    yield "clock wrong", clocked(65000000, 54000000), fault("clock-wrong", "clk_pix_lvds")
    yield "clock rounded", clocked(54000000, 68000000), healthy(line("hint", "clock-rounded"))
    yield "clock past the timing's range", clocked(54000000, 68000000, narrow), fault(
        "clock-wrong", "63000000-67000000")


def imx6_parallel() -> Cases:
    """The IPU has a clock for each of two outputs, but may run either from its bus clock."""
    def board(enabled: int, hz: int, is_other_lit: bool) -> Model:
        return Model(PLAIN + '&controller { clock-names = "bus", "di0", "di1"; };', CARD,
                     [Connector("DPI-1"), Connector("HDMI-A-1", 1920, is_other_lit)],
                     files={f"{DEBUGFS}/clk/clk_summary": "consumer\n"
                            f" ipu1_di1 {enabled} 1 0 {hz} 0 0 50000 Y {CARD} di1\n"})

    yield "from the bus clock", board(0, 148500000, False), healthy("^unseen +pixel clock")
    yield "the other output's clock", board(1, 148500000, True), healthy("^unseen +pixel clock")
    yield "either output's", board(1, 74250000, True), doubt("clock-wrong", "74250000")
    yield "its own, and wrong", board(1, 74250000, False), fault("clock-wrong", "74250000")
    yield "its own, and maybe divided", board(1, 148500000, False), doubt("clock-wrong")


def imx6_two_links() -> Cases:
    """The LDB has a clock for each channel, and two links need both."""
    def board(second_hz: int, nodes: str) -> Model:
        return Model(BRIDGED + f'&bridge {{ clock-names = "di0", "di1"; {nodes} }};', CARD, files={
            f"{DEBUGFS}/clk/clk_summary": "consumer\n"
            " ldb_di0 1 1 0 65000000 0 0 50000 Y 5000.bridge di0\n"
            f" ldb_di1 1 1 0 {second_hz} 0 0 50000 Y 5000.bridge di1\n"})

    yield "both right", board(65000000, "fsl,dual-channel;"), healthy("^ok +pixel clock")
    yield "the second is off", board(54000000, "fsl,dual-channel;"), fault("clock-wrong", "ldb_di1")
    yield "one link needs only one", board(54000000, ""), healthy("^ok +pixel clock +ldb_di0")


def beagleplay() -> Cases:
    """pinctrl-single names a function after its node, which here is the backlight's."""
    source = PLAIN + LIGHT + GPIO + "&light { enable-gpios = <&gpio 0 0>; };"
    enable, pwm = [(f"PIN{number}", "", "backlight", "backlight-pins group backlight-pins")
                   for number in (0, 1)]
    yield "PWM in the backlight's group", Model(
        source, CARD, files=pwms() | GPIOS | pads(enable, pwm)), healthy()
    yield "only the GPIO in that group", Model(
        source, CARD, files=pwms() | GPIOS | pads(enable)), doubt("pad-not-muxed", "/pwm@2000")
    yield "a group that is merely named after LVDS", Model(PLAIN, CARD, files={
        f"{DEBUGFS}/pinctrl/1000.pinctrl/pinmux-functions":
        "function 0: lvds0-power-pins, groups = [ lvds0-power-pins ]\n"} | pads(
        ("PIN0", "", "panel", "lvds0-power-pins group lvds0-power-pins"))), Run(
        HEALTHY, hides=["LVDS pads"])


def imx6ull() -> Cases:
    """GPIO5's range is on the main controller, as on the i.MX6UL, but its pads are the SNVS's."""
    def board(mode: int, owner: str) -> Model:
        source = PLAIN + GPIO + f"""
            &pads {{ uartgrp {{ fsl,pins = <0x84 0x310 0 0 0 0>; }}; }};
            / {{ pinctrl@7000 {{ compatible = "fsl,imx6ull-iomuxc-snvs"; reg = <0x7000>;
                                 group: panelgrp {{ fsl,pins = <0 0x4c 0 {mode} 0 0>; }}; }}; }};
            &panel {{ enable-gpios = <&gpio 0 0>; pinctrl-0 = <&group>; }};"""
        return Model(source, CARD, files=GPIOS | pads(
            ("MX6UL_PAD_SNVS_TAMPER0", "0:4000.gpio", "", "")) | pads(
            ("MX6ULL_PAD_SNVS_TAMPER0", "", owner, "pinctrl group panelgrp"),
            controller="7000.pinctrl"))

    yield "muxed", board(5, "panel"), healthy("^ok +pad +MX6ULL_PAD_SNVS_TAMPER0")
    yield "not muxed", board(5, ""), doubt("pad-not-muxed", "SNVS_TAMPER0")
    yield "muxed wrongly", board(0, "panel"), fault("pad-wrong-function", "SNVS_TAMPER0")


def pwm_read_back() -> Cases:
    def board(actual: str, nodes: str = "") -> Model:
        return Model(PLAIN + LIGHT + nodes, CARD, files=pwms(actual=actual))

    yield "as asked", board("    enabled, 240/50000 ns, normal polarity"), healthy("^ok +pwm")
    yield "duty rounded to 0", board("    enabled, 0/50000 ns, normal polarity"), doubt(
        "pwm-gives-no-light", "244 ns")
    yield "stopped", board("   disabled, 240/50000 ns, normal polarity"), doubt(
        "pwm-gives-no-light")
    yield "waveform stopped", board("0/0 [+0]"), doubt("pwm-gives-no-light")
    yield "never filled in", board("   disabled, 0/0 ns, normal polarity"), healthy("^unseen +pwm")
    yield "another period", board("    enabled, 240/90000 ns, normal polarity"), doubt(
        "pwm-period-differs", "90000")

    nexus = """
        / { header: header { compatible = "acme,header"; #pwm-cells = <3>;
                             pwm-map = <0 0 0 &pwm 1 0 0>; pwm-map-mask = <0xffffffff 0 0>;
                             pwm-map-pass-thru = <0 0xffffffff 0xffffffff>; }; };
        &light { pwms = <&header 0 50000 0>; };"""
    yield "behind a nexus", replace(board("240/50000 [+0]", nexus), drivers={"header": None}), \
        healthy("^ok +pwm")
    yield "no driver behind a nexus", replace(board("", nexus), card=None, drivers=dict.fromkeys(
        ["header", "2000.pwm", "backlight", "panel"]), files={
        f"{DEBUGFS}/devices_deferred": "panel\t\nbacklight\t\n"}), Run(
        FAULT, "driver-missing", "/pwm@2000 ", hides=["/header"])


def dsi() -> Cases:
    """An i.MX8MM's DSI host and an SN65DSI83, whose probe attaches it to the host."""
    source = BRIDGED + """
        / {
            host: dsi@8000 {
                compatible = "fsl,imx8mm-mipi-dsim";
                reg = <0x8000>;
                ports {
                    port@0 { reg = <0>; dsi_in: endpoint { remote-endpoint = <&lcd_out>; }; };
                    port@1 { reg = <1>; dsi_out: endpoint { remote-endpoint = <&bridge_in>; }; };
                };
            };
        };
        &lcd_out { remote-endpoint = <&dsi_in>; };
        &bridge_in { remote-endpoint = <&dsi_out>; };"""
    stray = """
        &dsi_out { /delete-property/ remote-endpoint; };
        &host { port { stray: endpoint { remote-endpoint = <&bridge_in>; }; }; };
        &bridge_in { remote-endpoint = <&stray>; };"""
    one_way = "&dsi_out { /delete-property/ remote-endpoint; };"
    failure = [(3, 1.0, "sn65dsi83 5000.bridge: failed to attach dsi to host: -19")]

    def dark(nodes: str) -> Model:
        return Model(source + nodes, None, drivers={"5000.bridge": None})

    yield "sound", Model(source, CARD), healthy("host +/dsi@8000")
    yield "one-way, but lit", Model(source + one_way, CARD), healthy()
    for name, nodes, facts in ("one-way", one_way, "/dsi@8000/ports/port@1/endpoint "), (
            "port beside ports", stray, "/dsi@8000/port,"):
        run = Run(FAULT, "link-one-way", facts, ["host +/lcd-contr"], [r"\[driver-missing"])
        yield name, dark(nodes), run
        yield f"{name}, and logged", replace(dark(nodes), log=failure), run
    yield "whole link, no driver", dark(""), Run(FAULT, "driver-missing", hides=["wrapped"])
    yield "the log has wrapped", replace(dark(""), has_wrapped=True), fault(
        "driver-missing", "wrapped")
    yield "module of a DSI device", replace(dark(""), buses={"5000.bridge": "mipi-dsi"}, files={
        f"lib/modules/{RELEASE}/modules.alias": "alias of:N*T*Cacme,bridge acme_bridge\n"}), fault(
        "module-not-loaded", "acme_bridge")


def early_suppliers() -> Cases:
    """R-Car's power domains are set up early in the boot, and their device never has a driver."""
    source = PLAIN + """
        / { sysc: system-controller@9000 { compatible = "renesas,r8a7795-sysc"; reg = <0x9000>;
                                           #power-domain-cells = <1>; }; };
        &controller { power-domains = <&sysc 32>; };"""
    waiting = Model(source, None, drivers=dict.fromkeys(["9000.system-controller", CARD]),
                    files={f"{DEBUGFS}/devices_deferred": f"{CARD}\t\n"})

    yield "lit", Model(source, CARD, drivers={"9000.system-controller": None}), healthy()
    yield "serves nothing", waiting, fault("driver-missing", "/system-controller@9000 ")
    yield "serves another device", replace(
        waiting, source=source + "&pads { power-domains = <&sysc 32>; };"), Run(
        FAULT, "probe-waits", hides=["system-controller"])
    yield "its consumer fails by itself", replace(waiting, files={}, log=[
        (3, 1.0, f"lcd {CARD}: probe with driver lcd failed with error -22")]), Run(
        FAULT, "probe-failed", hides=["system-controller"])


def two_panels() -> Cases:
    """Both have panel-simple, which shows nothing of them in sysfs."""
    def board(output: str, is_second_lit: bool) -> Model:
        return Model(BRIDGED + f"""
            / {{
                {output} {{ compatible = "acme,output";
                    port {{ second_out: endpoint {{ remote-endpoint = <&second_in>; }}; }}; }};
                second-panel {{ compatible = "okaya,rs800480t-7x0gp";
                    port {{ second_in: endpoint {{ remote-endpoint = <&second_out>; }}; }}; }};
                display-subsystem {{ compatible = "acme,display"; }};
            }};""", "display-subsystem", [Connector("DPI-1", 800, is_second_lit), Connector()])

    yield "one on a controller", board("lcdc@a000", True), healthy("DPI-1: .*800x", "LVDS-1: ")
    yield "that one is dark", board("lcdc@a000", False), fault(
        "mode-not-set", "DPI-1", "^verdict for /panel: healthy")
    yield "not told apart, both lit", board("encoder", True), healthy("^verdict.*not seen: mode")
    yield "not told apart, one dark", board("encoder", False), doubt("mode-not-set")
    yield "not told apart, both dark", replace(board("encoder", False), connectors=[
        Connector("DPI-1", 800, False), Connector(is_lit=False)]), fault("mode-not-set")


def named_by_property() -> Cases:
    yield "the enabled host counts", Model(PLAIN + """
        /delete-node/ &lcd_out;
        /delete-node/ &panel_in;
        / {
            a-touchscreen { compatible = "acme,touch"; panel = <&panel>; };
            idle-host { compatible = "acme,lcd"; nvidia,panel = <&panel>; status = "disabled"; };
        };
        &controller { nvidia,panel = <&panel>; };""", CARD), Run(HEALTHY, hides=["touch", "idle"])


def with_our_driver(findings: str = "none", version: str = "1.2", intervals: str = "",
                    modeset: float = 10) -> Model:
    """The controller has a second output."""
    return Model(BRIDGED + """
        &controller { port { hdmi_out: endpoint@1 { remote-endpoint = <&hdmi_in>; }; }; };
        / { hdmi { compatible = "acme,hdmi";
                   port { hdmi_in: endpoint { remote-endpoint = <&hdmi_out>; }; }; }; };""",
                 CARD, drivers={"panel": "panel-auo-innolux"}, files={
                     f"{DEBUGFS}/panel-auo-innolux/panel/status":
                     f"version: {version}\nstate: on\nmodeset: began at {modeset:f} s\n"
                     f"intervals:\n{intervals}findings:\n  {findings}\n"})


def logged_errors() -> Cases:
    def logged(seconds: float, text: str, level: int = 3) -> Model:
        return replace(with_our_driver(), log=[(level, seconds, text)])

    pll = "sn65dsi83 5000.bridge: failed to lock PLL, ret=-110"
    flip = f"lcd {CARD}: [drm] *ERROR* [CRTC:30:crtc-0] flip_done timed out"
    yield "in the latest modeset", logged(10.1, pll), fault("host-error", "PLL")
    yield "just before it", logged(9.9, pll), doubt("host-error", "PLL")
    yield "outlived", logged(5, pll), healthy("^note .*PLL")
    yield "from a probe", Model(BRIDGED, CARD, log=[(3, 1, pll)]), healthy("^note .*PLL")
    yield "from a deferred probe", logged(11, pll.replace("-110", "-517")), healthy()
    yield "a warning", logged(11, pll, level=4), healthy()
    yield "another device's", logged(11, "hdmi hdmi: failed to read the EDID"), healthy()
    yield "no flip", logged(20, flip), fault("host-error", "flip_done")
    yield "no flip on another output", logged(20, flip.replace("crtc-0", "crtc-1")), healthy()
    yield "of either output", logged(11, f"lcd {CARD}: failed to set the clock"), doubt(
        "host-error")
    yield "a client's request, long after", replace(with_our_driver(), source=BRIDGED, log=[
        (3, 900, f"lcd {CARD}: [drm] *ERROR* failed to allocate a buffer")]), doubt("host-error")
    lone = replace(logged(10.1, f"lcd {CARD}: [drm] *ERROR* Failed to wait"), source=BRIDGED)
    yield "of the card's only output", lone, fault("host-error")
    yield "beside an output that has no link in the tree", replace(
        lone, connectors=[Connector(), Connector("HDMI-A-1", 1920)]), doubt("host-error")
    yield "in a modeset before the card", replace(
        with_our_driver(modeset=1.5), log=[(3, 1.6, pll)]), fault("host-error", "PLL")
    yield "from a probe just before that", replace(
        with_our_driver(modeset=1.5), log=[(3, 1.4, pll)]), healthy("^note .*PLL")
    yield "the panel's own", Model(BRIDGED, CARD, log=[
        (3, 3, "panel-simple panel: failed to enable supply: -5")]), doubt("host-error", "supply")

    # These name no device, and every card has a crtc-0.
    yield "no vblank", logged(20, "[CRTC:30:crtc-0] vblank wait timed out", 4), doubt("host-error")
    yield "of a CRTC's function", logged(10.1, "[drm:ltdc_crtc_mode_set_nofb [stm_drm]] *ERROR* "
                                         "Failed to set mode, cannot get sync"), doubt("host-error")
    yield "a GPU's", logged(20, "[drm:lima_sched_timedout_job] *ERROR* gp job timeout"), healthy()

    yield "lost", replace(logged(30, "chatter"), has_wrapped=True), healthy("^unseen .*wrapped")
    yield "not lost", replace(logged(5, "chatter"), has_wrapped=True), Run(
        HEALTHY, hides=["wrapped"])


def other_versions() -> Cases:
    broken = "  vdd-on    -> video-on   80.0 ms  max   50.0 ms  BROKEN\n"
    yield "1.1, sound", with_our_driver(version="1.1"), healthy()
    yield "1.1, video first", with_our_driver(
        "host-sends-video-first: video comes", "1.1", broken), Run(HEALTHY, "video-first")
    yield "1.1, a finding", with_our_driver("VDD has no switch", "1.1"), doubt("", "VDD has no")
    for version, name in ("1.1", ""), ("1.2", " [unknown-property]"):
        yield f"{version}, a hint", with_our_driver(f"none\nhints:\n  odd{name}", version), healthy(
            f"^note   driver        hint: odd{re.escape(name)}$")
    yield "a newer name", with_our_driver("it smokes [smoke]", "9.0"), Run(
        CANNOT_TELL, "smoke", shows=[r"^DOUBT .*\[smoke\]$"])
    yield "broken, with no finding", with_our_driver(intervals=broken), doubt("", "80.0 ms")
    yield "the dark fault first", with_our_driver(
        "fast [pwm-frequency]\n  no rail [unknown-supply]"), fault("unknown-supply")


def main() -> None:
    failures = []
    for cases in (allwinner, raspberry_pi, stm32, imx6_parallel, imx6_two_links, beagleplay,
                  imx6ull, pwm_read_back, dsi, early_suppliers, two_panels, named_by_property,
                  logged_errors, other_versions):
        for name, model, run in cases():
            with tempfile.TemporaryDirectory() as root:
                model.write(Path(root))
                output, status = Copy(sys.argv[1], Path(root)).run()
            wrong = run.fault_in(output, status)
            print(f"{'fail' if wrong else 'pass'} {cases.__name__}: {name}")
            if wrong:
                failures.append(f"{output}{cases.__name__}: {name}: {wrong}\n")
    sys.exit("\n".join(failures) or None)


if __name__ == "__main__":
    main()
