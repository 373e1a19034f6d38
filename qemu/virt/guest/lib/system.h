/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_SYSTEM_H
#define GUEST_SYSTEM_H

#include "verdict.h"

#define MS		1000000LL

#define CONTROL		"/sys/kernel/debug/test-board/"
#define PANEL_DEBUGFS	"/sys/kernel/debug/panel-auo-innolux/lvds-panel/"
#define STATUS		PANEL_DEBUGFS "status"
#define LINK		CONTROL "display/link"
#define BACKLIGHT	"/sys/class/backlight/lvds-backlight/"
#define FB_BLANK	"/sys/class/graphics/fb0/blank"
#define PLATFORM	"/sys/bus/platform/"
#define TRACING		"/sys/kernel/tracing/"
#define DRIVER		"panel-auo-innolux"
#define MODULE		"panel_auo_innolux"

long long now(void);
void sleep_us(long us);
void sleep_ms(long ms);
int try_write(const char *path, const char *text);
void write_text(const char *path, const char *text);
void write_file(const char *path, const void *data, size_t size);
void write_number(const char *path, long long number);
size_t read_file(const char *path, void *buffer, size_t size);
const char *read_text(const char *path);
void check_file_has(const char *path, const char *text);
void check_file_lacks(const char *path, const char *text);
void load_module_with(const char *name, const char *parameters);
void load_module(const char *name);
int unload_module(const char *name);
void bind_device(const char *name);
int rail_users(const char *name);
unsigned int random_below(unsigned int limit);

#endif
