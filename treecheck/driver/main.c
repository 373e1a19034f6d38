// SPDX-License-Identifier: GPL-2.0
/*
 * dry-probe: says, as JSON, what the driver makes of a panel's node. It is panel-check's
 * helper, and its interface may change with any release.
 *
 *   dry-probe                               the models, mappings and findings
 *   dry-probe NODE LINUX [EDID] <tree.dtb   one panel
 *
 * NODE is the number of nodes that come before the panel's in the blob. LINUX is a version, such
 * as 6.12. EDID is the first 128 bytes of the panel's EEPROM, in hex.
 */

#include "blob.h"
#include "board/mapping.h"
#include "edid/edid.h"
#include "edid/identify.h"
#include "probe.h"

/* Every LVDS mapping is among the kernel's RGB bus formats. */
#define FIRST_RGB_FORMAT	0x1000
#define LAST_RGB_FORMAT		0x1fff

static void fail(const char *why)
{
	fprintf(stderr, "dry-probe: %s\n", why);
	exit(2);
}

/* Each byte becomes one character, whatever the tree's names hold. NULL counts as empty. */
static void print_text(const char *key, const char *text)
{
	printf("\"%s\": \"", key);
	for (; text && *text; text++)
		printf(isalnum((u8)*text) || *text == ' ' ? "%c" : "\\u%04x", (u8)*text);
	printf("\", ");
}

static void print_path(const char *key, const struct device_node *node)
{
	char path[4096];

	snprintf(path, sizeof(path), "%pOF", node);
	print_text(key, node ? path : NULL);
}

static void print_range(const char *key, struct pai_range range)
{
	printf("\"%s\": [%u, %u], ", key, range.min, range.max);
}

/* The names are those of a panel-timing node. */
static void print_timing(const struct drm_display_mode *mode)
{
	printf("\"clock-frequency\": %lld, ", mode->clock * 1000LL);
	printf("\"hactive\": %d, \"hfront-porch\": %d, \"hsync-len\": %d, \"hback-porch\": %d, ",
	       mode->hdisplay, mode->hsync_start - mode->hdisplay,
	       mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end);
	printf("\"vactive\": %d, \"vfront-porch\": %d, \"vsync-len\": %d, \"vback-porch\": %d, ",
	       mode->vdisplay, mode->vsync_start - mode->vdisplay,
	       mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end);
	printf("\"hsync-active\": %d, \"vsync-active\": %d", !!(mode->flags & DRM_MODE_FLAG_PHSYNC),
	       !!(mode->flags & DRM_MODE_FLAG_PVSYNC));
}

/* @mode is the preferred one, or NULL. */
static void print_desc(const struct panel_desc *desc, const struct drm_display_mode *mode)
{
	const struct panel_delays *us = &desc->delay_us;

	print_text("name", desc->name);
	print_text("mapping", pai_find_mapping(desc->bus_format)->name);
	printf("\"links\": %u, \"size_mm\": [%u, %u], ", desc->links, desc->width_mm,
	       desc->height_mm);
	print_range("pwm_hz", desc->pwm_hz);
	print_range("clock_khz", desc->limits.clock_khz);
	printf("\"delay_us\": {\"vdd_fall\": %u, \"vdd_off\": %u, \"vdd_rise\": %u, ",
	       us->prepare.vdd_fall, us->prepare.vdd_off, us->prepare.vdd_rise);
	printf("\"pwm_to_led\": %u, \"video_to_led\": %u, ", us->enable.pwm_to_led,
	       us->enable.video_to_led);
	printf("\"led_to_pwm\": %u, \"led_to_video\": %u}, ", us->disable.led_to_pwm,
	       us->disable.led_to_video);

	printf("\"timing\": {");
	if (mode)
		print_timing(mode);
	printf("}");
}

/* Each is as the driver has it on a board that amends nothing. */
static void print_models(void)
{
	const struct of_device_id *id;

	for (id = pai_of_match; id->compatible; id++) {
		static struct probed bare;
		struct pai_wired wired = {};

		pai_wired_init(&wired, id->data, &bare.board, &bare.findings);
		printf("%s\"%s\": {", id == pai_of_match ? "" : ", ", id->compatible);
		print_desc(&wired.desc, wired.desc.modes);
		printf("}");
	}
}

/* Each has its bus format, and the mappings of the panels that can take it. */
static void print_mappings(void)
{
	const struct pai_mapping *sent, *panel;
	const char *separator = "";
	u32 format, other;

	for (format = FIRST_RGB_FORMAT; format <= LAST_RGB_FORMAT; format++) {
		sent = pai_find_mapping(format);
		if (!sent)
			continue;

		printf("%s\"%s\": {\"bus_format\": %u, \"suits\": [", separator, sent->name,
		       format);
		for (separator = "", other = FIRST_RGB_FORMAT; other <= LAST_RGB_FORMAT; other++) {
			panel = pai_find_mapping(other);
			if (panel && pai_mapping_suits(sent, panel)) {
				printf("%s\"%s\"", separator, panel->name);
				separator = ", ";
			}
		}
		printf("]}");
	}
}

