// SPDX-License-Identifier: GPL-2.0
/* Whether a GPIO, a PWM or LVDS reaches its pads, as the pin controllers have muxed them. */

#include "devices.h"
#include "pins.h"
#include "verdict.h"

#define TOPIC		"pad"
#define CONTROLLERS	DEBUGFS "/pinctrl"

/* An entry of fsl,pins starts with its mux register's offset: four times the pad's number. */
#define FSL_CELLS	6
#define FSL_MODE_CELL	3
#define FSL_MODE_MASK	0xf

/* The mode in fsl,pins that makes a pad a GPIO, by the pad's name. The first match counts. */
static const struct {
	const char *pads;
	unsigned int mode;
} gpio_modes[] = {
	{ "MX7D_PAD_GPIO1_*|MX8M*_GPIO1_*|IMX9[13]_*_GPIO_IO*", 0 },
	{ "MX6*|MX7D_*|MX8M*|IMX9[13]_*", 5 },
};

struct pad {
	const struct device *controller;
	unsigned int number;
	const char *name, *gpio;	/* "LINE:LABEL" */
	const char *owner, *function;	/* NULL unless something has muxed it */
};

static const char *unread;

/* A controller's directory has its device's name, and may go on with a dash and the driver's. */
static const struct device *controller_for(const char *directory)
{
	const struct device *device;

	for_each(device, all_devices)
		if (starts_with(directory, device->name) &&
		    strchr("-", directory[strlen(device->name)]))
			return device;
	return NULL;
}

static char **read_lines(const char *path)
{
	char **lines = split(read_live(path), "\n");

	if (!lines[0])
		unread = path;
	return lines;
}

/* The drivers for these bindings leave a pad as it is when its GPIO is asked for. */
static bool needs_mux_in_tree(const struct device *controller)
{
	const struct node *node;

	for_each(node, all_nodes)
		if (controller && is_within(node, controller->node) &&
		    (has_property(node, "fsl,pins") ||
		     (has_property(node, "pinctrl-single,pins") &&
		      !has_property(controller->node, "pinctrl-single,gpio-range"))))
			return true;
	return false;
}

/* "OWNER GPIO function F group G", or "device OWNER function F group G" if it is strict. */
static void read_mux(struct pad *pad, const char *text)
{
	char **words = split(starts_with(text, "device ") ? after(text, " ") : text, " ");

	pad->function = after(text, " function ");
	pad->owner = pad->function ? words[0] : NULL;
}

static struct pad **add_pads(struct pad **pads, const char *directory)
{
	const char *mux_file = format(CONTROLLERS "/%s/pinmux-pins", directory);
	const struct device *controller = controller_for(directory);
	char **pins, **muxes;
	const char *line, *mux, *start;
	char name[64], gpio[96];
	unsigned int number;
	struct pad *pad;

	/* A controller without that file only sets its pads' pulls. */
	if (!exists(mux_file) && !needs_mux_in_tree(controller))
		return pads;

	pins = read_lines(format(CONTROLLERS "/%s/pins", directory));
	muxes = read_lines(mux_file);
	for_each(line, pins) {
		if (sscanf(line, "pin %9u (%63[^)]) %95s", &number, name, gpio) != 3)
			continue;

		start = format("pin %u (%s): ", number, name);
		for_each(mux, muxes) {
			if (!starts_with(mux, start))
				continue;
			pad = allocate(NULL, sizeof(*pad));
			pad->controller = controller;
			pad->number = number;
			pad->name = format("%s", name);
			pad->gpio = format("%s", gpio);
			read_mux(pad, mux + strlen(start));
			append(pads, pad);
			break;
		}
	}
	return pads;
}

static struct pad **all_pads(void)
{
	static struct pad **pads;
	static bool is_read;
	const char *name;

	for_each(name, is_read ? NULL : names_in(CONTROLLERS))
		pads = add_pads(pads, name);
	is_read = true;
	return pads;
}

