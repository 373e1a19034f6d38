# SPDX-License-Identifier: GPL-2.0

obj-m += panel-auo-innolux.o
panel-auo-innolux-y := $(addprefix drivers/, \
	checks.o ddc.o debugfs.o discover.o edid.o findings.o host.o identify.o \
	light.o models.o modes.o panel.o power.o rail.o timeline.o)

# For trace.h
ccflags-y += -I$(src)/drivers

include $(src)/drivers/requirements.mk
