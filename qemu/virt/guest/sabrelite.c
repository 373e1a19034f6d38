// SPDX-License-Identifier: GPL-2.0
/* For QEMU's sabrelite, which has no recorder: the kernel's trace of its GPIOs stands in. */

#include "guest.h"

#define SUITE "job"

/* The display goes with a supplier of the panel's, and must return with it. */
static void rebind(const char *supplier)
{
	char unbind[128];

	/* fbdev then lights the panel, but not on 7.3, where imx-drm refuses its pitch. */
	screen_close();
	check(!access(FB_BLANK, F_OK));

	snprintf(unbind, sizeof(unbind), PLATFORM "devices/%s/driver/unbind", supplier);
	write_text(unbind, supplier);
	check(access(STATUS, F_OK));
	check(access(FB_BLANK, F_OK));

	bind_device(supplier);
	screen_open();
}

/* The pin controller has refused the overlay its pads, since the user's own group has them. */
static void expect_pads_refused(void)
{
	const char *line;

	do {
		line = next_message();
		check(line && line[strlen(line) - 1] != ']');
	} while (!strstr(line, "failed to activate default pinctrl state"));
}

/*
 * QEMU has no IPU, so the IPU's driver spins until it times out as it stops the video.
 * This kernel is not preemptible, so that may keep VDD on, and the driver then says so.
 */
static void allow_for_the_missing_ipu(void)
{
	const char *line = next_message();

	if (line && !is_finding(line, "vdd-off-late"))
		fail("unexpected message: %s", line);
}

BOARD_TEST(sabrelite, "")
{
	const struct drm_mode_modeinfo *mode = screen.modes;
	char *line, *rest;

	load_driver();
	if (getenv("pads_taken"))
		expect_pads_refused();
	if (getenv("rebind"))
		rebind(getenv("rebind"));

	write_number(TRACING "events/gpio/gpio_value/enable", 1);
	write_number(TRACING "events/regmap/regmap_reg_write/enable", 1);
	screen_on();
	check_file_has(STATUS, "state: on\n");
	screen_off();
	sleep_ms(100);
	allow_for_the_missing_ipu();
	printf("@mode %u %u %u %u %u\n", mode->clock, mode->hdisplay, mode->htotal, mode->vdisplay,
	       mode->vtotal);

	/* The LDB's control register is in the IOMUXC, at this address. */
	for (rest = strdup(read_text(TRACING "trace")); (line = strsep(&rest, "\n"));)
		if (strstr(line, "gpio_value") || strstr(line, "20e0000."))
			printf("@trace %s\n", line);
}
