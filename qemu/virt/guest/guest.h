/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_GUEST_H
#define GUEST_GUEST_H

/*
 * The guest's init program runs one test on the emulated board, and gives the verdict.
 * Its helpers come in layers, each of which calls only those above it here.
 */

#include "lib/verdict.h"

#include "lib/system.h"

#include "lib/busy.h"
#include "lib/eeprom.h"
#include "lib/log.h"
#include "lib/screen.h"
#include "lib/sheets.h"

#include "lib/checker.h"

#include "lib/rig.h"

struct board_test {
	const char *name;
	void (*run)(void);
};

extern const struct board_test __start_board_tests[], __stop_board_tests[];

/* Prints what /panel-doctor says, and its exit status. @argument may be NULL. */
void run_doctor(char *argument, uid_t user);

/*
 * Defines a test of the file's SUITE. The host reads the section test_list, and
 * boots once for each model in @board, whose words are:
 *   a compatible, or "each"	the models; B156XW02 V7 if there is none
 *   UPPER_CASE[=value]		from variants.dtsi or hosts.dtsi, or a word for the checker
 *   lower_case=value		a kernel parameter
 *   "debug", "also-debug"	only on the debug kernel, or there as well; it takes the last model
 *   "arm"			not on the arm64 kernels
 *   "not-6.1"			not on Linux 6.1
 */
#define BOARD_TEST(name, board)								\
	static void name(void);								\
	[[gnu::used, gnu::section("test_list")]] static const char name##_line[] =	\
		SUITE " " #name " " board "\n";						\
	[[gnu::used, gnu::section("board_tests")]] static const struct board_test	\
		name##_entry = { #name, name };						\
	static void name(void)

#endif
