// SPDX-License-Identifier: GPL-2.0
/* Not tests, but jobs that the host starts by name: it reads what they print. */

#include "guest.h"

#define SUITE "job"

/* A whole tick at HZ=100, so that the requests fall on every phase of it. */
#define ROUNDS		20
#define PHASE_STEP_US	500
#define LOAD_AT_MS	3000
/* Longer than panel-simple keeps VDD on after the video. */
#define AUTOSUSPEND_MS	2500

#define NODE "/sys/firmware/devicetree/base/lvds-panel/"

BOARD_TEST(kunit, "")
{
	load_module(DRIVER "-test");
	print_kernel_log();
}

/* Its report is too long for the kernel's log, so the host reads it from the console. */
BOARD_TEST(walk, "")
{
	char parameters[96];

	sprintf(parameters, "order=%s seed=%s share=%s shares=%s", getenv("order"), getenv("seed"),
		getenv("share"), getenv("shares"));
	load_module(DRIVER);
	load_module_with(DRIVER "-walk", parameters);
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

/* Twice, for the off time. */
static void print_sequence(void)
{
	screen_on();
	sleep_ms(100);
	screen_off();
	sleep_ms(100);
	print_intervals();
	screen_on();
	print_intervals();
	print_latest_edges();
}

BOARD_TEST(demo, "")
{
	start();
	/* Low enough to show a start-up duty. */
	write_number(BACKLIGHT "brightness", 12);
	sleep_ms(1000);
	print_sequence();
}

static void print_status(void)
{
	char *line, *rest = strdup(read_text(STATUS));

	while ((line = strsep(&rest, "\n")))
		printf("@status %s\n", line);
}

/* The one in edid=, the named model's own, or for lvds-edid-panel a made-up one. */
static void program_stand_in(void)
{
	__u8 edid[EDID_SIZE];

	if (getenv("edid"))
		datasheet_edid(edid, getenv("edid"));
	else if (sheet->edid)
		datasheet_edid(edid, sheet->edid);
	else if (!sheet->modes[0].khz)
		unknown_edid(edid, access(NODE "ports/port@1", F_OK) ? EDID_B156XW02_V7 :
								       EDID_B156RW01_V1);
	else
		return;

	program_eeprom(edid, sizeof(edid));
}

static void print_levels(const char *tag)
{
	int wire;

	for (wire = 0; wire < NUM_WIRES; wire++)
		printf("@%s %d %u\n", tag, wire, level(wire));
}

static void print_mode(const struct drm_mode_modeinfo *mode)
{
	printf("@mode %u000 %d %d %d %d %d %d %d %d\n", mode->clock,
	       mode->hdisplay, mode->hsync_start - mode->hdisplay,
	       mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
	       mode->vdisplay, mode->vsync_start - mode->vdisplay,
	       mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end);
	printf("@flags %u\n", mode->flags);
	printf("@size %d %d\n", screen.width_mm, screen.height_mm);
	printf("@link %s", read_text(LINK));
}

/* Nodes from treecheck/, which also judges them: a real board may well break rules. */
BOARD_TEST(own_nodes, "")
{
	bool by_peer = board_is("PEER_");

	board_up();
	program_stand_in();
	sleep_ms(LOAD_AT_MS);
	load_module(!by_peer ? DRIVER : board_is("PEER_LVDS") ? "panel-lvds" : "panel-simple");
	sleep_ms(100);
	/* What the board's regulators switch on by themselves is no panel driver's doing. */
	forgive();
	printf("@step load\n");
	if (access(PLATFORM "devices/lvds-panel/driver", F_OK)) {
		printf("@unbound %s\n",
		       next_message() ?: read_text("/sys/kernel/debug/devices_deferred"));
		drop_messages();
		return;
	}

	screen_open();
	write_number(CONTROL "display/start_us", atoi(getenv("start_ms")) * 1000);
	if (screen.num_modes) {
		print_mode(&screen.modes[0]);
		print_sequence();
		print_levels("on");
		/* Only the tests pack the doctor, to hold its verdict against the check's. */
		if (!access("/panel-doctor", X_OK))
			run_doctor(NULL, 0);
		screen_off();
		sleep_ms(AUTOSUSPEND_MS);
		print_intervals();
		print_levels("off");
	}

	printf("@broken %s\n", broken_rules());
	if (!by_peer)
		print_status();

	/* tests/real_trees.py judges only what was broken before this step. */
	printf("@step end\n");
	/* VDD that stays on without video would go on breaking its rule. */
	if (screen.num_modes)
		screen_on();
	forgive();
	drop_messages();
}

/* For the tree check's tests, many of whose hosts never probe. */
BOARD_TEST(comes_up, "")
{
	board_up();
	load_module(DRIVER);
	sleep_ms(2000);
	printf("@display %s\n", access("/sys/class/drm/card0-LVDS-1", F_OK) ? "down" : "up");
	forgive();
	drop_messages();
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
	__u8 edid[EDID_SIZE];
	const char *message;
	long long asked;
	int round;

	board_up();
	unknown_edid(edid, EDID_B156XW02_V7);
	program_eeprom(edid, sizeof(edid));

	sleep_us(LOAD_AT_MS * 1000 - now() / 1000);
	asked = now();
	load_driver();
	screen_on();
	printf("@time load %.3f 0\n", (double)(changed_at(WIRE_LED_EN) - asked) / MS);
	screen_off();

	for (round = 0; round < ROUNDS; round++) {
		time_request("on", sheet->floor_ms[0], screen_on, WIRE_LED_EN, round);
		time_request("change", sheet->floor_ms[2], screen_change, WIRE_LED_EN, round);
		time_request("off", sheet->floor_ms[1], screen_off, WIRE_VIDEO, round);
	}

	sleep_ms(2000);
	printf("@broken %s\n", broken_rules());

	/* A slow host without host-start-delay-ms is a case to be timed too. */
	while ((message = next_message()))
		check(strstr(message, "before video"));
}
