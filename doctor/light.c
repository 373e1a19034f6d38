// SPDX-License-Identifier: GPL-2.0
/* The backlight's brightness, and its PWM. */

#include <math.h>

#include "devices.h"
#include "pins.h"
#include "verdict.h"

#define PWMS DEBUGFS "/pwm"

/* Other drivers' lowest level may still give light. */
#define DARK_AT_ZERO "pwm-backlight|gpio-backlight"

#define MAX_PERIOD_ERROR 0.2

struct waveform {
	unsigned long long period, duty;
	bool is_enabled, is_inverse;
};

static bool read_number(const char *directory, const char *name, unsigned int *number)
{
	return sscanf(read_text(format("%s/%s", directory, name)) ?: "", "%9u", number) == 1;
}

void check_backlight(struct node *backlight)
{
	const char *path = class_device_of("backlight", backlight) ?:
			   class_device_of("backlight", owner_of(backlight));
	unsigned int brightness, most, power;

	if (!path || !read_number(path, "brightness", &brightness) ||
	    !read_number(path, "max_brightness", &most) || !read_number(path, "bl_power", &power))
		step(UNREAD, "brightness",
		     "/sys/class/backlight has no brightness for %s; check that it is a backlight",
		     backlight->path);
	else if (power)
		step(DARK, "brightness", "the backlight is switched off; write 0 to /%s/bl_power",
		     path);
	else if (!brightness)
		step(is_compatible(backlight, DARK_AT_ZERO) ? DARK : SUSPECT, "brightness",
		     "the brightness is 0; write up to %u to /%s/brightness", most, path);
	else
		step(FINE, "brightness", "%u of %u", brightness, most);
}

/* The lines for one channel, as one. */
static const char *find_channel(const char *text, const struct device *chip, unsigned int channel)
{
	const char *line, *found = NULL, *heading = format("%s/%s, ", chip->bus, chip->name);
	bool is_chip = false, is_channel = false;
	unsigned int number;

	for_each(line, split(text, "\n")) {
		if (*line != ' ')
			is_chip = strstr(line, heading);
		if (!starts_with(line, "  "))
			is_channel = is_chip && sscanf(line, " pwm-%9u", &number) == 1 &&
				     number == channel;
		if (is_channel)
			found = format("%s%s", found ?: "", line);
	}
	return found;
}

static bool parse_configuration(const char *text, struct waveform *wave)
{
	char state[16];

	if (sscanf(text ?: "", " %15[a-z], %18llu/%18llu", state, &wave->duty,
		   &wave->period) != 3)
		return false;
	wave->is_enabled = !strcmp(state, "enabled");
	wave->is_inverse = starts_with(after(text, " ns, "), "inverse");
	return true;
}

static bool parse_requested(const char *text, struct waveform *wave)
{
	if (parse_configuration(after(text, "requested configuration:"), wave))
		return true;

	wave->is_enabled = after(text, " enabled period: ");
	wave->is_inverse = after(text, "polarity: inverse");
	return sscanf(after(text, " period: ") ?: "", "%18llu ns duty: %18llu", &wave->period,
		      &wave->duty) == 2;
}

/* Linux 6.12 does not read the hardware back, and nor can every later driver. */
static bool parse_actual(const char *text, const struct waveform *asked, struct waveform *wave)
{
	text = after(text, "actual configuration:") ?: "";
	if (parse_configuration(text, wave))
		return true;
	if (sscanf(text, "%18llu/%18llu", &wave->duty, &wave->period) != 2)
		return false;

	/* A driver for waveforms gives the time for which the pin is high. */
	wave->is_enabled = wave->period;
	wave->is_inverse = asked->is_inverse;
	if (wave->is_inverse && wave->duty <= wave->period)
		wave->duty = wave->period - wave->duty;
	return true;
}

/* Levels that fall feed an inverter, for which no duty is full light. */
static bool has_falling_levels(const struct node *backlight)
{
	size_t count;
	const unsigned int *levels = property_cells(backlight, "brightness-levels", &count);

	return count && levels[0] > levels[count - 1];
}

static void show(const struct waveform *wave, const char *source)
{
	step(FINE, "pwm", "period %llu ns (%.0f Hz), duty %.1f%%%s, %s", wave->period,
	     1e9 / wave->period, 100.0 * wave->duty / wave->period,
	     wave->is_inverse ? ", inverted" : "", source);
}

/* Drivers read their hardware back with faults of their own, so a difference is only a doubt. */
static void judge(const char *path, const char *entry, const struct waveform *asked,
		  bool is_falling)
{
	struct waveform real;

	if (!asked->is_enabled || !asked->period)
		step(is_falling ? SUSPECT : DARK, "pwm",
		     "%s is stopped; raise the brightness, and if it stays so, look for its driver's errors in dmesg",
		     path);
	else if (is_falling ? asked->duty >= asked->period : !asked->duty)
		step(DARK, "pwm",
		     "%s has a duty of %llu of %llu ns, which gives no light; raise the brightness, or correct brightness-levels",
		     path, asked->duty, asked->period);
	else if (!parse_actual(entry, asked, &real))
		show(asked, "as it was asked for");
	else if (!real.is_enabled || !real.period)
		step(SUSPECT, "pwm",
		     "%s was asked to run, and its hardware reads as stopped; measure the pin, and check the PWM's clock",
		     path);
	else if (fabs((double)real.period / asked->period - 1) > MAX_PERIOD_ERROR)
		step(SUSPECT, "pwm",
		     "%s was asked for a period of %llu ns, and its hardware has %llu; give it a clock that can make that",
		     path, asked->period, real.period);
	else
		show(&real, "as the hardware has it");
}

void check_pwm(const struct supplier *pwm, const struct node *backlight)
{
	const struct device *chip = device_of(owner_of(pwm->node));
	struct waveform wave = { 0 };
	const char *text = read_live(PWMS), *entry;
	/* With one cell, that is the period. */
	unsigned int channel = pwm->num_cells > 1 ? pwm->cells[0] : 0;

	if (!text) {
		step_unread("pwm", "the PWM's period and duty", PWMS);
		return;
	}

	entry = chip ? find_channel(text, chip, channel) : NULL;
	if (matches(entry, "*): period: *|*):  requested configuration*")) {
		step(UNSEEN, "pwm", "no driver uses channel %u of %s", channel, pwm->node->path);
		return;
	}

	if (parse_requested(entry, &wave))
		judge(pwm->node->path, entry, &wave, has_falling_levels(backlight));
	else
		step(UNREAD, "pwm", "channel %u of %s was not found in /%s; look for it there",
		     channel, pwm->node->path, PWMS);
	check_pwm_pad(pwm);
}
