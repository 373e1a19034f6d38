// SPDX-License-Identifier: GPL-2.0
/* The property: whatever users and faults do, in whatever order, no rule is broken. */

#include "guest.h"

#define SUITE "random"

#define STEPS_PER_MODEL 2000

static bool on, blanked;

static void set_brightness(void)
{
	char text[8];

	sprintf(text, "%d", random_below(8) ? 1 + random_below(64) : 0);
	try_write(BACKLIGHT "brightness", text);
}

static void take_a_step(void)
{
	int choice = random_below(100);

	if (choice < 20) {
		screen_change();
		on = true;
		blanked = false;
	} else if (choice < 32) {
		screen_off();
		on = false;
	} else if (choice < 47) {
		blanked = random_below(2);
		screen_blank(blanked);
	} else if (choice < 70) {
		set_brightness();
	} else if (choice < 75) {
		try_write(BACKLIGHT "bl_power", random_below(3) ? "0" : "4");
	} else if (choice < 77) {
		suspend_and_resume();
	} else if (choice < 84) {
		write_number(CONTROL "fail_in", 1 + random_below(6));
	} else {
		sleep_us(random_below(random_below(4) ? 60000 : 600000));
	}
}

static void take_random_steps(void)
{
	const char *message;
	int step;

	start();
	for (step = 0; step < STEPS_PER_MODEL; step++) {
		take_a_step();
		check_eq(!!level(WIRE_VIDEO), on && !blanked);
		expect_broken("");
		while ((message = next_message()))
			check(is_finding(message, "switch-failed") && strstr(message, "(-5)"));
	}

	printf("%d steps: lit %d times, %d power cycles, %d suspends, %d faults\n", step,
	       rises(WIRE_LED_EN), rises(WIRE_VDD), rises(EVENT_ASLEEP), rises(EVENT_FAULT));
	check(rises(EVENT_FAULT) && rises(EVENT_ASLEEP));

	write_number(CONTROL "fail_in", 0);
	write_number(BACKLIGHT "brightness", 64);
	screen_change();
	write_number(BACKLIGHT "bl_power", 0);
	expect_lit();
	screen_off();
	expect_off();
	check_eq(rail_users("vdd") + rail_users("vled"), 0);
}

BOARD_TEST(no_order_of_steps_breaks_a_rule, "each FAULTY loglevel=3")
{
	take_random_steps();
}

BOARD_TEST(random_steps_with_led_en_on_the_backlight,
	   "auo,b156rw01-v0 FAULTY LED_EN_ON_BACKLIGHT loglevel=3")
{
	take_random_steps();
}

BOARD_TEST(random_steps_on_the_debug_kernel, "auo,b156rw01-v1 FAULTY debug loglevel=3")
{
	take_random_steps();
}

BOARD_TEST(random_steps_behind_a_tc358775,
	   "auo,b156rw01-v1 FAULTY TC358775 HOST_START_MS=90 loglevel=3")
{
	take_random_steps();
}