static void print_tables(void)
{
	static const char * const findings[][2] = {
#define DRIVER_FINDING(symbol, name, weight) { name, #weight },
#define TOOL_FINDING DRIVER_FINDING
#include "board/finding-list.h"
	};
	unsigned int i;

	printf("{\"min_duty_permille\": %d, \"single_link_max_khz\": %d, \"weights\": {",
	       PAI_MIN_DUTY_PERMILLE, PAI_SINGLE_LINK_MAX_KHZ);
	for (i = 0; i != ARRAY_SIZE(findings); i++)
		printf("%s\"%s\": \"%s\"", i ? ", " : "", findings[i][0], findings[i][1]);
	printf("}, \"mappings\": {");
	print_mappings();
	printf("}, \"models\": {");
	print_models();
	printf("}}\n");
}

static void print_edid(const struct pai_description *description)
{
	static const char * const kinds[] = {
		[PAI_EDID_LVDS] = "LVDS",
		[PAI_EDID_DISPLAYPORT] = "DisplayPort",
		[PAI_EDID_MONITOR] = "monitor",
	};
	const struct pai_reading *reading = &description->reading;
	bool is_sound = reading->source == PAI_EDID_FROM_EEPROM && !reading->fault;
	const struct of_device_id *id = is_sound ? pai_edid_identify(&reading->edid) : NULL;

	print_text("edid_fault", reading->fault);
	print_text("edid_kind", is_sound ? kinds[pai_edid_kind(&reading->edid)] : NULL);
	print_text("edid_model", id ? id->compatible : NULL);
}

static void print_panel(struct probed *panel)
{
	static const char * const resets[] = {
		[PAI_RUNS_AT_LOGICAL_1] = "logical 1",
		[PAI_RUNS_AT_LOGICAL_0] = "logical 0",
		[PAI_RUNS_WHILE_HIGH] = "high",
	};
	const struct pai_description *description = &panel->description;
	const struct pai_modes *modes = &description->modes;
	const struct pai_board *board = &panel->board;
	static struct seq_file findings;

	pai_description_show_findings(&panel->description, &panel->findings, &findings);

	printf("{");
	print_text("findings", findings.text);
	print_path("host", board->host);
	print_path("vdd_switch", board->vdd.switched ? pai_switch_node(&board->vdd) : NULL);
	print_path("vdd_sharer", board->vdd_sharer);
	print_text("source", modes->count ? modes->source : NULL);
	print_text("reset_runs_at", resets[board->reset]);
	print_edid(description);
	printf("\"max_level\": %u, \"host_start_ms\": %u, \"may_wait_for_video\": %d, ",
	       panel->provided.max_level, board->host_start_ms.value,
	       description->wired.may_wait_for_video);
	printf("\"readying_us\": %u, ", pai_readying_us(&description->wired, board));
	print_desc(&description->wired.desc, modes->count ? modes->mode : NULL);
	printf("}\n");
}

static struct device_node *read_tree(void)
{
	size_t size = 0, room = 0;
	char *blob = NULL;

	while (size == room) {
		room += room + 65536;
		blob = realloc(blob, room);
		if (!blob)
			fail("the tree does not fit in memory");
		size += fread(blob + size, 1, room - size, stdin);
	}

	return blob_unflatten(blob, size);
}

static struct device_node *find_node(unsigned long place)
{
	struct device_node *node = of_find_all_nodes(NULL);

	while (node && place--)
		node = of_find_all_nodes(node);

	return node;
}

static void read_hex(const char *hex, struct edid *edid)
{
	size_t i;

	for (i = 0; i < sizeof(*edid); i++)
		if (strlen(hex) != 2 * sizeof(*edid) ||
		    sscanf(hex + 2 * i, "%2hhx", (u8 *)edid + i) != 1)
			fail("the EDID is not 128 bytes in hex");
}

int main(int argc, char **argv)
{
	static struct probed panel;
	unsigned int major, minor;
	struct edid eeprom;

	if (argc == 1) {
		print_tables();
		return 0;
	}

	if (argc < 3 || argc > 4 || sscanf(argv[2], "%u.%u", &major, &minor) != 2)
		fail("usage: dry-probe [NODE LINUX [EDID] <tree.dtb]");
	imitated_kernel = KERNEL_VERSION(major, minor, 0);
	if (argc == 4)
		read_hex(argv[3], &eeprom);

	of_root = read_tree();
	if (!of_root)
		fail("the input is no flattened device tree");
	if (!probe(&panel, find_node(strtoul(argv[1], NULL, 10)), argc == 4 ? &eeprom : NULL))
		fail("the tree has no node of this driver's at that place");

	print_panel(&panel);
	return 0;
}
