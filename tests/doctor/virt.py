# SPDX-License-Identifier: GPL-2.0
"""Healthy and broken boards on QEMU's virt, and what panel-doctor must say of each."""

from dataclasses import dataclass

from qemu.machine import DEFAULT_MODEL, EDID_PANEL, Result
from qemu.virt.run import boot
from tests.doctor.guest import CANNOT_TELL, FAULT, HEALTHY, Run, Steps, fault, healthy, play

BOARD = ["load drm_shmem_helper", "load test-board"]
DRIVER = "load panel-auo-innolux"
LOADED = [*BOARD, DRIVER, "sleep 100"]
LIT = [*LOADED, "open", "on"]
CONTROL = "/sys/kernel/debug/test-board"
BACKLIGHT = "/sys/class/backlight/lvds-backlight"
MODULES = "/lib/modules/RELEASE"
# Mainline's drivers know of no vled-supply.
LVDS = "PEER_LVDS TIMING=72000000"
SIMPLE = '&lvds_panel { compatible = "hannstar,hsd100pxn1"; };'
TWO_LINKS = "auo,b156rw01-v1"


@dataclass
class Case:
    board: str  # as for BOARD_TEST in guest.h
    steps: Steps
    nodes: str = ""
    model: str = DEFAULT_MODEL

    def run(self, kernel: str) -> Result:
        nodes = f'#include "models/{self.model}.h"\n#include "virt.dts"\n{self.nodes}\n'
        return play(kernel, self.steps, lambda initramfs:
                    boot(kernel, "doctor", self.model, self.board, nodes, initramfs))


def lit_by(module: str) -> list[str]:
    return [*BOARD, f"load {module}", "open", "on"]


def disabled(label: str) -> str:
    return f'&{label} {{ status = "disabled"; }};'


def driverless(label: str) -> str:
    return f'&{label} {{ compatible = "acme,unheard-of"; }};'


SECOND_DISPLAY = """
/ {
    second-display {
        compatible = "test,display";
        fbdev;
        port { second_out: endpoint { remote-endpoint = <&second_in>; }; };
    };
    second-panel {
        compatible = "hannstar,hsd100pxn1";
        power-supply = <&logic>;
        port { second_in: endpoint { remote-endpoint = <&second_out>; }; };
    };
};"""
PRIVATE = """
/ { serial-number = "SECRET"; model = "SECRET's board"; };
&encoder { local-mac-address = "SECRET"; acme,note = "two\\nlines"; };
&lvds_panel { label = "SECRET's lid"; };"""

HEALTHY_BOARDS = {
    "lvds-codec": Case("", [*LIT, healthy(
        "host +/encoder: .*lvds-codec", "host +/display: ", "card0-LVDS-1: connected, 1 mode",
        r"1366x768 at 60\.\d+ Hz, 71800 kHz", r"/vdd .* is on, at 3\.30 V",
        r"led-enable-gpios .*line 3 .* is high", r"brightness +\d+ of \d+",
        r"period 1000000 ns \(1000 Hz\), duty \d\d\.\d%", r"panel-auo-innolux \d",
        "findings: none", "^verdict.*not seen: pixel clock, link clock")]),
    "fsl-ldb": Case("IMX8MP_LDB arm", [*LIT, healthy(
        r"link clock .*502600000 Hz.*: 60\.", "^verdict.*not seen: pixel clock")]),
    "fsl-ldb-two-links": Case("IMX8MP_LDB CLOCK=120000000 arm",
                              [*LIT, healthy("link clock .*420000000 Hz")],
                              "&ldb_clock { clock-frequency = <420000000>; };", TWO_LINKS),
    "sn65dsi83": Case("SN65DSI8X", [*LIT, healthy("driver sn65dsi83", "enable-gpios .* high")]),
    "sn65dsi84-with-an-idle-input": Case("SN65DSI8X DRIVERLESS_NEIGHBOUR", [*LIT, healthy()],
                                         model=TWO_LINKS),
    "tc358775": Case("TC358775 HOST_START_MS=90", [*LIT, healthy("driver tc358775")]),
    "component": Case("COMPONENT LED_BACKLIGHT", [*LIT, healthy("ok +pwm")]),
    "host-names-the-panel": Case("NO_PORT POINTS_AT_PANEL", [*LIT, healthy("host +/display")]),
    "video-first": Case("VIDEO_FIRST KEEP_VDD", [
        *LIT, "off", "sleep 300", "on", Run(HEALTHY, "but host-sends-video-first")]),
    "panel-lvds": Case(f"{LVDS} FIXED_VLED GPIO_BACKLIGHT", [
        *lit_by("panel-lvds"),
        healthy("driver panel-lvds", "brightness +1 of 1", "not seen: .*sequence")]),
    "panel-simple": Case("PEER_SIMPLE FIXED_VLED INVERTED_PWM", [
        *lit_by("panel-simple"),
        healthy("driver panel-simple", "inverted, as it was asked|as the hardware has it")
    ], SIMPLE),
    "report": Case("EDID_ON_VEDID", [
        *BOARD, "eeprom laptop", DRIVER, "open", "on",
        "write /proc/sys/kernel/hostname SECRET", "log <6> program lvds-panel: SECRET",
        Run(HEALTHY, "", command="doctor --report",
            shows=[r"^Linux \d", "^/lvds-panel {", "^/encoder {", 'compatible = "lvds-encoder"',
                   "^panel-auo-innolux lvds-panel: ", "^state: on",
                   "^00 ff ff ff ff ff ff 00 06 af ec 27 00 00 00 00"],
            hides=["SECRET", "de ad be ef", "53\\s45\\s43\\s52", "Linux version", "seed=",
                   "^lines"])], PRIVATE, EDID_PANEL),
}

