// SPDX-License-Identifier: GPL-2.0
/*
 * A job for tests/differential/: takes the steps in history=, each "name" or "name:argument",
 * on the panel driver in driver=. It prints what it sees, and the host judges.
 */

#include <glob.h>
#include <libgen.h>

#include "guest.h"

#define SUITE "job"

#define DISPLAY		PLATFORM "devices/display"
#define BRIDGE		"/sys/bus/*/devices/{encoder,media:bridge,*-002c}"
#define DRM_STATE	"/sys/kernel/debug/dri/0/state"

/* For a backlight that acts from a work item, behind every busy task. */
#define SETTLE_MS	50
#define TIMING_SIZE	18

static bool card_is_open;

static bool is_ours(void)
{
	return !strcmp(getenv("driver"), DRIVER);
}

static void open_card(void)
{
	if (!card_is_open)
		screen_open();
	card_is_open = true;
	if (!screen.num_modes)
		fail("dark, for want of a mode");
}

static void close_card(void)
{
	if (card_is_open)
		screen_close();
	card_is_open = false;
}

static void load(void)
{
	load_module(getenv("driver"));
}

static void blank(void)
{
	screen_blank(true);
}

static void unblank(void)
{
	screen_blank(false);
}

/* From debugfs, since to open and close the card would make fbdev set a mode. */
static void print_mode(void)
{
	const char *mode = access(DRM_STATE, F_OK) ? NULL : strstr(read_text(DRM_STATE), "mode: ");
	unsigned int format, flags;

	if (!mode || access(LINK, F_OK))
		return;

	mode = strstr(mode, "\": ") + 3;
	printf(" | %.*s", (int)strcspn(mode, "\n"), mode);
	check(sscanf(read_text(LINK), "format %x bpc %*u flags %x", &format, &flags) == 2);
	printf(" | %#x %#x", format, flags);
}

static void print_state(void)
{
	sleep_ms(SETTLE_MS);
	judge();
	printf("@look VDD=%u ENABLE=%u RESET=%u VIDEO=%u VLED=%u PWM=%u LED_EN=%u", level(WIRE_VDD),
	       level(WIRE_ENABLE), level(WIRE_RESET), level(WIRE_VIDEO), level(WIRE_VLED),
	       level(WIRE_PWM), level(WIRE_LED_EN));
	print_mode();
	printf("\n");
}

/* The freezer waits for a stalled read, and the usual alarm would ring before the board sleeps. */
static void suspend(void)
{
	if (!getenv("stall_ms")) {
		suspend_and_resume();
		return;
	}

	write_text("/sys/class/rtc/rtc0/wakealarm", "+10");
	write_text("/sys/power/state", "freeze");
}

static void wait_ms(const char *ms)
{
	sleep_ms(atoi(ms));
}

static void get_busy(const char *tasks)
{
	start_busy_tasks(atoi(tasks));
}

static void set_bl_power(const char *value)
{
	write_text(BACKLIGHT "bl_power", value);
}

static void set_brightness(const char *percent)
{
	int most = atoi(read_text(BACKLIGHT "max_brightness"));

	write_number(BACKLIGHT "brightness", (most * atoi(percent) + 99) / 100);
}

/* The console has the screen only while no client does. */
static void set_fb_blank(const char *value)
{
	open_card();
	close_card();
	write_text(FB_BLANK, value);
}

/* Writes the name of the device at @pattern, if there is one, to a @file below it. */
static void tell_driver_core(const char *pattern, const char *file)
{
	char path[128];
	glob_t found;

	if (!glob(pattern, GLOB_BRACE, NULL, &found)) {
		snprintf(path, sizeof(path), "%s/%s", found.gl_pathv[0], file);
		write_text(path, basename(found.gl_pathv[0]));
	}
	globfree(&found);
}

