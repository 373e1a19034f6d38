// SPDX-License-Identifier: GPL-2.0
/* Reports each property and sub-node that the driver does not read, and what follows from that. */

#include <linux/string.h>

#include "board/readers.h"

/* In these lists, a star stands for any ending. */
static const char * const panel_names[] = {
	"backlight",
	"bist-gpio", "bist-gpios",
	"bus-format",
	"clock-frequency",
	"data-mapping",
	"data-mirror",
	"ddc-i2c-bus",
	"detect-gpio", "detect-gpios",
	"disable-delay-ms",
	"display-timings",
	"enable-delay-ms",
	"enable-gpio", "enable-gpios",
	"height-mm",
	"host-sends-video-first",
	"host-start-delay-ms",
	"init-delay-ms",
	"led-enable-gpio", "led-enable-gpios",
	"panel-timing",
	"port", "ports",
	"power-supply",
	"prepare-delay-ms",
	"reset-delay-ms",
	"reset-gpio", "reset-gpios",
	"rotation",
	"unprepare-delay-ms",
	"vedid-supply",
	"vled-supply",
	"width-mm",
	/* The kernel's core reads these. */
	"#*", "assigned-clock*", "bootph-*", "compatible", "label", "name", "phandle", "pinctrl-*",
	"power-domains", "reg", "status",
	NULL
};

static const char * const timing_names[] = {
	"clock-frequency",
	"hactive", "hfront-porch", "hsync-len", "hback-porch",
	"vactive", "vfront-porch", "vsync-len", "vback-porch",
	"de-active", "hsync-active", "pixelclk-active", "syncclk-active", "vsync-active",
	"doubleclk", "doublescan", "interlaced",
	"name", "phandle",
	NULL
};

static const char * const timing_list_names[] = { "#*", "name", "native-mode", "phandle", NULL };

/* Delays that vendors' drivers have too, but under other names. */
static const struct {
	const char *vendors_name;
	const char *our_name;
} renamed_delays[] = {
	{ "post-prepare-delay-ms", "prepare-delay-ms" },
	{ "pre-enable-delay-ms", "enable-delay-ms" },
	{ "pre-disable-delay-ms", "disable-delay-ms" },
	{ "post-unprepare-delay-ms", "unprepare-delay-ms" },
};

static bool is_listed(const char *name, const char * const *list)
{
	for (; *list; list++) {
		const char *star = strchr(*list, '*');

		if (star ? !strncmp(name, *list, star - *list) : !strcmp(name, *list))
			return true;
	}

	return false;
}

static void report_delay(const char *name, struct pai_findings *findings)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(renamed_delays); i++) {
		if (!strcmp(name, renamed_delays[i].vendors_name)) {
			pai_report(findings, PAI_FINDING_DELAY_MISNAMED,
				   "%s is not waited for: give that time as %s", name,
				   renamed_delays[i].our_name);
			return;
		}
	}

	pai_report(findings, PAI_FINDING_UNKNOWN_DELAY,
		   "%s is not waited for: the driver has only prepare-delay-ms (VDD to video), enable-delay-ms (video to light), disable-delay-ms (light off to video off), unprepare-delay-ms (VDD off), reset-delay-ms, init-delay-ms and host-start-delay-ms",
		   name);
}

static bool is_always_on(const struct device_node *node, const char *supply)
{
	struct device_node *regulator = of_parse_phandle(node, supply, 0);
	bool always_on = of_property_present(regulator, "regulator-always-on");

	of_node_put(regulator);
	return always_on;
}

/* A name with a vendor's prefix is meant for the host, unless it concerns the power sequence. */
static void check_name(const struct device_node *node, const char *name, const char * const *list,
		       struct pai_findings *findings)
{
	if (is_listed(name, list))
		return;

	if (strstr(name, "delay"))
		report_delay(name, findings);
	else if (strstr(name, "gpio"))
		pai_report(findings, PAI_FINDING_UNKNOWN_GPIO,
			   "%s is not driven: give the pin as enable-gpios (active with VDD), reset-gpios or led-enable-gpios, or move it to a gpio-hog",
			   name);
	else if (strstr(name, "supply") && !is_always_on(node, name))
		pai_report(findings, PAI_FINDING_UNKNOWN_SUPPLY,
			   "%s is not switched on: give the rail as power-supply (VDD), vled-supply or vedid-supply, or make it regulator-always-on",
			   name);
	else if (!strchr(name, ','))
		pai_report(findings, PAI_FINDING_UNKNOWN_PROPERTY,
			   "%s is not used: correct its spelling, if it is meant for this driver",
			   name);
}

static void check_properties(const struct device_node *node, const char * const *list,
			     struct pai_findings *findings)
{
	const struct property *property;

	for_each_property_of_node(node, property)
		check_name(node, property->name, list, findings);
}

static void check_properties_and_children(const struct device_node *node,
					  const char * const *list, struct pai_findings *findings)
{
	struct device_node *child;
	char name[32];

	check_properties(node, list, findings);
	for_each_child_of_node(node, child) {
		snprintf(name, sizeof(name), "%pOFn", child);
		check_name(node, name, list, findings);
	}
}

void pai_check_panel_names(const struct device_node *panel, struct pai_findings *findings)
{
	check_properties_and_children(panel, panel_names, findings);
}

void pai_check_timing_names(const struct device_node *timing, struct pai_findings *findings)
{
	check_properties_and_children(timing, timing_names, findings);
}

/* The children of display-timings may have any name. */
void pai_check_timing_list_names(const struct device_node *list, struct pai_findings *findings)
{
	check_properties(list, timing_list_names, findings);
}
