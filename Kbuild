# SPDX-License-Identifier: GPL-2.0

obj-m += panel-auo-innolux.o
panel-auo-innolux-y := $(addprefix drivers/, \
	board/backlight.o board/board.o board/duty.o board/findings.o board/mapping.o \
	board/names.o board/pins.o board/ports.o board/supplies.o board/timing.o board/tree.o \
	edid/ddc.o edid/description.o edid/discover.o edid/edid.o edid/identify.o \
	host/card.o host/hold.o host/host.o \
	model/checks.o model/models.o model/modes.o model/wired.o \
	power/alarm.o power/eeprom.o power/gate.o power/handover.o power/host-start.o \
	power/led.o power/light.o power/off-time.o power/pin.o power/rail.o power/selftest.o \
	power/sequence.o power/sleep.o power/states.o power/status.o power/timeline.o \
	power/vdd.o \
	connector.o debugfs.o panel.o)

# An include names the folder of its header.
ccflags-y += -I$(src)/drivers

include $(src)/drivers/requirements.mk
