SUMMARY = "DRM driver for LVDS laptop panels"
DESCRIPTION = "Drives five AUO and Innolux panels through their datasheets' power sequences, \
and other LVDS panels from their EDID or timing. It needs Linux 6.1 or later."

require source.inc

PAI_FILES = "Kbuild LICENSE Makefile drivers treecheck/targets.mk"

inherit module

RPROVIDES:${PN} += "kernel-module-panel-auo-innolux"