NO_DRIVER = {
    "modules": Case("", [
        *BOARD, fault("/lvds-panel has no driver: its module panel_auo_innolux is installed, "
                      "but not loaded; run modprobe"),
        Run(FAULT, "panel_auo_innolux is installed, but not loaded", command="doctor-as-nobody"),
        f"rename {MODULES}/panel-auo-innolux.ko /gone", fault("is gone; install it again"),
        f"rename {MODULES} /lib/modules/5.99.0", fault("installed for Linux 5.99.0, but this is"),
        "rename /lib/modules /elsewhere", fault('"auo,b156xw02-v7", and .* lists no modules')]),
    "gpio-chip-without-driver": Case("", [
        DRIVER, fault(r"/pins \(gpio of /vdd\) has no driver", "^waits +panel")]),
    "misspelt": Case("", [*LOADED, fault(r'nothing .* claimed "auo,b156xw02\?\[2J"')],
                     '&lvds_panel { compatible = "auo,b156xw02\\x1b[2J"; };'),
    "no-compatible": Case("", [*LOADED, fault("/lvds-panel has no compatible")],
                          "&lvds_panel { /delete-property/ compatible; };"),
    "panel-disabled": Case("", [*LOADED, fault("/lvds-panel is disabled")], disabled("lvds_panel")),
    "another-driver": Case("ALSO_PANEL_LVDS TIMING=72000000 AS_FOR_PANEL_LVDS",
                           [*lit_by("panel-lvds"), fault("but panel-lvds took it")]),
    "panel-lvds-fails": Case("PEER_LVDS", [
        *BOARD, "load panel-lvds", fault("/lvds-panel failed to probe: .*panel-timing")]),
    "rail-without-driver": Case("", [
        *LOADED, fault(r'/vled \(vled-supply of /lvds-panel\) has no driver: .*"acme,unheard-of"'),
        Run(FAULT, "/vled .* has no driver: .*run this as root", command="doctor-as-nobody")
    ], driverless("vled")),
    "rails-parent-disabled": Case("SLOW_PARENT", [
        *LOADED, fault(r"/parent \(vin-supply of /vdd\) is disabled")], disabled("parent")),
    "rail-fails": Case("", [*LOADED, fault("/vdd .* failed to probe: .*variable voltages")],
                       "&vdd { regulator-max-microvolt = <5000000>; };"),
    "pwm-disabled": Case("", [*LOADED, fault(r"/pwm \(pwms of /lvds-backlight\) is disabled")],
                         disabled("pwm")),
    "pwm-without-fw-devlink": Case("fw_devlink=off", [*LOADED, fault("/pwm .* has no driver")],
                                   driverless("pwm")),
    "backlight-disabled": Case("DISABLED_BACKLIGHT",
                               [*LOADED, fault("/lvds-backlight .* is disabled")]),
    "line-in-use": Case("", [*LOADED, fault("/lvds-panel failed to probe: .*in use.*busy")],
                        "&lvds_panel { led-enable-gpios = <&pins WIRE_SPARE 0>; };"
                        "&pins { hog { gpio-hog; gpios = <WIRE_SPARE 0>; output-low; }; };"),
    "edid-bus-without-driver": Case("EDID_ON_VEDID", [*LOADED, fault(r"/ddc \(.* has no driver")],
                                    driverless("ddc"), EDID_PANEL),
    "bridge-without-driver": Case("", [*LOADED, fault("/encoder has no driver: nothing in this")],
                                  driverless("encoder")),
    "bridge-disabled": Case("", [*LOADED, fault("/encoder is disabled")], disabled("encoder")),
    "bridge-fails": Case("TC358775", [*LOADED, fault("bridge@f failed to probe: .*reset-gpios")],
                         "&bridge { /delete-property/ reset-gpios; };"),
    "bridges-bus-without-driver": Case("SN65DSI8X", [*LOADED, fault("/dsi .*has no driver")],
                                       driverless("dsi")),
    "bridge-without-address": Case("SN65DSI8X", [*LOADED, fault("bridge@2c .* made no device")],
                                   "&bridge { /delete-property/ reg; };"),
    "controller-disabled": Case("SN65DSI8X", [*LOADED, fault("/display is disabled")],
                                disabled("display")),
    "half-a-link": Case("", [*LOADED, fault("/encoder/ports/port@1/endpoint points at nothing")],
                        "&encoder_out { /delete-property/ remote-endpoint; };"),
    "no-link": Case("NO_PORT", [*LOADED, fault("no display output points at /lvds-panel")]),
    "unbound": Case("", [*LOADED, "write /sys/bus/platform/drivers/test-display/unbind display",
                         fault("/display has no driver: it had one, which was unbound")]),
    "probe-fails-quietly": Case("initcall_debug=1 fw_devlink=off", [
        *LOADED, fault("/display failed to probe: .*returned 19")],
        "&display_out { /delete-property/ remote-endpoint; };"),
    "no-panel": Case("NO_PORT", [*LOADED, Run(CANNOT_TELL, "no node of the live tree looks like"),
                                 Run(CANNOT_TELL, "no node /nil", command="doctor /nil"),
                                 Run(FAULT, "no display output", command="doctor /logic")],
                     "/delete-node/ &lvds_panel;"),
}

