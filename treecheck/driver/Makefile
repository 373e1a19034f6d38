# SPDX-License-Identifier: GPL-2.0
# Builds the driver's readers, unchanged, into a program for this machine: OUT/dry-probe.
# The fuzzer gives another MAIN and PROGRAM.

top := ../..
OUT ?= $(top)/out
MAIN ?= main.c
PROGRAM ?= dry-probe

drivers := $(wildcard $(top)/drivers/board/*.c $(top)/drivers/model/*.c) \
	$(addprefix $(top)/drivers/edid/,description.c edid.c identify.c)
headers := $(wildcard $(top)/drivers/*.h $(addprefix $(top)/drivers/,board/*.h edid/*.h model/*.h))

# Three headers stand in for all of the kernel's, so each one that the driver names is left empty.
kernel-headers = $(sort $(shell sed -n 's/^.include <\(.*\)>/\1/p' $(drivers) $(headers)))
stand-ins := $(foreach part,kernel of drm,-include stand-ins/$(part).h)

.PHONY: all
all:
	mkdir -p "$(OUT)" && empty=$$(mktemp -d) && trap 'rm -r "$$empty"' EXIT && \
	(cd "$$empty" && mkdir -p $(sort $(dir $(kernel-headers))) && touch $(kernel-headers)) && \
	$(CC) -std=gnu11 -D_GNU_SOURCE -funsigned-char -fno-strict-aliasing -fwrapv \
		-Wall -Werror=implicit-function-declaration \
		-I"$$empty" -I. -I$(top)/drivers $(stand-ins) \
		$(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o "$(OUT)/$(PROGRAM)" \
		$(MAIN) blob.c probe.c stand-ins/*.c $(drivers)
