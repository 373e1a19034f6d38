// SPDX-License-Identifier: GPL-2.0
/* The driver's device links: they must bring the picture back, and never close a loop. */

#include "guest.h"

#define SUITE "life"

static void rebind_vdd(void)
{
	write_text(PLATFORM "drivers/reg-fixed-voltage/unbind", "vdd");
	expect_off();
	bind_device("vdd");
	sleep_ms(2000);
}

static void expect_picture(void)
{
	screen_open();
	light();
	screen_close();
}

/*
 * The neighbour keeps its sync-state-only link to the bridge, and on 6.12 waits for the
 * bridge as it resumes. That holds up the panel, which comes later in the list, and for
 * which the bridge waits if it is asynchronous.
 */
BOARD_TEST(resume_beside_a_driverless_neighbour,
	   "auo,b156rw01-v1 auo,b156xw02-v7 SN65DSI8X DRIVERLESS_NEIGHBOUR")
{
	start();
	light();
	suspend_and_resume();
	expect_lit();
	screen_off();
	suspend_and_resume();
	light();
}

static void regain_twice(void)
{
	board_up();
	load_module(DRIVER);
	sleep_ms(2000);
	expect_picture();
	rebind_vdd();
	expect_picture();
	rebind_vdd();
	expect_picture();
}

BOARD_TEST(component_returns_with_a_supplier, "COMPONENT")
{
	regain_twice();
}

/* fbdev lists the modes while the component still probes. */
BOARD_TEST(component_with_fbdev_returns_with_a_supplier, "COMPONENT FBDEV also-debug")
{
	regain_twice();
}

BOARD_TEST(dsi_bridge_returns_with_a_supplier, "SN65DSI8X FBDEV")
{
	regain_twice();
}

/* fbdev lists the modes within the display's probe, and waits there for the first off time. */
BOARD_TEST(display_that_still_probes_returns_with_a_supplier, "FBDEV also-debug")
{
	board_up();
	load_module(DRIVER);
	sleep_ms(200);
	check(access(FB_BLANK, F_OK));
	rebind_vdd();
	expect_picture();
}

static void set_display_driver(const char *name)
{
	write_text(PLATFORM "devices/display/driver_override", name);
}

BOARD_TEST(bridge_returns_before_any_display, "also-debug")
{
	set_display_driver("none");
	board_up();
	load_module(DRIVER);
	sleep_ms(100);
	check(!access(PLATFORM "devices/encoder/driver", F_OK));
	rebind_vdd();

	set_display_driver("\n");
	bind_device("display");
	expect_picture();
}

BOARD_TEST(bridge_returns_after_its_display_left, "")
{
	board_up();
	load_module(DRIVER);
	sleep_ms(100);
	write_text(PLATFORM "drivers/test-display/unbind", "display");
	rebind_vdd();
	bind_device("display");
	expect_picture();
}
