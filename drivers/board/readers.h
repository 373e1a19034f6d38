/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_READERS_H
#define PAI_READERS_H

/* The parts of pai_board_read(), and the helpers that they share. Only board/ includes this. */

#include <linux/of.h>

#include "board/board.h"
#include "board/findings.h"
#include "compat.h"

/* tree.c */
const struct property *pai_find_gpio(const struct device_node *node, const char *prefix);
struct pai_option pai_read_number(const struct device_node *node, const char *property,
				  struct pai_findings *findings);
struct device_node *pai_follow(const struct device_node *node, const char *property,
			       struct pai_findings *findings);
struct device_node *pai_owner_of(struct device_node *node);
bool pai_is_enabled(struct device_node *node);
bool pai_is_for_another_driver(struct device *dev, struct device_node *node);
bool pai_points_at(const struct device_node *node, const char *property,
		   const struct device_node *target);
bool pai_is_same_line(const struct property *a, const struct property *b);
struct device_node *pai_next_user_of_line(struct device_node *previous,
					  const struct property *gpio);

/* pins.c */
void pai_read_pins(struct pai_board *board, struct device *dev, struct pai_findings *findings);
void pai_check_line(const char *property, const struct device_node *owner,
		    const struct property *gpio, struct pai_findings *findings);

/* names.c */
void pai_check_panel_names(const struct device_node *panel, struct pai_findings *findings);
void pai_check_timing_names(const struct device_node *timing, struct pai_findings *findings);
void pai_check_timing_list_names(const struct device_node *list, struct pai_findings *findings);

/* supplies.c */
void pai_read_supplies(struct pai_board *board, const struct device_node *panel,
		       struct pai_findings *findings);
void pai_put_supply(struct pai_supply *supply);
bool pai_is_switched_led_rail(struct device_node *regulator);

/* backlight.c, ports.c, mapping.c and timing.c */
int pai_read_backlight(struct pai_backlight *backlight, struct device *dev,
		       struct pai_findings *findings);
void pai_read_ports(struct pai_board *board, struct device_node *panel,
		    struct pai_findings *findings);
void pai_read_mapping(struct pai_board *board, const struct device_node *panel,
		      struct pai_findings *findings);
void pai_read_timing(struct pai_board *board, struct device_node *panel,
		     struct pai_findings *findings);

#endif