/* The mode that the owner's groups give the pad, or -1. */
static int fsl_mode_of(const struct pad *pad)
{
	const struct device *owner = device_named(pad->owner);
	const struct supplier *group;
	const unsigned int *cells;
	size_t count, at;
	int mode = -1;

	for_each(group, owner ? suppliers_of(owner->node) : NULL) {
		if (!group->node || strcmp(group->property, "pinctrl-0"))
			continue;
		/* The driver reads the same cells from pinmux, where a group has no fsl,pins. */
		cells = property_cells(group->node, "fsl,pins", &count) ?:
			property_cells(group->node, "pinmux", &count);
		for (at = 0; at + FSL_CELLS <= count; at += FSL_CELLS)
			if (cells[at] / 4 == pad->number)
				mode = cells[at + FSL_MODE_CELL] & FSL_MODE_MASK;
	}
	return mode;
}

static int gpio_mode_of(const struct pad *pad)
{
	size_t i;

	for (i = 0; i < COUNT(gpio_modes); i++)
		if (matches(pad->name, gpio_modes[i].pads))
			return gpio_modes[i].mode;
	return -1;
}

static bool is_muxed_for(const struct pad *pad, struct node *node)
{
	const struct device *device = device_of(owner_of(node));

	return pad->owner && device && !strcmp(pad->owner, device->name);
}

static bool is_hogged(const struct pad *pad)
{
	return pad->controller && is_muxed_for(pad, pad->controller->node);
}

static void judge_muxed(const struct supplier *pin, const char *title, const struct pad *pad)
{
	int mode = fsl_mode_of(pad), gpio_mode = gpio_mode_of(pad);
	const char *facts = format("%s is muxed by %s, in group %s", pad->name, pad->owner,
				   after(pad->function, " group ") ?: "?");
	bool is_known = mode >= 0 && gpio_mode >= 0;

	if (is_known && mode != gpio_mode)
		found(FINDING_PAD_WRONG_FUNCTION, DARK, TOPIC,
		      "%s does not reach its pad: %s, to mode %d, and the GPIO is mode %d; mux it as a GPIO, or use another line",
		      title, facts, mode, gpio_mode);
	else if (is_known || matches(pad->function, "gpio*|GPIO*"))
		step(FINE, TOPIC, "%s, as a GPIO", facts);
	else if (is_muxed_for(pad, pin->consumer) || is_hogged(pad))
		step(UNSEEN, "pads' functions", "%s; whether as a GPIO does not show", facts);
	else
		found(FINDING_PAD_WRONG_FUNCTION, MAYBE_DARK, TOPIC,
		      "%s may not reach its pad: %s; unless that makes it a GPIO, take the pad out of that group",
		      title, facts);
}

/*
 * Where an SoC's variant has moved a pad to a second controller, both list it, under names that
 * differ only in the SoC's prefix. The GPIO's range may still point at the first.
 */
static const struct pad *as_muxed(const struct pad *pad)
{
	const char *name = after(pad->name, "_PAD_");
	const struct pad *twin;

	for_each(twin, name && !pad->owner ? all_pads() : NULL)
		if (twin->owner && !strcmp(after(twin->name, "_PAD_") ?: "", name))
			return twin;
	return pad;
}

void check_gpio_pad(const struct supplier *pin, const char *title, const char *chip_label,
		    unsigned int line)
{
	const struct device *device = device_of(owner_of(pin->node));
	const char *gpio = format("%u:%s", line, chip_label);
	const struct pad *pad;

	for_each(pad, all_pads()) {
		if (strcmp(pad->gpio, gpio))
			continue;

		pad = as_muxed(pad);
		if (pad->owner)
			judge_muxed(pin, title, pad);
		else if (needs_mux_in_tree(pad->controller))
			found(FINDING_PAD_NOT_MUXED, MAYBE_DARK, TOPIC,
			      "the pad %s is not muxed, so %s reaches it only if the reset or the bootloader left it a GPIO; add it to pinctrl-0 of %s",
			      pad->name, title, pin->consumer->path);
		else
			step(FINE, TOPIC, "%s is muxed to nothing else", pad->name);
		return;
	}

	/* An expander's lines have no pads to mux. */
	if (unread)
		step_unread(TOPIC, format("the pad for %s", title), unread);
	else if (all_pads() && device && !strcmp(device->bus, "platform"))
		step(UNSEEN, "pads", "no pin controller says which is the pad for %s", title);
}

