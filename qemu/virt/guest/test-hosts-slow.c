// SPDX-License-Identifier: GPL-2.0
/* Hosts that take longer to start video than VDD may wait for it, and host-start-delay-ms. */

#include "guest.h"

#define SUITE "hosts"

#define TOSHIBA		"TC358775 HOST_START_MS=90 "
/* As slow as an LT9211. */
#define STAND_IN	"START_US=230000 HOST_START_MS=230 "

#define LINE		"host-start-delay-ms = <"

/* TC358775 */
#define HBACK_PORCH	0x456
#define LVCFG		0x49c
#define TWO_LINKS	0x02

static void keep_every_rule(void)
{
	start();
	light();
	screen_change();
	expect_lit();
	screen_blank(true);
	expect_off();
	screen_blank(false);
	expect_lit();
	suspend_and_resume();
	expect_lit();
	screen_off();
	suspend_and_resume();
	expect_off();
	light();
	expect_every_rule_seen();
}

BOARD_TEST(tc358775_keeps_every_rule, "each " TOSHIBA)
{
	const struct drm_mode_modeinfo *mode = screen.modes;
	__u8 registers[LVCFG + 1];

	keep_every_rule();
	read_file(CONTROL "tc358775", registers, sizeof(registers));
	check_eq(registers[HBACK_PORCH] | registers[HBACK_PORCH + 1] << 8,
		 mode->htotal - mode->hsync_end);
	check_eq(registers[LVCFG] & TWO_LINKS,
		 strstr(read_text(STATUS), "links: 2") ? TWO_LINKS : 0);
}

BOARD_TEST(slow_host_keeps_every_rule, "each " STAND_IN)
{
	keep_every_rule();
}

BOARD_TEST(slow_host_keeps_every_rule_on_two_cpus, STAND_IN "debug")
{
	keep_every_rule();
}

/* Up to beyond the off time, which may pass while the host starts. */
static void try_every_gap(void)
{
	int ms;

	start();
	light();
	for (ms = 0; ms <= 600; ms += ms < 100 ? 1 : 7) {
		screen_off();
		sleep_ms(ms);
		light();
		expect_broken("");
	}
}

BOARD_TEST(tc358775_takes_any_gap, "auo,b156rw01-v1 " TOSHIBA)
{
	try_every_gap();
}

BOARD_TEST(slow_host_takes_any_gap, STAND_IN)
{
	try_every_gap();
}

/* As after a reboot with the line in the tree. */
static void add_line(int ms)
{
	screen_close();
	write_number(CONTROL "host_start_delay_ms", ms);
	write_number(CONTROL "reprobe", 1);
	screen_open();
	forgive();
}

static int advice_in(const char *text)
{
	const char *line = text ? strstr(text, LINE) : NULL;

	if (!line)
		fail("no \"" LINE "\" in: %s", text ?: "nothing");
	return atoi(line + strlen(LINE));
}

static int advice_in_status(void)
{
	return advice_in(strstr(read_text(STATUS), "\nhost:"));
}

static int advice_in_log(void)
{
	const char *message = next_message();
	int ms = advice_in(message);

	check(is_finding(message, "host-start-understated"));
	return ms;
}

static long long time_to_light(void (*request)(void))
{
	long long asked = now();

	request();
	expect_lit();
	return changed_at(WIRE_LED_EN) - asked;
}

enum { COLD_ON, MODE_CHANGE, UNBLANK_AT_ONCE, NUM_REQUESTS };

static void time_requests(long long ns[NUM_REQUESTS])
{
	sleep_ms(2000);
	ns[COLD_ON] = time_to_light(screen_on);
	ns[MODE_CHANGE] = time_to_light(screen_change);
	screen_off();
	ns[UNBLANK_AT_ONCE] = time_to_light(screen_on);
}

static void follow_the_advice(int least_ms, int most_ms)
{
	long long without[NUM_REQUESTS], with[NUM_REQUESTS];
	int i, ms;

	start();
	time_requests(without);
	check(strstr(broken_rules(), "T2"));
	ms = advice_in_log();
	printf("note: the advice is %d ms\n", ms);
	check(ms >= least_ms && ms <= most_ms);
	/* The log has the first measurement, and status the latest. */
	check(abs(advice_in_status() - ms) <= 1);

	add_line(ms);
	time_requests(with);
	expect_every_rule_seen();
	for (i = 0; i < NUM_REQUESTS; i++) {
		printf("note: light after %lld us, and %lld without the line\n", with[i] / 1000,
		       without[i] / 1000);
		/* The kernel's timers have some slack. */
		check(with[i] <= without[i] + MS / 2);
	}
}

