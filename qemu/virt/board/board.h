/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BOARD_BOARD_H
#define BOARD_BOARD_H

#include <linux/debugfs.h>
#include <linux/mod_devicetable.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include "wires.h"

struct drm_encoder;
struct drm_panel;

/* Of I2C at 100 kHz. */
#define US_PER_BYTE 90

/* test-board/ in debugfs: the guest's controls. */
extern struct dentry *board_controls;

extern struct platform_driver board_component_driver;
extern struct platform_driver board_display_driver;
extern struct platform_driver board_idle_output_driver;
extern struct platform_driver board_eeprom_driver;
extern struct platform_driver board_faulty_backlight_driver;
extern struct platform_driver board_faulty_rail_driver;
extern struct platform_driver board_gpio_driver;
extern struct platform_driver board_lazy_backlight_driver;
extern struct platform_driver board_ldb_driver;
extern struct platform_driver board_neighbour_driver;
extern struct platform_driver board_pwm_driver;
extern struct platform_driver board_recorder_driver;
extern struct platform_driver board_sn65dsi83_driver;
extern struct platform_driver board_tc358775_driver;

void board_set_wire(unsigned int wire, u32 value);
u32 board_get_wire(unsigned int wire);
void board_record_event(unsigned int event, u32 value);

int board_add_connector(struct drm_encoder *encoder, struct drm_panel *panel);

void board_add_busy_control(void);
void board_add_fault_controls(void);
void board_add_imx6_controls(void);
void board_add_device_controls(void);
void board_add_pin_controls(void);

#define BOARD_DRIVER_NAMED(part)						\
	.name = "test-" part,							\
	.of_match_table = (const struct of_device_id[]){			\
		{ .compatible = "test," part }, { }				\
	}

#endif