static void print_findings(void)
{
	const char *text;

	while ((text = next_message()))
		printf("@said %s\n", text);

	/* Hints are not logged. */
	text = access(STATUS, F_OK) ? NULL : strstr(read_text(STATUS), "\nhints");
	while (text && (text = strchr(text + 1, '\n')) && text[1])
		printf("@said %.*s\n", (int)strcspn(text + 1, "\n"), text + 1);
}

/* panel-lvds would leave its hosts with a freed bridge, so there the user looks after them. */
static void unbind_supplier(const char *name)
{
	char device[96];

	close_card();
	print_findings();
	if (!is_ours()) {
		tell_driver_core(DISPLAY, "driver/unbind");
		tell_driver_core(BRIDGE, "driver/unbind");
	}

	snprintf(device, sizeof(device), PLATFORM "devices/%s", name);
	tell_driver_core(device, "driver/unbind");
}

static void bind_supplier(const char *name)
{
	bind_device(name);
	if (!is_ours()) {
		tell_driver_core(BRIDGE, "subsystem/drivers_probe");
		tell_driver_core(DISPLAY, "subsystem/drivers_probe");
	}
}

static const struct step {
	const char *name;
	void (*take)(void);
	void (*take_with)(const char *argument);
	bool needs_card;
} steps[] = {
	{ "load", load },
	{ "open", open_card },
	{ "close", close_card },
	{ "on", screen_on, .needs_card = true },
	{ "change", screen_change, .needs_card = true },
	{ "off", screen_off, .needs_card = true },
	{ "blank", blank, .needs_card = true },
	{ "unblank", unblank, .needs_card = true },
	{ "suspend", suspend },
	{ "idle", stop_busy_tasks },
	{ "look", print_state },
	{ "wait", .take_with = wait_ms },
	{ "busy", .take_with = get_busy },
	{ "bl_power", .take_with = set_bl_power },
	{ "brightness", .take_with = set_brightness },
	{ "fb_blank", .take_with = set_fb_blank },
	{ "unbind", .take_with = unbind_supplier },
	{ "bind", .take_with = bind_supplier },
};

static void take_step(char *text)
{
	const struct step *step = steps;
	const char *name;

	printf("@step %s\n", text);
	name = strsep(&text, ":");
	while (strcmp(step->name, name))
		if (++step == steps + COUNT(steps))
			fail("there is no step %s", name);

	if (step->needs_card)
		open_card();
	if (step->take)
		step->take();
	else
		step->take_with(text);

	/* The checker has printed each broken rule. */
	forgive();
	if (!access(STATUS, F_OK) && strstr(read_text(STATUS), "as the bootloader left it"))
		printf("@adopted\n");
}

/* The model's own EDID, or an unknown panel's, with the detailed timing in timing=. */
static void set_up_eeprom(void)
{
	static const char * const controls[] = { "us_per_byte", "per_byte", "fail_after",
						 "stall_ms" };
	__u8 edid[EDID_SIZE], timing[EDID_SIZE];
	char path[96];
	size_t i;

	for (i = 0; i < COUNT(controls); i++) {
		snprintf(path, sizeof(path), CONTROL "eeprom/%s", controls[i]);
		if (getenv(controls[i]))
			write_text(path, getenv(controls[i]));
	}

	if (board_is("BLANK_EEPROM"))
		return;

	if (sheet->edid)
		datasheet_edid(edid, sheet->edid);
	else
		unknown_edid(edid, EDID_B156XW02_V7);
	datasheet_edid(timing, getenv("timing"));
	memcpy(edid + FIRST_TIMING, timing, TIMING_SIZE);
	fix_checksum(edid);
	program_eeprom(edid, sizeof(edid));
}

BOARD_TEST(history, "")
{
	char *step, *rest = strdup(getenv("history"));

	board_up();
	set_up_eeprom();
	print_intervals();

	while ((step = strsep(&rest, ",")))
		take_step(step);

	print_findings();
	print_latest_edges();
	forgive();
}
