# SPDX-License-Identifier: GPL-2.0
"""What each host needs: Documentation/hosts.md as data. A host is what sends the video."""

from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import Any

from treecheck.reading.kernel import Version
from treecheck.reading.tree import Node


class Lanes(Enum):
    """Where a DSI bridge's driver looks for data-lanes."""
    OWN = auto()
    OWN_OR_HOSTS = auto()
    HOSTS = auto()


@dataclass(frozen=True)
class Flaw:
    """One that keeps every panel dark, and that some kernels have."""
    cause: str
    # For the verdict, where the kernel's source is not known.
    doubt: str
    # What the source of a kernel that has it shows.
    file: str
    pattern: str


@dataclass(frozen=True)
class Host:
    # As in the first column of the manual's tables.
    name: str
    compatibles: tuple[str, ...]
    # A vendor's driver may bind mainline's compatible. Its trees have one of these properties or
    # nodes: on the host, or with a leading slash, at that path.
    marks: tuple[str, ...] = ()
    # The row is not for a node that has this below it.
    unless: str = ""
    # False for a controller that may as well drive a parallel panel.
    only_lvds: bool = True
    # Whether its port 0 is the input from a display controller or a DSI host.
    has_input: bool = True
    # The ports on which its driver looks for the panel; empty if that is not checked.
    outputs: tuple[int, ...] = ()
    # Whether it looks beyond the port's endpoint 0.
    takes_any_endpoint: bool = False
    # The port for each link of a new panel; empty if no nodes are written for this host.
    seats: tuple[int, ...] = ()
    lanes: Lanes | None = None
    # Whether a disabled endpoint cuts its input.
    obeys_endpoint_status: bool = False
    # False if its driver cannot work with any panel driver.
    uses_drm_panel: bool = True
    # False if it only lists the panel's modes.
    switches_panel: bool = True

    # From prepare to video, or None where that is not known.
    start_ms: int | None = None
    video_first: bool = False
    starts_link_by_link: bool = False
    # It sends video first unless a pin or its supply can hold that back.
    needs_gate: bool = False
    # The width of the bus that feeds it, where that is not up to the board.
    input_bits: int = 0
    second_compatible: str = ""
    # Properties of its own node, each with the values that give LVDS.
    needs: dict[str, tuple[str, ...]] = field(default_factory=dict)
    # The prefixes of GPIOs that it does not probe without.
    needs_gpios: tuple[str, ...] = ()
    # It does not probe without a clock of one of these names.
    needs_clock: tuple[str, ...] = ()

    # 0 where that is up to a chip that the tree does not describe.
    max_links: int = 1
    # The property, and its value if it has one, that selects two links. Without such a property,
    # the ports do.
    dual_by: tuple[str, str] | None = None
    dual_needs_ports: bool = False
    # The property that names a second encoder, for the second link.
    companion: str = ""
    # Which of its kind have two links, if it has not.
    two_links_on: str = ""
    # It sends two links whenever two ports are linked.
    counts_ports: bool = False
    # It cannot swap its links, so the odd pixels leave on the first.
    odd_first: bool = False
    # It refuses to probe unless the panel's ports agree with both of these.
    checks_order: bool = False

    min_khz: int = 0
    # It refuses a faster mode, with one link and with two.
    max_khz: tuple[int, int] | None = None
    # Unless the board's maker took that out, it sends at this clock a link, whatever the mode says.
    forced_khz: int = 0
    max_back_porch: int = 0
    # Its key in clocks.py, if the tree shows which clocks it can make.
    clock: str = ""

    # What it sends when the panel asks for a mapping, where that differs; empty for nothing valid.
    sends: dict[str, str] = field(default_factory=dict)
    # Whether fsl,data-mapping and fsl,data-width override the panel.
    has_own_mapping: bool = False
    # It reads data-mapping from the panel's node, and does not ask the driver.
    reads_mapping: bool = False

    # Nodes that must not be enabled, each with the reason.
    disable: dict[str, str] = field(default_factory=dict)
    # The compatible of the node that makes one display of the host and its controllers.
    subsystem: str = ""
    advice: str = ""
    # What the tree cannot show, for the verdict. The advice then says more of it.
    doubt: str = ""
    # An option, and whether it must be set, by which a .config settles that doubt.
    settled_by: tuple[str, bool] | None = None
    flaw: Flaw | None = None

    # The row is as Linux 6.12 has it. These fields differ in 6.1, and from 7.3 on.
    in_6_1: dict[str, Any] = field(default_factory=dict)
    in_7_3: dict[str, Any] = field(default_factory=dict)

    def on(self, version: Version | None) -> "Host":
        if version == (6, 1):
            return replace(self, **self.in_6_1)
        return replace(self, **self.in_7_3) if version and version >= (7, 3) else self


