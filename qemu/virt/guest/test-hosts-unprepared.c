// SPDX-License-Identifier: GPL-2.0
/* A host that only enables and disables the panel. */

#include "guest.h"

#define SUITE "hosts"

/* This host's video starts before the driver is called, which breaks T2. */
static void light_unprepared(void)
{
	start();
	light();
	expect_finding("host-skips-prepare");
	check(longest_video_without_vdd() < MS);
	expect_broken("T2");
}

BOARD_TEST(enable_without_prepare_powers_the_panel, "each NEVER_PREPARES")
{
	light_unprepared();
	screen_change();
	expect_lit();
	check_eq(falls(WIRE_VDD), 0);
}

BOARD_TEST(enable_without_prepare_keeps_vdd_while_blank, "NEVER_PREPARES")
{
	light_unprepared();
	screen_blank(true);
	sleep_ms(100);
	check(level(WIRE_VDD) && !level(WIRE_VLED) && !level(WIRE_PWM) && !level(WIRE_LED_EN));
	screen_blank(false);
	expect_lit();
	expect_broken("T5");
}

BOARD_TEST(enable_without_prepare_survives_suspend, "NEVER_PREPARES EXPANDER also-debug")
{
	light_unprepared();
	suspend_and_resume();
	expect_lit();
	check(longest_video_without_vdd() < MS);
	forgive();
}
