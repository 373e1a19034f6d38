// SPDX-License-Identifier: GPL-2.0
/*
 * What a bug report needs. It leaves out the host's name, the kernel's builder and command line,
 * serial numbers and addresses, and every node and log line that is not on the way to a panel.
 */

#include <ctype.h>
#include <sys/utsname.h>

#include "log.h"
#include "modules.h"
#include "panel.h"

#define PRIVATE_PROPERTIES "*serial*|*mac-addr*|*bd-addr*|*uuid*|*unique*|*key*|*seed*|*edid|label"
/* A UART's name, as in 21e8000.serial, serial@21e8000 or serial0, is no serial number. */
#define SERIAL_NUMBERS	   "*[!.][Ss]erial[!@0-9]*|*S/N*"
#define PRIVATE_LINES	   SERIAL_NUMBERS "|*UUID*|*uuid*|*/home/*|*comm=*|*??:??:??:??:??:??*"
#define DISPLAY_LINES	   "\\[drm*|" OUR_MODULE ": *|Loading of * is rejected"
#define MAX_CELLS	   48
#define MAX_LOG_LINES	   100

#define EDID_SIZE		128
#define EDID_SERIAL		12
#define EDID_DESCRIPTORS	54
#define DESCRIPTOR_SIZE		18
#define DESCRIPTOR_TEXT		5
#define DESCRIPTOR_TEXT_SIZE	13

static void report_versions(void)
{
	struct utsname system;

	say("--- versions");
	say("panel-doctor " VERSION);
	say(OUR_DRIVER " %s", read_text("sys/module/" OUR_MODULE "/version") ?:
	    exists("sys/module/" OUR_MODULE) ? "of no stated version" : "is not loaded");
	say("Linux %s on %s, taint %s", kernel_release(), uname(&system) ? "?" : system.machine,
	    read_text("proc/sys/kernel/tainted") ?: "unknown");
	say("board %s", compatible_of(all_nodes[0]));
}

static bool is_text(const char *bytes, size_t size)
{
	size_t i;

	for (i = 0; i < size; i++)
		if (bytes[i] ? !isprint((unsigned char)bytes[i]) : !i || !bytes[i - 1])
			return false;
	return !bytes[size - 1];
}

static const char *value_of(const struct node *node, const char *name)
{
	size_t size, i;
	const char *bytes = property_bytes(node, name, &size), *text = "", *string;
	const unsigned int *cells;

	if (!bytes || !size)
		return "";
	if (matches(name, PRIVATE_PROPERTIES))
		return " /* left out */";

	if (is_text(bytes, size)) {
		for_each(string, property_strings(node, name))
			text = format("%s%s \"%s\"", text, *text ? "," : " =", string);
		return text;
	}

	cells = property_cells(node, name, &size);
	for (i = 0; i < size && i < MAX_CELLS; i++)
		text = format("%s%s%#x", text, i ? " " : "", cells[i]);
	return format(" = <%s%s>", text, size > MAX_CELLS ? " ..." : "");
}

static void report_node(const struct node *node, int depth)
{
	const struct node *child;
	const char *name;

	say("%*s%s {", 2 * depth, "", depth ? node->name : node->path);
	for_each(name, node->properties)
		if (strcmp(name, "name"))
			say("%*s  %s%s;", 2 * depth, "", name, value_of(node, name));

	/* Leave out a bus's other devices, which have nothing to do with the panel. */
	for_each(child, node->children)
		if (matches(child->name, "port*|endpoint*|*timing*|*channel*") ||
		    matches(node->name, "display-timings"))
			report_node(child, depth + 1);
	say("%*s};", 2 * depth, "");
}

static bool is_relevant(const struct record *record, struct node **nodes)
{
	const struct node *node;

	if (matches(record->text, PRIVATE_LINES))
		return false;
	for_each(node, nodes)
		if (device_of(node) && is_about(record, device_of(node)))
			return true;
	return matches(record->text, DISPLAY_LINES);
}

static void report_log(struct node **nodes)
{
	const struct record *record;
	const char **lines = NULL;
	size_t i, count;

	say("--- log");
	if (!log_is_readable())
		say("not read: %s", why_unread(KMSG));
	else if (!log_is_whole())
		say("the log has wrapped, so its start is lost");

	for (record = kernel_log(); record->text; record++)
		if (is_relevant(record, nodes))
			append(lines, record->text);

	count = length_of(lines);
	for (i = 0; i < count; i++)
		if (i < MAX_LOG_LINES / 2 || count - i <= MAX_LOG_LINES / 2)
			say("%s", lines[i]);
		else if (i == MAX_LOG_LINES / 2)
			say("(%zu lines left out)", count - MAX_LOG_LINES);
}

/* Adjusts the checksum, so that a valid EDID stays valid and a corrupt EDID corrupt. */
static void overwrite(unsigned char *edid, size_t start, size_t size, unsigned char value)
{
	for (; size--; start++) {
		edid[EDID_SIZE - 1] += edid[start] - value;
		edid[start] = value;
	}
}

static void report_edid(const struct panel *panel)
{
	const char *path = driver_file(panel, "edid"), *line;
	unsigned char *edid;
	size_t size, at, i;

	/* The edid file takes the status file's lock, so it would hang if that file did. */
	path = path ? (panel->status ? path : NULL) : connector_file(panel, "edid");
	edid = path ? (unsigned char *)read_bytes(path, &size) : NULL;
	if (!edid || size < EDID_SIZE) {
		say("--- no EDID was read for %s", panel->node->path);
		return;
	}

	overwrite(edid, EDID_SERIAL, 4, 0);
	for (at = EDID_DESCRIPTORS; at + DESCRIPTOR_SIZE < EDID_SIZE; at += DESCRIPTOR_SIZE)
		if (!memcmp(edid + at, "\0\0\0\xff", 4))
			overwrite(edid, at + DESCRIPTOR_TEXT, DESCRIPTOR_TEXT_SIZE, '0');

	say("--- EDID of %s: its first block, without serial numbers", panel->node->path);
	for (at = 0; at < EDID_SIZE; at += 16) {
		for (line = "", i = 0; i < 16; i++)
			line = format("%s %02x", line, edid[at + i]);
		say("%s", line + 1);
	}
}

void report(struct panel **panels)
{
	struct node **nodes = NULL, *node;
	const struct panel *panel;
	const char *line;

	report_versions();

	say("--- nodes");
	for_each(panel, panels) {
		for_each(node, panel->examined) {
			if (is_listed(nodes, node))
				continue;
			append(nodes, node);
			report_node(node, 0);
		}
	}
	report_log(nodes);

	for_each(panel, panels) {
		if (panel->status)
			say("--- status of %s", panel->node->path);
		for_each(line, panel->status)
			say("%s", line);
		report_edid(panel);
	}
	say("---");
}
