// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the device tree, once, into a struct pai_board. A property that is
 * wrong for any panel is reported here. model/checks.c compares the others with
 * the panel's datasheet.
 */

#include <linux/device.h>

#include "board/readers.h"

/* A longer delay was probably written in microseconds. */
#define MAX_DELAY_MS 10000

static struct pai_option read_delay(const struct device_node *panel, const char *property,
				    struct pai_findings *findings)
{
	struct pai_option delay = pai_read_number(panel, property, findings);

	if (delay.value <= MAX_DELAY_MS)
		return delay;

	pai_report(findings, PAI_FINDING_DELAY_NOT_IN_MS,
		   "%s = <%u> is ignored: give it in ms, up to %d", property, delay.value,
		   MAX_DELAY_MS);
	return (struct pai_option){};
}

static struct pai_option read_reset_delay(const struct pai_board *board,
					  const struct device_node *panel, const char *property,
					  struct pai_findings *findings)
{
	struct pai_option delay = read_delay(panel, property, findings);

	if (board->reset != PAI_NO_RESET || !delay.value)
		return delay;

	pai_report(findings, PAI_FINDING_RESET_DELAY_UNUSED,
		   "%s is not waited for, since no reset pin is driven: if the panel needs that time before video, add it to prepare-delay-ms",
		   property);
	return (struct pai_option){};
}

static void read_delays(struct pai_board *board, const struct device_node *panel,
			struct pai_findings *findings)
{
	board->prepare_ms = read_delay(panel, "prepare-delay-ms", findings);
	board->reset_ms = read_reset_delay(board, panel, "reset-delay-ms", findings);
	board->init_ms = read_reset_delay(board, panel, "init-delay-ms", findings);
	board->enable_ms = read_delay(panel, "enable-delay-ms", findings);
	board->disable_ms = read_delay(panel, "disable-delay-ms", findings);
	board->unprepare_ms = read_delay(panel, "unprepare-delay-ms", findings);

	/* A host that sends video before prepare has no start time for the driver to plan by. */
	board->video_first = of_property_present(panel, "host-sends-video-first");
	if (!board->video_first)
		board->host_start_ms = read_delay(panel, "host-start-delay-ms", findings);
}

static void read_mounting(struct pai_board *board, const struct device_node *panel,
			  struct pai_findings *findings)
{
	board->width_mm = pai_read_number(panel, "width-mm", findings).value;
	board->height_mm = pai_read_number(panel, "height-mm", findings).value;

	if (drm_of_get_panel_orientation(panel, &board->orientation)) {
		board->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
		pai_report(findings, PAI_FINDING_BAD_ROTATION,
			   "rotation is ignored: use 0, 90, 180 or 270");
	}
}

static void put_nodes(void *data)
{
	struct pai_board *board = data;

	pai_put_supply(&board->vdd);
	pai_put_supply(&board->vled);
	pai_put_supply(&board->vedid);
	of_node_put(board->vdd_sharer);
	of_node_put(board->backlight.node);
	of_node_put(board->backlight.led);
	of_node_put(board->ddc_bus);
	of_node_put(board->ddc_owner);
	of_node_put(board->host);
}

int pai_board_read(struct pai_board *board, struct device *dev, struct pai_findings *findings)
{
	struct device_node *panel = dev->of_node;
	int err;

	err = devm_add_action(dev, put_nodes, board);
	if (err)
		return err;

	pai_check_panel_names(panel, findings);
	pai_read_pins(board, dev, findings);

	board->ddc_bus = pai_follow(panel, "ddc-i2c-bus", findings);
	board->ddc_owner = pai_owner_of(of_node_get(board->ddc_bus));
	pai_read_supplies(board, panel, findings);
	read_delays(board, panel, findings);

	pai_read_ports(board, panel, findings);
	pai_read_mapping(board, panel, findings);
	pai_read_timing(board, panel, findings);
	read_mounting(board, panel, findings);

	err = pai_read_backlight(&board->backlight, dev, findings);

	/* Where the backlight's node has LED_EN too, the finding is led-en-given-twice. */
	if (!board->backlight.has_led_en)
		pai_check_line("led-enable-gpios", panel, pai_find_gpio(panel, "led-enable-"),
			       findings);
	return err;
}