/* Only an SoC's own blocks have pads. They have registers, and are not behind I2C or the like. */
static bool is_in_soc(const struct node *node)
{
	bool has_registers = false;

	for (; node; node = node->parent) {
		if (device_of(node) && strcmp(device_of(node)->bus, "platform"))
			return false;
		has_registers |= has_property(node, "reg") && has_property(node, "compatible");
	}
	return has_registers;
}

static bool is_only_one_of_its_kind(const struct node *node)
{
	const struct node *other;

	for_each(other, all_nodes)
		if (other != node && matches(other->name, "pwm*") &&
		    !strcmp(compatible_of(other), compatible_of(node)))
			return false;
	return true;
}

/* In an SoC that has one PWM chip, a function or a group called pwmN is that chip's channel N. */
static bool is_for_other_channel(const struct pad *pad, const struct node *chip,
				 unsigned int channel)
{
	bool names_a_channel = false;
	const char *word;

	for_each(word, split(pad->function, " ")) {
		if (matches(word, format("pwm*%u*", channel)))
			return false;
		names_a_channel |= matches(word, "pwm[0-9]*");
	}
	return names_a_channel && is_only_one_of_its_kind(chip);
}

/* The backlight's own group may have the PWM's pad, beside the pads of its GPIOs. */
static const struct pad *spare_pad_of(struct node *consumer)
{
	const struct supplier *supplier;
	const struct pad *pad;
	int gpios = 0;

	for_each(supplier, suppliers_of(consumer))
		gpios += supplier->kind == PIN && supplier->node && is_in_soc(supplier->node);
	for_each(pad, all_pads())
		if (is_muxed_for(pad, consumer) && !gpios--)
			return pad;
	return NULL;
}

void check_pwm_pad(const struct supplier *pwm, unsigned int channel, unsigned int num_channels)
{
	const struct pad *pad, *likely;

	if (!is_in_soc(pwm->node) || (!all_pads() && !unread))
		return;

	likely = spare_pad_of(pwm->consumer);
	for_each(pad, all_pads()) {
		if (is_muxed_for(pad, pwm->node) && num_channels == 1) {
			step(FINE, TOPIC, "%s is muxed by %s", pad->name, pad->owner);
			return;
		}
		if ((is_muxed_for(pad, pwm->node) ||
		     (pad->owner && matches(pad->function, "*pwm*|*PWM*") &&
		      (is_hogged(pad) || is_muxed_for(pad, pwm->consumer)))) &&
		    (num_channels == 1 || !is_for_other_channel(pad, pwm->node, channel)))
			likely = pad;
	}

	if (likely)
		step(UNSEEN, "pads' functions",
		     "%s muxes %s, as function %s; whether it carries channel %u of %s does not show",
		     likely->owner, likely->name, likely->function, channel, pwm->node->path);
	else if (unread)
		step_unread(TOPIC, "the PWM's pad", unread);
	else
		found(FINDING_PAD_NOT_MUXED, MAYBE_DARK, TOPIC,
		      "no pad is muxed for channel %u of %s, so it reaches the panel only if the bootloader or another node's group muxed one; add the pad to its pinctrl-0",
		      channel, pwm->node->path);
}

/* Most SoCs have dedicated LVDS pads. One that shares them has a pin function named for LVDS. */
void check_lvds_pads(struct node *output)
{
	const char *directory, *offered = NULL;
	const struct pad *pad;

	for_each(directory, is_in_soc(output) ? names_in(CONTROLLERS) : NULL)
		if (!needs_mux_in_tree(controller_for(directory)) &&
		    matches(read_live(format(CONTROLLERS "/%s/pinmux-functions", directory)),
			    "*: lvds,*|*: lvds[0-9],*"))
			offered = directory;
	if (!offered)
		return;

	for_each(pad, all_pads()) {
		if (starts_with(pad->function, "lvds")) {
			step(FINE, "LVDS pads", "%s muxes %s, as function %s", pad->owner,
			     pad->name, pad->function);
			return;
		}
	}
	found(FINDING_PAD_NOT_MUXED, MAYBE_DARK, "LVDS pads",
	      "%s has a function for LVDS, but no pad is muxed to it, so the video gets out only if the bootloader did that; give %s a pinctrl-0 with those pads",
	      offered, output->path);
}
