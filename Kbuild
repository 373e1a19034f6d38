# SPDX-License-Identifier: GPL-2.0

obj-m += panel-auo-innolux.o
panel-auo-innolux-y := $(addprefix drivers/, \
	board/board.o board/duty.o board/findings.o \
	edid/ddc.o edid/discover.o edid/edid.o edid/identify.o \
	host/hold.o host/host.o \
	model/amend.o model/checks.o model/models.o model/modes.o \
	power/gate.o power/handover.o power/light.o power/pin.o power/power.o power/rail.o \
	power/selftest.o power/sequence.o power/sleep.o power/timeline.o power/vdd.o \
	connector.o debugfs.o panel.o)

# An include names the folder of its header.
ccflags-y += -I$(src)/drivers

include $(src)/drivers/requirements.mk
