# SPDX-License-Identifier: GPL-2.0
# Builds panel-doctor, statically. It needs a C library for the board, and no kernel.

OUT ?= ../out
PREFIX ?= /usr/local
CFLAGS ?= -Os
LDFLAGS ?= -s
# Empty, for a system whose C library is shared only.
STATIC ?= -static
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif

version := $(shell sed -n 's/.*define PAI_VERSION "\(.*\)"/\1/p' ../drivers/version.h)

.PHONY: all install

# This always builds, since the file that is there may have been built for another board.
all:
	@mkdir -p '$(OUT)'
	$(CC) -std=gnu2x -Wall -Wextra -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
		-DVERSION='"$(version)"' $(CPPFLAGS) $(CFLAGS) $(STATIC) $(LDFLAGS) \
		-o '$(OUT)/panel-doctor' $(sort $(wildcard *.c))

# What was built is installed as it is, so that this needs no CROSS_COMPILE.
install: $(if $(wildcard $(OUT)/panel-doctor),,all)
	install -D -m 755 '$(OUT)/panel-doctor' '$(DESTDIR)$(PREFIX)/bin/panel-doctor'
	install -D -m 644 panel-doctor.8 '$(DESTDIR)$(PREFIX)/share/man/man8/panel-doctor.8'
