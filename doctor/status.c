// SPDX-License-Identifier: GPL-2.0
/* What this project's driver says of the panel, in its status file. */

#include "modules.h"
#include "panel.h"

#define TOPIC "driver"

static const struct state {
	const char *name;
	enum rank rank;
	enum finding finding;
	const char *advice;
} states[] = {
	{ "on", FINE, NO_FINDING, NULL },
	{ "on, as the bootloader left it", FINE, NO_FINDING, NULL },
	{ "off, detect-gpios loop open", REFUSED, FINDING_PANEL_UNPLUGGED,
	  "reseat the cable, or correct the GPIO's polarity" },
	{ "off, not an LVDS panel", REFUSED, FINDING_EDP_PANEL,
	  "its EDID declares DisplayPort, so unplug it" },
	{ "self test", REFUSED, FINDING_SELF_TEST_RUNNING,
	  "write 0 to self_test in debugfs to end it" },
	{ "video, but no light", REFUSED, FINDING_SWITCH_FAILED,
	  "VLED's regulator, LED_EN's GPIO or the backlight failed, so check that device" },
	/* These states are wrong only while a mode is set. */
	{ "powered, waiting for the host's video", DARK, FINDING_HOST_NEVER_ENABLES,
	  "the host prepared the panel and has not enabled it, so look for its errors in dmesg" },
	{ "off", DARK, FINDING_HOST_NEVER_ENABLES,
	  "a mode is set, but the host never calls the panel; see the manual's hosts.md" },
	{ "switching off", MAYBE_DARK, NO_FINDING, "run this again once the screen has settled" },
};

/* The path of one of our driver's files in debugfs; NULL unless our driver has the panel. */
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

/* The finding that a line names at its end. Drivers before 1.2 gave no names. */
static enum finding finding_in(const char *line)
{
	const char *name = strrchr(line, '[');

	if (matches(name, "*]"))
		return finding_named(format("%.*s", (int)strlen(name) - 2, name + 1));
	return starts_with(line, "host-sends-video-first:") ? FINDING_VIDEO_FIRST : NO_FINDING;
}

static const char *without_name(const char *line)
{
	const char *name = strrchr(line, '[');

	if (!matches(name, "*]") || name == line)
		return line;
	return format("%.*s", (int)(name - line) - 1, line);
}

static const char *line_for(const struct panel *panel, enum finding finding)
{
	const char *line;

	for_each(line, section(panel, "findings:"))
		if (finding_in(line) == finding)
			return without_name(line);
	return NULL;
}

static void check_state(const struct panel *panel, const char *name)
{
	const char *failure = line_for(panel, FINDING_SWITCH_FAILED);
	const struct state *state = states;

	while (state < states + COUNT(states) && strcmp(state->name, name))
		state++;

	if (state == states + COUNT(states))
		step(MAYBE_DARK, TOPIC,
		     "the state \"%s\" is new to this panel-doctor; use the one that came with the driver",
		     name);
	else if (state->rank == FINE)
		step(FINE, TOPIC, "state: %s", name);
	else if (state->rank != REFUSED && !panel->has_video)
		step(NOTE, TOPIC, "state: %s", name);
	else if (failure && matches(name, "off|video, but no light"))
		found(FINDING_SWITCH_FAILED, REFUSED, TOPIC, "the panel's state is \"%s\": %s",
		      name, failure);
	else
		/* The state is why the rails are off, so it must outrank them. */
		found(state->finding, state->rank == DARK ? REFUSED : state->rank, TOPIC,
		      "the panel's state is \"%s\": %s", name, state->advice);
}

/* Most of the driver's faults leave a picture. The verdict prefers those that may not. */
static enum rank rank_of(enum finding finding)
{
	switch (finding) {
	case FINDING_NO_MODE:
		return REFUSED;
	case FINDING_RESET_UNAVAILABLE:
	case FINDING_SUPPLIER_DISABLED:
	case FINDING_SUPPLY_VOLTAGE:
	case FINDING_UNKNOWN_GPIO:
	case FINDING_UNKNOWN_SUPPLY:
	case FINDING_WRONG_LINK_COUNT:
	case FINDING_WRONG_MODEL:
		return DARK;
	default:
		return FLAW;
	}
}

static void check_findings(const struct panel *panel)
{
	bool has_findings = false;
	enum finding finding;
	const char *line;

	for_each(line, section(panel, "findings:")) {
		finding = finding_in(line);
		has_findings |= !!strcmp(line, "none");
		if (finding)
			found(finding, rank_of(finding), TOPIC, "%s", without_name(line));
		else if (has_findings)
			step(MAYBE_FLAW, TOPIC,
			     "the driver is of another version, so it is not known whether this is a fault or a limit: %s",
			     line);
		else
			step(FINE, TOPIC, "findings: none");
	}

	/* The driver lights the panel all the same, but a silent EEPROM may mean there is none. */
	if (line_for(panel, FINDING_EDID_UNREADABLE) && !is_accepted(FINDING_EDID_UNREADABLE))
		step(MAYBE_DARK, TOPIC,
		     "the EDID could not be read, so the panel may be unplugged; check its cable, or accept this name if the panel has no EDID that works [%s]",
		     name_of(FINDING_EDID_UNREADABLE));

	/* The EDID may be read only when a client asks for the modes. */
	if (matches(status_value(panel, "mode"), "none") && !line_for(panel, FINDING_NO_MODE) &&
	    !matches(status_value(panel, "edid"), "not read yet"))
		found(FINDING_NO_MODE, REFUSED, TOPIC,
		      "the panel has no mode; give it an EDID, or panel-timing");

	/* The driver gives a finding for each broken interval, and its weight decides. */
	for_each(line, section(panel, "intervals:")) {
		if (!strstr(line, "BROKEN"))
			continue;
		line = join((const char **)split(line, " "), " ");
		if (has_findings)
			step(NOTE, TOPIC, "%s", line);
		else
			step(MAYBE_FLAW, TOPIC,
			     "the power sequence was not kept (%s), and no finding says why; look for a slow host, or a rail or pin that the panel's node does not switch: see the manual's power-sequence.md",
			     line);
	}

	for_each(line, section(panel, "hints")) {
		finding = finding_in(line);
		if (finding)
			found(finding, NOTE, TOPIC, "%s", without_name(line));
		else
			step(NOTE, TOPIC, "hint: %s", line);
	}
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

	step(matches(version, VERSION) ? FINE : NOTE, TOPIC, OUR_DRIVER " %s%s%s",
	     version ?: "of no stated version",
	     panel->status ? format(", model %s", status_value(panel, "model") ?: "unknown") : "",
	     matches(version, VERSION) ? "" : "; this panel-doctor is " VERSION);

	if (!panel->status) {
		step_unread(TOPIC, "the driver's state and findings", path);
	} else if (!state || !section(panel, "findings:")) {
		step(UNREAD, TOPIC,
		     "/%s lacks its state or its findings; use the panel-doctor that came with the driver",
		     path);
	} else {
		check_state(panel, state);
		check_findings(panel);
	}
}
