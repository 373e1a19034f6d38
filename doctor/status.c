// SPDX-License-Identifier: GPL-2.0
/* This project's driver's own word, from its status file. */

#include "log.h"
#include "modules.h"
#include "panel.h"

#define NAME "driver"

/* Behind such a host, no board can keep the limits on VDD without video. */
#define VIDEO_FIRST	"host-sends-video-first"
#define VDD_AND_VIDEO	"vdd-on*-> video-on*|video-off*-> v[di]d*"

static const struct state {
	const char *name;
	enum weight weight;
	const char *advice;
} states[] = {
	{ "on", FINE, NULL },
	{ "on, as the bootloader left it", FINE, NULL },
	{ "off, detect-gpios loop open", REFUSED,
	  "reseat the cable, or correct the GPIO's polarity" },
	{ "off, not an LVDS panel", REFUSED, "its EDID declares DisplayPort, so unplug it" },
	{ "self test", REFUSED, "write 0 to self_test in debugfs to end it" },
	{ "video, but no light", REFUSED,
	  "VLED's regulator, LED_EN's GPIO or the backlight failed, so check that device" },
	/* Faults only while a mode is set. */
	{ "powered, waiting for the host's video", DARK,
	  "the host prepared the panel and has not enabled it, so look for its errors in dmesg" },
	{ "off", DARK,
	  "a mode is set, but the host never calls the panel; see the manual's hosts.md" },
	{ "switching off", SUSPECT, "run this again once the screen has settled" },
};

/* NULL if another driver has the panel, or none. */
const char *driver_file(const struct panel *panel, const char *name)
{
	const struct device *device = device_of(panel->node);

	if (!device || !matches(device->driver, OUR_DRIVER))
		return NULL;
	return format(DEBUGFS "/" OUR_DRIVER "/%s/%s", device->name, name);
}

void read_status(struct panel *panel)
{
	const char *path = driver_file(panel, "status"), *text = path ? read_live(path) : NULL;

	panel->status = text ? split(text, "\n") : NULL;
}

const char *status_value(const struct panel *panel, const char *name)
{
	const char *line, *start = format("%s: ", name);

	for_each(line, panel->status)
		if (starts_with(line, start))
			return line + strlen(start);
	return NULL;
}

/* The indented lines below a heading. */
static const char **section(const struct panel *panel, const char *heading)
{
	const char *line, **lines = NULL;
	bool is_inside = false;

	for_each(line, panel->status) {
		if (*line != ' ')
			is_inside = starts_with(line, heading);
		else if (is_inside)
			append(lines, line + strspn(line, " "));
	}
	return lines;
}

static void check_state(const struct panel *panel, const char *name)
{
	const char *error = last_error_of(device_of(panel->node));
	const struct state *state = states;

	while (state < states + COUNT(states) && strcmp(state->name, name))
		state++;

	if (state == states + COUNT(states))
		step(SUSPECT, NAME,
		     "the state \"%s\" is new to this panel-doctor; use the driver's own",
		     name);
	else if (state->weight == FINE)
		step(FINE, NAME, "state: %s", name);
	else if (state->weight != REFUSED && !panel->has_video)
		step(NOTE, NAME, "state: %s", name);
	else if (!strcmp(name, "off") && matches(error, "* does not switch on *"))
		step(REFUSED, NAME, "the panel is off, after \"%s\"", error);
	else
		/* This is why the rails are off, so it outweighs them. */
		step(state->weight == DARK ? REFUSED : state->weight, NAME,
		     "the panel's state is \"%s\": %s%s", name, state->advice,
		     matches(error, "* does not switch on *") ? format(" (\"%s\")", error) : "");
}

static const char *in_single_spaces(const char *line)
{
	const char *word, *text = NULL;

	for_each(word, split(line, " "))
		text = text ? format("%s %s", text, word) : word;
	return text ?: "";
}

static void check_findings(const struct panel *panel)
{
	bool has_no_mode = matches(status_value(panel, "mode"), "none"), is_explained = false;
	const char *line;

	for_each(line, section(panel, "findings:")) {
		if (!strcmp(line, "none")) {
			step(FINE, NAME, "findings: none");
		} else if (has_no_mode && strstr(line, "no mode")) {
			step(REFUSED, NAME, "%s", line);
			is_explained = true;
		} else {
			step(matches(line, VIDEO_FIRST ":*") ? CONCEDED : FLAW, NAME, "%s", line);
		}
	}

	/* The EDID may be read only when a client asks for the modes. */
	if (has_no_mode && !is_explained && !matches(status_value(panel, "edid"), "not read yet"))
		step(REFUSED, NAME, "the panel has no mode; give it an EDID, or panel-timing");

	for_each(line, section(panel, "intervals:")) {
		if (!strstr(line, "BROKEN"))
			continue;
		if (has_property(panel->node, VIDEO_FIRST) && matches(line, VDD_AND_VIDEO))
			step(CONCEDED, NAME, VIDEO_FIRST " gives up a rule (%s)",
			     in_single_spaces(line));
		else
			step(FLAW, NAME,
			     "the power sequence was not kept (%s); if no finding says why, look for a slow host, or a rail or pin that the panel's node does not switch: see the manual's power-sequence.md",
			     in_single_spaces(line));
	}

	for_each(line, section(panel, "hints"))
		step(NOTE, NAME, "hint: %s", line);
}

void check_status(const struct panel *panel)
{
	const char *path = driver_file(panel, "status"), *state = status_value(panel, "state");
	const char *version = status_value(panel, "version") ?:
			      read_text("sys/module/" OUR_MODULE "/version");

	if (!path) {
		if (panel->has_video)
			step(UNSEEN, "sequence", "only " OUR_DRIVER " times its power sequence");
		return;
	}

	step(matches(version, VERSION) ? FINE : NOTE, NAME, OUR_DRIVER " %s%s%s",
	     version ?: "of no stated version",
	     panel->status ? format(", model %s", status_value(panel, "model") ?: "unknown") : "",
	     matches(version, VERSION) ? "" : "; this panel-doctor is " VERSION);

	if (!panel->status) {
		step_unread(NAME, "the driver's state and findings", path);
	} else if (!state || !section(panel, "findings:")) {
		step(UNREAD, NAME,
		     "/%s lacks its state or its findings; use the driver's own panel-doctor",
		     path);
	} else {
		check_state(panel, state);
		check_findings(panel);
	}
}
