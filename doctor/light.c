// SPDX-License-Identifier: GPL-2.0
/* The backlight's brightness, and its PWM. */

#include <math.h>

#include "devices.h"
#include "pins.h"
#include "verdict.h"

#define PWMS DEBUGFS "/pwm"

/* These backlights are dark at brightness 0. With other drivers, that level may give light. */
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
		found(FINDING_BACKLIGHT_OFF, DARK, "brightness",
		      "the backlight is switched off; write 0 to /%s/bl_power", path);
	else if (!brightness)
		found(FINDING_BACKLIGHT_OFF,
		      is_compatible(backlight, DARK_AT_ZERO) ? DARK : MAYBE_DARK, "brightness",
		      "the brightness is 0; write up to %u to /%s/brightness", most, path);
	else
		step(FINE, "brightness", "%u of %u", brightness, most);
}

/* Returns a channel's lines, joined together, and counts the chip's channels. */
static const char *find_channel(const char *text, const struct device *chip, unsigned int channel,
				unsigned int *num_channels)
{
	const char *line, *entry = NULL, *heading = format("%s/%s, ", chip->bus, chip->name);
	bool is_chip = false, is_channel = false;
	unsigned int number;

	for_each(line, split(text, "\n")) {
		if (*line != ' ')
			is_chip = strstr(line, heading);
		*num_channels += is_chip && starts_with(line, " pwm-");
		if (!starts_with(line, "  "))
			is_channel = is_chip && sscanf(line, " pwm-%9u", &number) == 1 &&
				     number == channel;
		if (is_channel)
			entry = format("%s%s", entry ?: "", line);
	}
	return entry;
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

/*
 * Linux 6.12 does not read the hardware back, and later kernels cannot with every driver. For such
 * a driver, some kernels print a state that was never filled in: "disabled, 0/0 ns".
 */
static bool parse_actual(const char *text, const struct waveform *asked, struct waveform *wave)
{
	text = after(text, "actual configuration:") ?: "";
	if (parse_configuration(text, wave))
		return wave->period;
	if (sscanf(text, "%18llu/%18llu", &wave->duty, &wave->period) != 2)
		return false;

	/* With the waveform API, the duty is the time that the pin is high, even if inverted. */
	wave->is_enabled = wave->period;
	wave->is_inverse = asked->is_inverse;
	if (wave->is_inverse && wave->duty <= wave->period)
		wave->duty = wave->period - wave->duty;
	return true;
}

/* Falling brightness-levels mean that the board inverts the PWM: a duty of 0 is full light. */
static bool has_falling_levels(const struct node *backlight)
{
	size_t count;
	const unsigned int *levels = property_cells(backlight, "brightness-levels", &count);

	return count && levels[0] > levels[count - 1];
}

static bool gives_no_light(const struct waveform *wave, bool is_falling)
{
	return is_falling ? wave->duty >= wave->period : !wave->duty;
}

static const char *describe(const struct waveform *wave)
{
	return format("period %llu ns (%.0f Hz), duty %.1f%%%s", wave->period, 1e9 / wave->period,
		      100.0 * wave->duty / wave->period, wave->is_inverse ? ", inverted" : "");
}

/* Some drivers read their hardware back wrongly, so what the hardware shows is at most a doubt. */
static void judge(const char *path, const char *entry, const struct waveform *asked,
		  bool is_falling)
{
	struct waveform real;

	if (!asked->is_enabled || !asked->period)
		found(FINDING_PWM_GIVES_NO_LIGHT, is_falling ? MAYBE_DARK : DARK, "pwm",
		      "%s is stopped; raise the brightness, and if it stays so, look for its driver's errors in dmesg",
		      path);
	else if (gives_no_light(asked, is_falling))
		found(FINDING_PWM_GIVES_NO_LIGHT, DARK, "pwm",
		      "%s has a duty of %llu of %llu ns, which gives no light; raise the brightness, or correct brightness-levels",
		      path, asked->duty, asked->period);
	else if (!parse_actual(entry, asked, &real))
		step(UNSEEN, "pwm", "%s was asked for; the kernel does not read the hardware back",
		     describe(asked));
	else if (!real.is_enabled)
		found(FINDING_PWM_GIVES_NO_LIGHT, MAYBE_DARK, "pwm",
		      "%s was asked to run, and its hardware reads as stopped; measure the pin, and check the PWM's clock",
		      path);
	else if (gives_no_light(&real, is_falling))
		found(FINDING_PWM_GIVES_NO_LIGHT, MAYBE_DARK, "pwm",
		      "%s was asked for a duty of %llu ns, and its hardware has %llu of %llu, which gives no light; raise the brightness, or give the PWM a faster clock",
		      path, asked->duty, real.duty, real.period);
	else if (fabs((double)real.period / asked->period - 1) > MAX_PERIOD_ERROR)
		found(FINDING_PWM_PERIOD_DIFFERS, MAYBE_FLAW, "pwm",
		      "%s was asked for a period of %llu ns, and its hardware has %llu; give it a clock that can make that",
		      path, asked->period, real.period);
	else
		step(FINE, "pwm", "%s, as the hardware has it", describe(&real));
}

void check_pwm(const struct supplier *pwm, const struct node *backlight)
{
	const struct device *chip = device_of(owner_of(pwm->node));
	struct waveform wave = { 0 };
	const char *text = read_live(PWMS), *entry;
	/* A single cell is the period, and not the channel. */
	unsigned int channel = pwm->num_cells > 1 ? pwm->cells[0] : 0, num_channels = 0;

	if (!text) {
		step_unread("pwm", "the PWM's period and duty", PWMS);
		return;
	}

	entry = chip ? find_channel(text, chip, channel, &num_channels) : NULL;
	if (matches(entry, "*): period: *|*):  requested configuration*")) {
		step(UNSEEN, "pwm", "no driver uses channel %u of %s", channel, pwm->node->path);
		return;
	}

	if (parse_requested(entry, &wave))
		judge(pwm->node->path, entry, &wave, has_falling_levels(backlight));
	else
		step(UNREAD, "pwm", "channel %u of %s was not found in /%s; look for it there",
		     channel, pwm->node->path, PWMS);
	check_pwm_pad(pwm, channel, num_channels);
}
