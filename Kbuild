# SPDX-License-Identifier: GPL-2.0

obj-m += panel-auo-innolux.o
panel-auo-innolux-y := $(addprefix drivers/, \
	amend.o board.o checks.o connector.o ddc.o debugfs.o discover.o duty.o edid.o \
	findings.o gate.o handover.o hold.o host.o identify.o light.o models.o modes.o \
	panel.o pin.o power.o rail.o selftest.o sequence.o sleep.o timeline.o vdd.o)

# For trace.h
ccflags-y += -I$(src)/drivers

include $(src)/drivers/requirements.mk
