// SPDX-License-Identifier: GPL-2.0
/* Providers that come late, and rails that are always on, shared, slow or failing. */

#include "guest.h"

#define SUITE "supplies"

#define DEFERRED "/sys/kernel/debug/devices_deferred"
#define T2 "vdd-on    -> video-on"

static void hold_back(const char *device, bool held)
{
	char path[96];

	sprintf(path, PLATFORM "devices/%s/driver_override", device);
	write_text(path, held ? "nothing" : "\n");
	if (!held)
		bind_device(device);
}

static void expect_panel_waits_for(const char *what)
{
	const char *line, *reason;
	int tries = 1000;

	/* The kernel takes a device off the list for as long as it retries the probe. */
	while (!(line = strstr(read_text(DEFERRED), "lvds-panel\t")) && tries--)
		sleep_ms(1);

	reason = line ? strstr(line, what) : NULL;
	if (!reason || reason > strchr(line, '\n'))
		fail("the panel does not wait for %s:\n%s", what, read_text(DEFERRED));
}

static void expect_panel_binds(void)
{
	screen_open();
	screen_on();
	expect_lit();
}

/* Without fw_devlink, the driver's own reasons show. */
BOARD_TEST(late_providers_are_named, "lvds-edid-panel EDID_ON_VEDID fw_devlink=off also-debug")
{
	static const char * const late[][2] = {
		{ "lvds-backlight", "backlight" }, { "vdd", "power-supply" },
		{ "vled", "vled-supply" }, { "vedid", "vedid-supply" },
		{ "ddc", "ddc-i2c-bus" },
	};
	__u8 edid[EDID_SIZE];
	size_t i;

	board_up();
	datasheet_edid(edid, EDID_B156XW02_V7);
	program_eeprom(edid, sizeof(edid));
	write_text(PLATFORM "drivers/pwm-backlight/unbind", "lvds-backlight");
	write_text(PLATFORM "drivers/test-eeprom/unbind", "ddc");
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "vdd");
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "vled");
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "vedid");
	load_module(DRIVER);

	for (i = 0; i < COUNT(late); i++) {
		expect_panel_waits_for(late[i][1]);
		bind_device(late[i][0]);
	}

	expect_panel_binds();
}

BOARD_TEST(late_gpio_is_named, "innolux,bt156gw01-v6 TEST_PINS FAULTY NO_BACKLIGHT fw_devlink=off")
{
	hold_back("pins", true);
	board_up();
	load_module(DRIVER);
	expect_panel_waits_for("detect-gpios");
	hold_back("pins", false);
	expect_panel_binds();
}

BOARD_TEST(late_regulator_is_named_by_fw_devlink, "")
{
	hold_back("vled", true);
	board_up();
	load_module(DRIVER);
	expect_panel_waits_for("vled");
	hold_back("vled", false);
	expect_panel_binds();
}

BOARD_TEST(vled_may_be_always_on, "auo,b156rw01-v1 FIXED_VLED NAMED_VLED")
{
	start();
	cycle();
	cycle();
}

BOARD_TEST(rails_may_be_slow, "auo,b156rw01-v1 SLOW_RAILS=40000")
{
	start();
	cycle();
	cycle();
}

BOARD_TEST(vdd_too_slow_is_reported_once, "SLOW_RAILS=60000")
{
	long waited_ms;

	start();
	expect_finding("slow-vdd-start", " 60 ms");
	cycle();
	light();
	waited_ms = ms_between(WIRE_VDD, WIRE_VIDEO);
	expect_finding("slow-vdd-start", "before video");
	/* The regulator core sleeps for longer than it is told to, and status has the real time. */
	check(labs(atol(strstr(read_text(STATUS), T2) + strlen(T2)) - waited_ms) <= 1);
	expect_broken("T2");
}

/* The walk has this and the next, but cannot hold them against Linux 6.1's regulator core. */
BOARD_TEST(off_time_counts_from_a_neighbours_edge, "SHARED_VDD SWITCH_IN_PARENT")
{
	start();
	screen_on();
	write_number(CONTROL "neighbour", 1);
	screen_off();
	sleep_ms(2000);
	check_eq(falls(WIRE_VDD), 0);
	expect_finding("vdd-held-on", "power-supply");
	write_number(CONTROL "neighbour", 0);
	cycle();

	/* Nor may video meet a rail that a neighbour has only just switched on. */
	sleep_ms(2000);
	write_number(CONTROL "neighbour", 1);
	screen_on();
	expect_lit();
}

BOARD_TEST(panel_that_is_off_tells_of_a_shared_backlight, "SECOND_PANEL")
{
	const char *second = "/sys/kernel/debug/" DRIVER "/second/status";

	start();
	check(!strstr(read_text(second), "[backlight-shared]"));
	light();
	check_file_has(second, "[backlight-shared]");
	check_file_has(STATUS, "findings:\n  none\n");
}

/* If the enable pin is what switches VDD, the wires break no rule. The driver cannot tell. */
BOARD_TEST(slow_supply_before_an_enable_pin_is_only_a_hint, "PIN_BESIDE_VDD=0 SLOW_RAILS=100000")
{
	start();
	light();
	check(ms_between(WIRE_ENABLE, WIRE_VIDEO) < 50);
	expect_finding("vdd-may-wait", "enable-gpios");
	check_file_has(STATUS, "findings:\n  none\n");
	check(!strstr(read_text(STATUS), "BROKEN"));
	/* On this board the pin is only a signal, which is the other meaning of the hint. */
	expect_broken("T2");
}

static void fail_each_call_in_turn(void)
{
	int call;

	start();
	write_number(BACKLIGHT "brightness", 2);

	for (call = 1; ; call++) {
		write_number(CONTROL "fail_in", call);
		screen_on();
		screen_change();
		screen_off();
		expect_off();
		write_number(CONTROL "fail_in", 0);
		if (rises(EVENT_FAULT) < call)
			break;

		expect_finding("switch-failed", "(-5)");
		expect_silence();
		check_eq(rail_users("vdd") + rail_users("vled"), 0);
		cycle();
		expect_broken("");
	}

	/* Twice on and off for VLED and the backlight, once for VDD. */
	check(call > 10);
}

BOARD_TEST(each_call_fails_in_turn_below_a_switch, "FAULTY SWITCH_IN_PARENT")
{
	fail_each_call_in_turn();
}

BOARD_TEST(each_call_fails_in_turn, "each FAULTY")
{
	fail_each_call_in_turn();
}

BOARD_TEST(latecomer_on_a_shared_gpio_leaves_the_panel_lit, "PIN_IS_VDD=0 LATECOMER=WIRE_VDD debug")
{
	if (access("/modules/gpio-shared-proxy.ko", F_OK))
		skip("this kernel shares no GPIO");

	load_module("gpio-shared-proxy");
	hold_back("latecomer", true);
	start();
	light_with_finding("gpio-shared", "enable-gpios", "/latecomer");
	hold_back("latecomer", false);
	sleep_ms(100);
	check(!access(PLATFORM "devices/latecomer/driver", F_OK));
	expect_lit();
	screen_off();
	expect_off();
}