NO_PICTURE = {
    "states": Case("", [
        *LOADED, fault("nothing has set a mode"), "open", fault("nothing has set a mode"),
        "on", f"write {BACKLIGHT}/brightness 0", fault("the brightness is 0"),
        f"write {BACKLIGHT}/brightness 9", healthy("brightness +9 of"),
        f"write {BACKLIGHT}/bl_power 4", fault("switched off; write 0 to .*bl_power"),
        f"write {BACKLIGHT}/bl_power 0",
        Run(CANNOT_TELL, "run this as root", ["^ok +brightness"], command="doctor-as-nobody"),
        "umount /sys/kernel/debug", Run(CANNOT_TELL, "mount -t debugfs"),
        "blank", fault("is blanked")]),
    "forced-off": Case("video=LVDS-1:d", [*LOADED, "open", fault("disconnected; .*video=")]),
    "host-refuses-the-clock": Case("IMX8MP_LDB TIMING=90000000 arm", [
        *LOADED, "open", fault("has no modes: the host refuses .*90000 kHz")], model=EDID_PANEL),
    "link-clock-rounded": Case("IMX8MP_LDB arm", [*LIT, fault(
        r"link clock was rounded: .* 62\.\d+ frames.*clock-frequency = <74250000> if the panel")],
        "&ldb_clock { clock-frequency = <519750000>; };"),
    "host-never-calls": Case("NO_ENCODER", [
        *BOARD, DRIVER, "load panel-simple", "open", "on", fault("host never calls the panel")],
        '/ { decoy: decoy { compatible = "hannstar,hsd100pxn1"; power-supply = <&logic>; }; };'
        "&display { test,panel = <&decoy>; };"),
    "host-never-enables": Case("NO_ENCODER", [
        *LOADED, "open", f"write {CONTROL}/display/start_us 60000000", "start-on",
        fault("prepared the panel and has not enabled it", "does not answer")]),
    "no-edid": Case("EDID_ON_VEDID", [*LOADED, "open", fault("ddc-i2c-bus: .*there is no mode")],
                    model=EDID_PANEL),
    "edp-panel": Case("EDID_ON_VEDID", [*BOARD, "eeprom edp", DRIVER, "open",
                                        fault("DisplayPort, so unplug it")], model=EDID_PANEL),
    "cable-out": Case("TEST_PINS", [
        *LOADED, f"write {CONTROL}/detect 0", "open", "on", fault("loop open.*reseat the cable"),
        "off", f"write {CONTROL}/detect 1",
        "write /sys/kernel/debug/panel-auo-innolux/lvds-panel/self_test 1", fault("self test")
    ], model="innolux,bt156gw01-v6"),
    "led-en-fails": Case("", [*LOADED, "open", f"write {CONTROL}/stuck_lines 8", "on",
                              fault("video, but no light.*led-enable-gpios does not switch on")]),
    "vdd-fails": Case("FAULTY", [*LOADED, "open", f"write {CONTROL}/fail_in 1", "on",
                                 fault("power-supply does not switch on")]),
    "held-in-reset": Case("RESET_PIN=0 RESET_MS=5", [*LIT, fault("reset-gpios is low")]),
    "held-in-reset-by-panel-lvds": Case(f"{LVDS} FIXED_VLED RESET_PIN=1", [
        *lit_by("panel-lvds"), Run(CANNOT_TELL, "reset-gpios .* is low")]),
    "rail-that-panel-lvds-ignores": Case(LVDS, [
        *lit_by("panel-lvds"), fault(r"/vled \(vled-supply of /lvds-panel\) is off")]),
    "pin-that-panel-lvds-ignores": Case(f"{LVDS} FIXED_VLED", [
        *lit_by("panel-lvds"), Run(CANNOT_TELL, "no driver has asked for led-enable-gpios")],
        "&lvds_panel { led-enable-gpios = <&pins WIRE_SPARE 0>; };"),
    "rail-polarity": Case("", [*LIT, Run(CANNOT_TELL, "gpio of /vdd .*add enable-active-high")],
                          "&vdd { /delete-property/ enable-active-high; };"),
    "no-duty": Case("PEER_SIMPLE FIXED_VLED", [*lit_by("panel-simple"), fault("has a duty of 0")],
                    SIMPLE + "&lvds_backlight { brightness-levels = <0 0 0 9>; "
                    "/delete-property/ num-interpolated-steps; default-brightness-level = <1>; };"),
    "finding": Case("PWM_NS=10000", [*LIT, fault("pwms gives 100000 Hz")]),
    "edid-bus-of-a-named-model": Case("EDID_ON_VEDID", [
        *LIT, fault("ddc-i2c-bus: the bus is not there", "^note +supplier +/ddc .*has no driver")],
        driverless("ddc")),
    "broken-interval": Case("SHARED_VDD START_US=80000", [
        *LIT, fault("", r"^FAULT +driver .*not kept \(vdd-on -> video-on .*BROKEN")]),
    "two-panels": Case("", [
        *LIT, Run(FAULT, '/second-panel has no driver', ["^verdict for /lvds-panel: healthy"]),
        "load panel-simple", "sleep 100", "write /sys/class/graphics/fb0/blank 0",
        healthy("^verdict for /lvds-panel: healthy", "^verdict for /second-panel: healthy",
                "card1-"),
        "off", Run(FAULT, "on card0-LVDS-1", ["^verdict for /second-panel: healthy"]),
        Run(HEALTHY, "", hides=["lvds-panel"], command="doctor /second-panel")], SECOND_DISPLAY),
}

CASES = {**{f"healthy {name}": case for name, case in HEALTHY_BOARDS.items()},
         **NO_DRIVER, **NO_PICTURE}
