/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GUEST_GUEST_H
#define GUEST_GUEST_H

/* The guest's init program: it runs one test on the emulated board, and gives the verdict. */

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <drm.h>

#include "../board/wires.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define MS		1000000LL

#define CONTROL		"/sys/kernel/debug/test-board/"
#define PANEL_DEBUGFS	"/sys/kernel/debug/panel-auo-innolux/lvds-panel/"
#define BACKLIGHT	"/sys/class/backlight/lvds-backlight/"
#define PLATFORM	"/sys/bus/platform/"
#define TRACING		"/sys/kernel/tracing/"
#define DRIVER		"panel-auo-innolux"

struct board_test {
	const char *name;
	void (*run)(void);
};

extern const struct board_test __start_board_tests[], __stop_board_tests[];

/*
 * Defines a test of the file's SUITE. The host reads the section test_list, and
 * boots once for each model in @board, whose words are:
 *   a compatible, or "each"	the models; B156XW02 V7 if there is none
 *   UPPER_CASE[=value]		a variant from variants.dtsi
 *   lower_case=value		a kernel parameter
 *   "debug", "also-debug"	only on the debug kernel, or there as well
 */
#define BOARD_TEST(name, board)								\
	static void name(void);								\
	[[gnu::used, gnu::section("test_list")]] static const char name##_line[] =	\
		SUITE " " #name " " board "\n";						\
	[[gnu::used, gnu::section("board_tests")]] static const struct board_test	\
		name##_entry = { #name, name };						\
	static void name(void)

/* main.c. The three verdicts print their own names. */
[[gnu::noreturn, gnu::format(printf, 1, 2)]] void fail(const char *format, ...);
[[gnu::noreturn]] void skip(const char *why);
[[gnu::noreturn]] void pass(void);
void check_equal(const char *file, int line, const char *text, long long got, long long wanted);
bool board_is(const char *variant);

#define check(claim) ((claim) ? (void)0 : fail("%s:%d: %s", __FILE__, __LINE__, #claim))
#define check_eq(got, wanted) check_equal(__FILE__, __LINE__, #got, got, wanted)

/* system.c */
long long now(void);
void sleep_us(long us);
void sleep_ms(long ms);
int try_write(const char *path, const char *text);
void write_text(const char *path, const char *text);
void write_number(const char *path, long long number);
size_t read_file(const char *path, void *buffer, size_t size);
const char *read_text(const char *path);
void check_file_has(const char *path, const char *text);
void load_module(const char *name);
int unload_module(const char *name);
void bind_device(const char *name);
int rail_users(const char *name);
void suspend_and_resume(void);
unsigned int random_below(unsigned int limit);
void board_up(void);
void start(void);

/* log.c: the driver's warnings and errors, each of which a test must expect. */
void log_open(void);
const char *next_message(void);
void expect_message(const char *first, const char *second);
void expect_silence(void);
void drop_messages(void);
int lines_logged(void);
void print_kernel_log(void);

/* screen.c: a KMS client. */
struct screen {
	int fd;
	__u32 connector, crtc, fb;
	struct drm_mode_modeinfo modes[8];
	int num_modes;
	int width_mm, height_mm;
};

extern struct screen screen;

void screen_open(void);
void screen_close(void);
void screen_list_modes(void);
int screen_preferred_modes(void);
void screen_set(const struct drm_mode_modeinfo *mode);
void screen_on(void);
void screen_change(void);
void screen_off(void);
void screen_blank(bool blank);
long long screen_property(const char *name);
size_t screen_edid(void *buffer, size_t size);

/* checker.c. Every call first judges the edges that have come since the last. */
void checker_start(const char *compatible);
void judge(void);
void forgive(void);
const char *broken_rules(void);
void expect_broken(const char *symbols);
void expect_every_rule_seen(void);
unsigned int level(int wire);
int rises(int signal);
int falls(int wire);
long long changed_at(int signal);
void expect_lit(void);
void expect_off(void);
void print_latest_edges(void);
void print_intervals(void);

/* eeprom.c */
#define EDID_SIZE 128

struct panel_row {
	char name[64], text[64];
	int clock_khz, hactive, htotal, vactive, vtotal;
	__u8 edid[256];
};

void datasheet_edid(__u8 edid[EDID_SIZE], const char *hex);
void fix_checksum(__u8 edid[EDID_SIZE]);
void program_eeprom(const __u8 *edid, size_t size);
void swap_panel(const __u8 *edid, size_t size);
FILE *open_collection(const char *name);
bool next_row(FILE *collection, struct panel_row *row);

#endif
