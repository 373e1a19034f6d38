// SPDX-License-Identifier: GPL-2.0
/* Not tests, but jobs that the host starts by name: it reads what they print. */

#include "sheets.h"

#define SUITE "job"

/* A whole tick at HZ=100, so that the requests fall on every phase of it. */
#define ROUNDS		20
#define PHASE_STEP_US	500

BOARD_TEST(kunit, "")
{
	load_module(DRIVER "-test");
	print_kernel_log();
}

/* On a distribution's kernel, where udev has loaded the driver. */
BOARD_TEST(autoloaded, "")
{
	screen_open();
	screen_on();
	expect_lit();
	screen_off();
	expect_off();
	screen_on();
	expect_every_rule_seen();
	check_file_has(PANEL_DEBUGFS "status", "state: on\n");
}

BOARD_TEST(demo, "")
{
	start();
	/* Low enough to show a start-up duty. */
	write_number(BACKLIGHT "brightness", 12);
	sleep_ms(1000);
	screen_on();
	sleep_ms(100);
	screen_off();
	expect_off();
	print_intervals();
	screen_on();
	print_intervals();
	print_latest_edges();
}

static void time_request(const char *name, int floor_ms, void (*request)(void), int wire,
			 int round)
{
	long long asked;

	/* Past any off time and any delayed power-off. */
	sleep_us(2000000 - now() % (10 * MS) / 1000 + round * PHASE_STEP_US);
	asked = now();
	request();
	printf("@time %s %.3f %d\n", name, (double)(changed_at(wire) - asked) / MS, floor_ms);
}

BOARD_TEST(bench, "")
{
	int round;

	start();
	for (round = 0; round < ROUNDS; round++) {
		time_request("on", sheet->floor_ms[0], screen_on, WIRE_LED_EN, round);
		time_request("change", sheet->floor_ms[2], screen_change, WIRE_LED_EN, round);
		time_request("off", sheet->floor_ms[1], screen_off, WIRE_VIDEO, round);
	}

	sleep_ms(2000);
	printf("@broken %s\n", broken_rules());

	screen_close();
	write_number(CONTROL "reprobe", 1);
	printf("@probe %s", read_text(CONTROL "panel_probe_ns"));
	forgive();
}
