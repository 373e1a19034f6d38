// SPDX-License-Identifier: GPL-2.0
/* The backlight's brightness, and its PWM. */

#include "devices.h"
#include "pins.h"
#include "verdict.h"

#define PWMS DEBUGFS "/pwm"

/* Other drivers' lowest level may still give light. */
#define DARK_AT_ZERO "pwm-backlight|gpio-backlight"

struct waveform {
	unsigned long long period, duty;
	bool is_enabled, is_inverse;
	bool is_measured;	/* read back from the hardware, and not only asked for */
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

static bool parse_waveform(const char *text, struct waveform *wave)
{
	const char *actual = after(text, "actual configuration:");

	/* Up to Linux 6.12 there is only what was asked for. */
	if (!actual) {
		wave->is_enabled = after(text, " enabled period: ");
		wave->is_inverse = after(text, "polarity: inverse");
		return sscanf(after(text, " period: ") ?: "", "%18llu ns duty: %18llu",
			      &wave->period, &wave->duty) == 2;
	}

	wave->is_measured = parse_configuration(actual, wave);
	if (wave->is_measured)
		return true;
	if (!parse_configuration(after(text, "requested configuration:"), wave))
		return false;

	/* A driver for waveforms gives the time for which the pin is high. */
	if (sscanf(actual, "%18llu/%18llu", &wave->duty, &wave->period) == 2) {
		wave->is_measured = true;
		wave->is_enabled = wave->period;
		if (wave->is_inverse && wave->duty <= wave->period)
			wave->duty = wave->period - wave->duty;
	}
	return true;
}

/* Levels that fall feed an inverter, for which no duty is full light. */
static bool has_falling_levels(const struct node *backlight)
{
	size_t count;
	const unsigned int *levels = property_cells(backlight, "brightness-levels", &count);

	return count && levels[0] > levels[count - 1];
}

static void judge(const struct supplier *pwm, const struct waveform *wave, bool is_falling)
{
	const char *source = wave->is_measured ? "as the hardware has it" : "as it was asked for";

	if (!wave->is_enabled || !wave->period)
		step(is_falling ? SUSPECT : DARK, "pwm",
		     "%s is stopped, %s; raise the brightness, and if it stays so, look for its driver's errors in dmesg",
		     pwm->node->path, source);
	else if (is_falling ? wave->duty >= wave->period : !wave->duty)
		step(DARK, "pwm",
		     "%s has a duty of %llu of %llu ns, which gives no light; raise the brightness, or correct brightness-levels",
		     pwm->node->path, wave->duty, wave->period);
	else
		step(FINE, "pwm", "period %llu ns (%.0f Hz), duty %.1f%%%s, %s", wave->period,
		     1e9 / wave->period, 100.0 * wave->duty / wave->period,
		     wave->is_inverse ? ", inverted" : "", source);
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
		step(NOTE, "pwm", "no driver uses pwms of %s", pwm->consumer->path);
		return;
	}

	if (parse_waveform(entry, &wave))
		judge(pwm, &wave, has_falling_levels(backlight));
	else
		step(UNREAD, "pwm", "channel %u of %s was not found in /%s; look for it there",
		     channel, pwm->node->path, PWMS);
	check_pwm_pad(pwm);
}