BOARD_TEST(tc358775_gets_a_line_that_works, "auo,b156rw01-v1 auo,b156xw02-v7 TC358775")
{
	follow_the_advice(60, 100);
}

BOARD_TEST(slow_host_gets_a_line_that_works, "START_US=230000")
{
	follow_the_advice(230, 235);
}

/* Where prepare-delay-ms = <0> would do too. */
BOARD_TEST(slow_dsi_host_gets_a_line_that_works, "SN65DSI8X START_US=12000")
{
	follow_the_advice(40, 55);
}

BOARD_TEST(status_times_a_host_that_is_quick_enough, "auo,b156rw01-v1 auo,b156xw02-v7 SN65DSI8X")
{
	int ms;

	start();
	light();
	ms = advice_in_status();
	printf("note: the advice is %d ms\n", ms);
	check(ms >= 24 && ms <= 40);

	add_line(ms);
	cycle();
	light();
	screen_change();
	expect_every_rule_seen();
}

/* Its video is there before the driver hears of it, which is T2. */
BOARD_TEST(host_quicker_than_stated_gets_vdd_at_once, "START_US=100000 HOST_START_MS=230")
{
	start();
	light();
	check(longest_video_without_vdd() < MS);
	expect_finding("host-start-overstated", "<230>");
	expect_broken("T2");

	/* Nothing is left to switch VDD later, and nothing is said twice. */
	screen_off();
	sleep_ms(1000);
	expect_off();
	check_eq(rises(WIRE_VDD), 1);
	light();
	check(longest_video_without_vdd() < MS);
	forgive();
}

BOARD_TEST(host_slower_than_stated_is_named, "START_US=230000 HOST_START_MS=100")
{
	int ms;

	start();
	light();
	expect_broken("T2");
	/* A busy CPU could have done that once. */
	expect_finding("late-host-start");

	screen_change();
	expect_broken("T2");
	ms = advice_in_log();
	check(ms >= 230 && ms <= 235);
	check_eq(advice_in_status(), ms);
}

/* The stated time is right, and a higher value would let video meet a rising VDD. */
BOARD_TEST(one_busy_start_gives_no_advice, "START_US=37000 HOST_START_MS=37")
{
	start();
	sleep_ms(1000);
	/* Busy tasks do this to a start, but whether and by how much is the scheduler's choice. */
	write_number(CONTROL "display/start_us", 62000);
	light();
	write_number(CONTROL "display/start_us", 37000);
	expect_broken("T2");
	expect_finding("late-host-start");
	check(!strstr(read_text(STATUS), LINE));

	screen_off();
	sleep_ms(1000);
	light();
	check_file_has(STATUS, "findings:\n  none\n");
	check(!strstr(read_text(STATUS), LINE) && !strstr(read_text(STATUS), "BROKEN"));
}

BOARD_TEST(host_may_stray_from_what_is_stated, STAND_IN)
{
	int ms;

	start();
	for (ms = 215; ms <= 245; ms += 3) {
		write_number(CONTROL "display/start_us", ms * 1000);
		light();
		screen_change();
		screen_off();
		expect_off();
		expect_broken("");
	}
}

BOARD_TEST(slow_host_leaves_a_splash_screen_lit, STAND_IN "SPLASH")
{
	start();
	light();
	check_eq(falls(WIRE_VDD) + falls(WIRE_LED_EN), 0);
	screen_change();
	expect_lit();
}

BOARD_TEST(start_delay_does_nothing_if_video_comes_first, "VIDEO_FIRST KEEP_VDD " STAND_IN)
{
	start();
	drop_messages();
	light();
	screen_change();
	suspend_and_resume();
	expect_lit();
	check(longest_video_without_vdd() < MS);
	forgive();
}

/* VDD's edge may or may not wait for the parent, so it cannot be timed. */
BOARD_TEST(slow_parent_is_not_guessed_at, "SLOW_PARENT START_US=25000 HOST_START_MS=25")
{
	start();
	cycle();
	cycle();
	check_file_has(STATUS, "findings:\n  none\n");
}

BOARD_TEST(advice_for_a_quick_host_names_video_first_too, "VIDEO_FIRST")
{
	start();
	light();
	expect_broken("T2");
	check_file_has(STATUS, "<0>, but host-sends-video-first");
}

/* As in the CM4's overlays, which round the time up. */
BOARD_TEST(stated_start_costs_a_mode_change_no_power_cycle, "SN65DSI8X HOST_START_MS=39")
{
	start();
	light();
	screen_change();
	expect_lit();
	check_eq(falls(WIRE_VDD), 0);
}
