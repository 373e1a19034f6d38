# SPDX-License-Identifier: GPL-2.0
# Builds the guest's init program, and its list of tests, in the current directory.

here := $(dir $(lastword $(MAKEFILE_LIST)))
VPATH := $(here) $(here)lib/
CC := $(CROSS_COMPILE)gcc
CFLAGS := -O2 -Wall -Wextra -Wno-missing-field-initializers -Werror -MMD -MP -D_GNU_SOURCE \
	-I/usr/include/libdrm

tests.txt: init
	$(CROSS_COMPILE)objcopy -O binary --only-section=test_list $< tests.bin
	tr -d '\0' <tests.bin | sort >$@

init: $(patsubst %.c,%.o,$(notdir $(wildcard $(VPATH:=*.c))))
	$(CC) -static -s -o $@ $^

-include *.d
