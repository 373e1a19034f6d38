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

BOARD_TEST(sabrelite, "")
{
	const struct drm_mode_modeinfo *mode = screen.modes;
	char *line, *rest;

	load_driver();
	if (getenv("rebind"))
		rebind(getenv("rebind"));

	write_number(TRACING "events/gpio/gpio_value/enable", 1);
	write_number(TRACING "events/regmap/regmap_reg_write/enable", 1);
	screen_on();
	check_file_has(STATUS, "state: on\n");
	screen_off();
	sleep_ms(100);
	printf("@mode %u %u %u %u %u\n", mode->clock, mode->hdisplay, mode->htotal, mode->vdisplay,
	       mode->vtotal);

	/* The LDB's control register is in the IOMUXC, at this address. */
	for (rest = strdup(read_text(TRACING "trace")); (line = strsep(&rest, "\n"));)
		if (strstr(line, "gpio_value") || strstr(line, "20e0000."))
			printf("@trace %s\n", line);
}