ROCKCHIP_LOGO = {"/display-subsystem/route/route-lvds":
                 "After U-Boot's logo, Rockchip's driver takes any panel for panel-simple's, which "
                 "is an oops, or adopts it unprepared."}
SN65DSI83 = Host("SN65DSI83", ("ti,sn65dsi83",), outputs=(2,), seats=(2,), lanes=Lanes.OWN,
                 start_ms=37, min_khz=25000, max_khz=(154000, 154000), max_back_porch=255,
                 two_links_on="the SN65DSI84")
SN65DSI84 = replace(SN65DSI83, name="SN65DSI84", compatibles=("ti,sn65dsi84",), seats=(2, 3),
                    max_links=2)
FSL_LDB = Host("fsl-ldb", ("fsl,imx93-ldb", "fsl,imx6sx-ldb"), outputs=(1, 2), needs_clock=("ldb",),
               start_ms=0, counts_ports=True, odd_first=True, checks_order=True,
               max_khz=(80000, 80000))
RCAR = Host("R-Car", ("renesas,r8a77*-lvds",), outputs=(1,), seats=(1,), start_ms=0,
            two_links_on="D3, E3 and RZ/G2E")
ROCKCHIP = Host("rockchip_lvds", (), subsystem="rockchip,display-subsystem")
MAINLINE_ROCKCHIP = replace(
    ROCKCHIP, outputs=(1,), takes_any_endpoint=True, start_ms=0, reads_mapping=True,
    flaw=Flaw("in Linux 7.3, rockchip_lvds forgets its panel as it binds, so no panel driver "
              "gives a mode", "not on Linux 7.3", "drivers/gpu/drm/rockchip/rockchip_lvds.c",
              r"panel = lvds->panel;\s+return drm_panel_get_modes.*lvds->panel = NULL;"))
VENDORS_ROCKCHIP = replace(ROCKCHIP, name="Rockchip 6.1", start_ms=28, starts_link_by_link=True,
                           disable=ROCKCHIP_LOGO, obeys_endpoint_status=True)
NXP_MARKS = ("lvds-channel@0", "lvds-channel@1", "fsl,dual-channel", "fsl,data-mapping")

VENDORS = [
    Host("NXP 6.12", ("fsl,imx8mp-ldb",), marks=NXP_MARKS, seats=(1, 1), start_ms=0, max_links=2,
         dual_by=("fsl,dual-channel", ""), forced_khz=74250, has_own_mapping=True),
    Host("NXP 6.6", ("fsl,imx93-ldb",), marks=NXP_MARKS, start_ms=0, has_own_mapping=True),
    Host("NXP's mxcfb", ("fsl,imx6*-ldb", "fsl,imx53-ldb"),
         marks=("split-mode", "dual-mode", "primary", "crtc"), uses_drm_panel=False,
         has_input=False),
    Host("vendors' sn65dsi83", ("ti,sn65dsi8[345]",), marks=("display-timings",),
         unless="ports/port@2", uses_drm_panel=False, has_input=False),
    replace(VENDORS_ROCKCHIP, compatibles=("rockchip,rk3568-lvds",), max_links=2,
            dual_by=("dual-channel", ""), dual_needs_ports=True),
    replace(VENDORS_ROCKCHIP, compatibles=("rockchip,*-lvds",), marks=tuple(ROCKCHIP_LOGO),
            max_links=0),
    *(replace(bridge, name="Raspberry Pi 6.6", marks=("/__overrides__",), start_ms=39,
              doubt="only if the kernel has the bridge's driver",
              settled_by=("DRM_TI_SN65DSI83", True),
              advice="Raspberry Pi's kernel lacks the bridge's driver, CONFIG_DRM_TI_SN65DSI83.")
      for bridge in (SN65DSI83, SN65DSI84)),
    Host("Allwinner 5.15", ("allwinner,sunxi-lcd?",), uses_drm_panel=False, has_input=False),
    Host("RZ/G3E", ("renesas,r9a09g047-lvds",), start_ms=0, max_links=2,
         sends={"jeida-18": "vesa-24"}, doubt="early kernels send the wrong colours",
         advice="Renesas's early releases send vesa-24 whatever the panel asks for."),
]

