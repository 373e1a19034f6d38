// SPDX-License-Identifier: GPL-2.0
/* The power sequence of every model, on every way to wire it. */

#include "guest.h"

#define SUITE "sequence"

#define VDD_THREAD "comm=panel-vdd"

static void go_through_every_transition(void)
{
	start();
	expect_off();
	screen_on();
	expect_lit();
	screen_change();
	expect_lit();
	screen_off();
	expect_off();
	screen_on();
	screen_blank(true);
	expect_off();
	screen_blank(false);
	expect_lit();
	screen_off();
	expect_off();
}

static void check_axis(const int *wanted, int active, int sync_start, int sync_end, int total)
{
	check_eq(active, wanted[0]);
	check_eq(sync_start - active, wanted[1]);
	check_eq(sync_end - sync_start, wanted[2]);
	check_eq(total - sync_end, wanted[3]);
}

static void check_modes(void)
{
	int i;

	check_eq(screen.num_modes, sheet->modes[1].khz ? 2 : 1);
	check_eq(screen_preferred_modes(), 1);
	check(screen.modes[0].type & DRM_MODE_TYPE_PREFERRED);
	check(screen.width_mm == sheet->width_mm && screen.height_mm == sheet->height_mm);
	/* The kernel's SubPixelHorizontalRGB, or SubPixelUnknown. */
	check_eq(screen.subpixel_order, sheet->rgb_stripe);

	for (i = 0; i < screen.num_modes; i++) {
		const struct drm_mode_modeinfo *mode = &screen.modes[i];

		check_eq(mode->clock, sheet->modes[i].khz);
		check_eq(mode->flags, DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC);
		check_axis(sheet->modes[i].h, mode->hdisplay, mode->hsync_start, mode->hsync_end,
			   mode->htotal);
		check_axis(sheet->modes[i].v, mode->vdisplay, mode->vsync_start, mode->vsync_end,
			   mode->vtotal);
	}
}

BOARD_TEST(keeps_every_rule, "each")
{
	go_through_every_transition();
	expect_every_rule_seen();
	check_modes();
	check_link_format();
	check_eq(lines_logged(), 1);
}

BOARD_TEST(led_en_may_be_the_backlights, "each LED_EN_ON_BACKLIGHT")
{
	go_through_every_transition();
	expect_every_rule_seen();
}

BOARD_TEST(mode_change_needs_no_power_cycle, "each")
{
	start();
	screen_on();
	screen_change();
	check_eq(falls(WIRE_VIDEO), 1);
	check_eq(falls(WIRE_VDD), 0);
}

/* Returns whether VDD was cycled. */
static bool off_for(long us)
{
	int cycles = falls(WIRE_VDD);

	screen_off();
	sleep_us(us);
	screen_on();
	expect_lit();
	expect_broken("");

	return falls(WIRE_VDD) != cycles;
}

static void try_every_gap(void)
{
	long us, first_cycle_us = 0;

	screen_on();
	for (us = 0; us <= 100000; us += 1000)
		if (off_for(us) && !first_cycle_us)
			first_cycle_us = us;

	/* The race is at the end of the lingering. */
	for (us = first_cycle_us - 1100; us > 0 && us <= first_cycle_us + 100; us += 10)
		off_for(us);

	check(falls(WIRE_VDD) >= 50);
}

BOARD_TEST(any_gap_between_off_and_on, "each")
{
	start();
	try_every_gap();
}

BOARD_TEST(any_gap_on_a_slow_host, "auo,b156rw01-v1 NO_ENCODER")
{
	start();
	write_number(CONTROL "display/start_us", 34000);
	try_every_gap();
}

/* The tasks may well delay the host's own start, so they rest while the panel comes on. */
BOARD_TEST(vdd_goes_off_in_time_beside_busy_tasks, "")
{
	int i;

	start();
	for (i = 0; i < 8; i++) {
		light();
		start_busy_tasks(24);
		sleep_ms(100 + i);
		screen_off();
		sleep_ms(200);
		stop_busy_tasks();
		expect_off();
		expect_broken("");
	}
}

static int count_in_trace(const char *text)
{
	const char *trace = read_text(TRACING "trace");
	int count = 0;

	for (; (trace = strstr(trace, text)); trace++)
		count++;

	return count;
}

static void expect_no_wake_up(void)
{
	write_text(TRACING "trace", "\n");
	sleep_ms(20000);
	write_number(TRACING "tracing_on", 0);
	check_eq(count_in_trace("[panel_auo_innolux]"), 0);
	check_eq(count_in_trace(VDD_THREAD), 0);
	/* The one sleeper is this test. */
	check_eq(count_in_trace("hrtimer_wakeup"), 1);
	write_number(TRACING "tracing_on", 1);
}

BOARD_TEST(no_wake_ups_while_on_or_off, "TEST_PINS innolux,bt156gw01-v6")
{
	start();
	write_number(TRACING "events/timer/timer_expire_entry/enable", 1);
	write_number(TRACING "events/timer/hrtimer_expire_entry/enable", 1);
	write_number(TRACING "events/workqueue/workqueue_execute_start/enable", 1);
	write_number(TRACING "events/sched/sched_waking/enable", 1);
	screen_on();
	expect_no_wake_up();

	/* The trace would show a wake-up, such as that of the thread which ends VDD's lingering. */
	screen_off();
	expect_off();
	check(count_in_trace(VDD_THREAD) > 0);
	expect_no_wake_up();
}

BOARD_TEST(checker_catches_panel_lvds, "PEER_LVDS VLED_ON_BACKLIGHT TIMING=72000000")
{
	const char *broken;

	go_through_every_transition();
	broken = broken_rules();
	printf("panel-lvds breaks %s\n", broken);
	check(strstr(broken, "T2") && strstr(broken, "T3") && strstr(broken, "T4"));
	check(strstr(broken, "T7") && strstr(broken, "T8") && strstr(broken, "T11"));
	check(!strstr(broken, "T10"));
}

BOARD_TEST(checker_catches_low_duty,
	   "auo,b156rw01-v0 DIM_LEVELS PEER_LVDS TIMING=72000000 FIXED_VLED")
{
	start();
	screen_on();
	sleep_ms(200);
	forgive();
	write_number(BACKLIGHT "brightness", 1);
	expect_broken("duty");
	write_number(BACKLIGHT "brightness", 0);
	write_number(BACKLIGHT "brightness", 24);
	expect_broken("LED-T3");
}
