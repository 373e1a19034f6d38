// SPDX-License-Identifier: GPL-2.0
/* A GPIO's level, as its controller reports it. */

#include "devices.h"
#include "pins.h"
#include "verdict.h"

#define TOPIC	"pin"
#define GPIOS	DEBUGFS "/gpio"

#define LINES_A_BANK	32
#define FLAG_ACTIVE_LOW	1

/* Returns NULL if the node has several chips, since only its driver knows how it numbers them. */
static const struct device *chip_of(const struct node *controller)
{
	const struct device *device, *chip = NULL;

	for_each(device, all_devices) {
		if (device->node != controller || strcmp(device->bus, "gpio"))
			continue;
		if (chip)
			return NULL;
		chip = device;
	}
	return chip;
}

/* Takes LABEL from "gpiochipN: GPIOs 0-31, parent: BUS/DEVICE, LABEL, can sleep:". */
static const char *label_in(const char *heading)
{
	const char *label = after(after(heading, ", parent: ") ?: heading, ", ") ?: "";

	return format("%.*s", (int)strcspn(label, ",") - !strchr(label, ','), label);
}

/* What debugfs's gpio file says of one GPIO line. */
struct entry {
	const char *heading;	/* of the line's chip */
	const char *text;	/* NULL unless a driver has asked for the line */
	bool is_foreign;	/* the chip's driver writes its lines in a form of its own */
};

/* A line is " gpio-N (NAME|CONSUMER) out hi ACTIVE LOW", or " gpio-N (NAME)" if it is free. */
static struct entry find_entry(char **lines, const struct device *chip, unsigned int line)
{
	const char *text, *start = format("%s: ", chip->name);
	unsigned int base = 0, number;
	struct entry entry = { 0 };
	bool is_inside = false;

	for_each(text, lines) {
		if (starts_with(text, "gpiochip"))
			is_inside = starts_with(text, start);
		if (!is_inside)
			continue;

		if (starts_with(text, start)) {
			entry.heading = text;
			/* Newer kernels number each chip's lines from 0. */
			if (sscanf(text + strlen(start), "GPIOs %9u", &base) != 1)
				base = 0;
		} else if (strchr(text, '|') && sscanf(text, " gpio-%9u", &number) == 1) {
			entry.text = number == base + line ? text : entry.text;
		} else if (!matches(text, " gpio-*)")) {
			entry.is_foreign = true;
		}
	}
	return entry;
}

/* Without enable-active-high, regulator-fixed takes its GPIO as active low, whatever the flag. */
static bool contradicts_itself(const struct supplier *pin)
{
	return is_compatible(pin->consumer, "regulator-fixed") &&
	       !has_property(pin->consumer, "enable-active-high") &&
	       !(pin->cells[pin->num_cells - 1] & FLAG_ACTIVE_LOW);
}

/* Some controllers read an output back as low whatever it is, so a wrong level is only a doubt. */
static void judge_level(const struct supplier *pin, const char *title, struct entry entry,
			enum level wanted)
{
	const char *state = entry.text ? strrchr(entry.text, ')') : NULL;
	bool is_high = matches(state, ") out hi*|) in  hi*");
	const char *level = is_high ? "high" : "low";

	/* A line that several nodes share has a proxy, which keeps their polarity to itself. */
	if (after(entry.text, "|shared "))
		wanted = ANY_LEVEL;

	if (!entry.text && !entry.is_foreign)
		found(FINDING_PIN_LEVEL, wanted == ANY_LEVEL ? NOTE : MAYBE_DARK, TOPIC,
		      "no driver has asked for %s; use a property that the node's driver knows, or a gpio-hog",
		      title);
	else if (!matches(state, ") out hi*|) out lo*|) in  hi*|) in  lo*"))
		step(UNSEEN, "pin levels", "%s: /" GPIOS " gives no level for it", title);
	else if (wanted == ACTIVE && is_high == !!strstr(state, "ACTIVE LOW"))
		found(FINDING_PIN_LEVEL, MAYBE_DARK, TOPIC,
		      "%s should be active, and reads %s; measure it, and look for a short, or a pad that is not a GPIO",
		      title, level);
	else if (wanted == HIGH && !is_high)
		found(FINDING_PIN_LEVEL, MAYBE_DARK, TOPIC,
		      "%s is low, which holds most panels in reset; if this panel needs it high, invert the GPIO's flag",
		      title);
	else if (!is_high && contradicts_itself(pin))
		found(FINDING_PIN_LEVEL, MAYBE_DARK, TOPIC,
		      "%s is low while its rail counts as on, though its flag says active high; add enable-active-high to the regulator, or say GPIO_ACTIVE_LOW if low is right",
		      title);
	else
		step(FINE, TOPIC, "%s is %s", title, level);
}

void check_pin(const struct supplier *pin, enum level wanted)
{
	const struct device *chip = chip_of(pin->node);
	const char *title;
	struct entry entry;
	static const char *text;
	static bool is_read;
	unsigned int line;

	if (!chip || pin->num_cells < 2 || pin->num_cells > 3) {
		step(UNSEEN, "pin levels", "%s of %s: the lines of %s cannot be told apart",
		     pin->property, pin->consumer->path, pin->node->path);
		return;
	}

	line = pin->num_cells == 3 ? pin->cells[0] * LINES_A_BANK + pin->cells[1] : pin->cells[0];
	title = format("%s of %s (line %u of %s)", pin->property, pin->consumer->path, line,
		       pin->node->name);

	text = is_read ? text : read_live(GPIOS);
	is_read = true;
	entry = find_entry(split(text, "\n"), chip, line);
	if (!text) {
		step_unread(TOPIC, title, GPIOS);
	} else if (!entry.heading) {
		step(UNREAD, TOPIC, "%s is not in /" GPIOS "; run this again", title);
	} else {
		judge_level(pin, title, entry, wanted);
		check_gpio_pad(pin, title, label_in(entry.heading), line);
	}
}