SUN4I = Host("sun4i", ("allwinner,sun8i-a23-tcon", "allwinner,sun8i-a33-tcon",
                       "allwinner,sun8i-a83t-tcon-lcd"),
             only_lvds=False, outputs=(1,), video_first=True, second_compatible="panel-lvds",
             sends={"jeida-24": "vesa-24"}, subsystem="allwinner,*-display-engine",
             doubt="only on a kernel without panel-lvds", settled_by=("DRM_PANEL_LVDS", False),
             advice="Build the kernel without CONFIG_DRM_PANEL_LVDS, or that driver takes the "
                    "panel.")
SER_EN = "Microchip never switches its serializer off, so it may send video first after a blanking."

MAINLINE = [
    replace(FSL_LDB, compatibles=("fsl,imx8mp-ldb",), seats=(1, 2), max_links=2,
            max_khz=(80000, 160000), clock="imx8mp",
            in_6_1={"outputs": (1,), "counts_ports": False}),
    FSL_LDB,
    Host("imx-ldb", ("fsl,imx6q-ldb",), has_input=False, outputs=(4,), seats=(4,), start_ms=0,
         max_links=2, dual_by=("fsl,dual-channel", ""), has_own_mapping=True, clock="imx6"),
    Host("imx-ldb", ("fsl,imx53-ldb",), has_input=False, outputs=(2,), start_ms=0, max_links=2,
         dual_by=("fsl,dual-channel", ""), has_own_mapping=True),
    Host("i.MX8QXP", ("fsl,imx8qxp-ldb",), start_ms=0, max_links=2, max_khz=(150000, 170000),
         doubt="not on Linux 6.12", in_7_3={"doubt": "", "advice": ""},
         advice="Linux 6.12 has no driver for the i.MX8QXP's display controller."),
    Host("i.MX8QM", ("fsl,imx8qm-ldb",), start_ms=0, max_links=2, max_khz=(150000, 300000)),
    SN65DSI83,
    SN65DSI84,
    Host("TC358775", ("toshiba,tc358775", "toshiba,tc358765"), outputs=(1,), start_ms=90,
         seats=(1, 2), lanes=Lanes.OWN_OR_HOSTS, needs_gpios=("reset-",), max_links=2,
         counts_ports=True, odd_first=True, max_khz=(135000, 270000),
         advice="On Linux 6.1, the TC358775 needs stby-gpios, and data-lanes in the DSI host's "
                "port@1.", in_7_3={"advice": ""},
         in_6_1={"lanes": Lanes.HOSTS, "needs_gpios": ("reset-", "stby-"), "advice": ""}),
    Host("TC358764", ("toshiba,tc358764",), has_input=False, outputs=(1,),
         sends={"jeida-18": "vesa-24", "jeida-24": "vesa-24"}),
    Host("LT9211", ("lontium,lt9211",), outputs=(2,), seats=(2, 3), lanes=Lanes.OWN, start_ms=230,
         max_links=2, min_khz=25000, max_khz=(176000, 176000)),
    Host("PTN3460", ("nxp,ptn3460",), has_input=False, outputs=(0,), start_ms=90, max_links=0,
         doubt="the bridge chooses the mode",
         advice="The PTN3460 never asks the panel for its modes: its edid-emulation picks one."),
    Host("PS8622", ("parade,ps8622", "parade,ps8625"), has_input=False, outputs=(0,), max_links=0,
         advice="The PS8622 sleeps 700 ms before unprepare, with VDD on and no video."),
    Host("Waveshare", ("waveshare,dsi2lvds",), outputs=(1,), takes_any_endpoint=True, max_links=0,
         advice="Waveshare's bridge lights its own backlight with the video, 200 ms too early."),
    Host("lvds-codec", ("lvds-encoder", "thine,thc63lvdm83d"), outputs=(1,), start_ms=0,
         needs_gate=True, max_links=0),
    replace(SUN4I, compatibles=("allwinner,sun7i-a20-tcon0",), seats=(1,)),
    SUN4I,
    Host("Microchip", ("microchip,sam9x75-lvds",), outputs=(1,), start_ms=0, input_bits=24,
         sends={"jeida-18": "jeida-24", "vesa-24": "jeida-24"},
         advice=f"{SER_EN} It always sends jeida-24 in Linux 6.12; in 7.3 it follows the panel.",
         in_7_3={"sends": {}, "advice": SER_EN}),
    replace(RCAR, compatibles=("renesas,r8a774c0-lvds", "renesas,r8a7799[05]-lvds"), seats=(1, 1),
            max_links=2, companion="renesas,companion",
            needs_clock=("extal", "dclkin.0", "dclkin.1")),
    RCAR,
    replace(MAINLINE_ROCKCHIP, compatibles=("rockchip,rk3288-lvds",),
            needs={"rockchip,output": ("lvds", "duallvds")}, max_links=2,
            dual_by=("rockchip,output", "duallvds")),
    replace(MAINLINE_ROCKCHIP, compatibles=("rockchip,px30-lvds",), seats=(1,),
            needs={"rockchip,output": ("lvds",)}),
    Host("Exynos FIMD", ("samsung,*-fimd",), only_lvds=False, has_input=False, video_first=True,
         max_links=0),
    Host("STM32MP25", ("st,stm32mp25-lvds",), outputs=(1,), video_first=True, max_links=2,
         sends={"jeida-18": ""}),
    Host("Tegra", ("nvidia,tegra*-dc",), only_lvds=False, has_input=False, start_ms=0,
         max_links=0),
    Host("mdp4", ("qcom,mdp4",), has_input=False, outputs=(0,), max_links=0, in_7_3={"advice": ""},
         advice="In Linux 6.12, mdp4 lights the panel before video, and stops video first."),
    Host("LogiCVC", ("xylon,logicvc-*-display",), only_lvds=False, has_input=False, outputs=(0,),
         video_first=True, max_links=0),
    # Mainline's trees for the AM62 got these nodes with its LVDS driver. TI's own have none.
    Host("tidss", ("ti,am625-dss",), marks=("oldi-transmitters",), has_input=False, start_ms=0,
         max_links=0),
    Host("TI 6.1", ("ti,am625-dss",), only_lvds=False, has_input=False, video_first=True,
         max_links=0,
         flaw=Flaw("mainline 6.12 has no LVDS output on the AM62: tidss fails to probe. Use TI's "
                   "kernel, or 7.3 and its oldi-transmitters", "only on TI's own kernel",
                   "drivers/gpu/drm/tidss/tidss_dispc.c",
                   r"dispc_am625_feats = \{[^;]*\.vp_bus_type = \{ DISPC_VP_INTERNAL")),
    Host("tidss", ("ti,am65x-dss",), only_lvds=False, has_input=False, video_first=True,
         max_links=0, advice="tidss sends video first in Linux 6.12. On 7.3, give "
                             "host-start-delay-ms = <0> in place of host-sends-video-first.",
         in_7_3={"video_first": False, "start_ms": 0, "advice": ""}),
    Host("sti_dvo", ("st,stih407-dvo",), only_lvds=False, has_input=False, max_links=0,
         advice="sti_dvo never prepares a panel, so VDD stays on while the screen is blank."),
    Host("fsl-dcu", ("fsl,ls1021a-dcu", "fsl,vf610-dcu"), only_lvds=False, has_input=False,
         switches_panel=False, max_links=0),
]

# The first that fits counts.
HOSTS = VENDORS + MAINLINE
COMPATIBLES = tuple(compatible for host in HOSTS for compatible in host.compatibles)


@dataclass(frozen=True)
class Controller:
    """A display controller that takes its bus format from the panel, and knows no LVDS one."""
    name: str
    compatibles: tuple[str, ...]
    # The property of its endpoint that gives the format instead, if there is one.
    remedy: str = ""


CONTROLLERS = [
    Controller("atmel-hlcdc", ("atmel,hlcdc-display-controller",), "bus-width"),
    Controller("vc4_dpi", ("brcm,bcm2835-dpi",)),
]


def has_mark(output: Node, mark: str) -> bool:
    if mark.startswith("/"):
        return bool(output.root.at(mark))
    return mark in output or mark in output.device()


def host_of(output: Node) -> Host | None:
    device = output.device()
    if not device.is_compatible(*COMPATIBLES):
        return None
    return next((host for host in HOSTS if device.is_compatible(*host.compatibles)
                 and (not host.marks or any(has_mark(output, mark) for mark in host.marks))
                 and not (host.unless and device.at(host.unless))), None)
