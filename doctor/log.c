// SPDX-License-Identifier: GPL-2.0
/* The kernel's log, and what it says of a device. */

#include <syslog.h>

#include "log.h"

/* How far a probe's own message may lie before the driver core's. */
#define MAX_RECORDS_A_PROBE 12

static bool readable, whole;

/* Returns an array that ends in a record without text. */
struct record *kernel_log(void)
{
	static struct record *records;
	unsigned long long microseconds;
	unsigned int priority, number;
	const char *text, *line;
	size_t count = 0;
	char **lines;

	if (records)
		return records;

	text = read_text(KMSG);
	readable = text;
	lines = split(text, "\n");
	records = allocate(NULL, (length_of(lines) + 1) * sizeof(*records));

	for_each(line, lines) {
		if (*line == ' ' ||
		    sscanf(line, "%9u,%9u,%18llu", &priority, &number, &microseconds) != 3)
			continue;
		whole |= !number;
		/* Programs write here too. Their facility makes the priority larger. */
		if (priority <= LOG_DEBUG && after(line, ";"))
			records[count++] = (struct record){
				priority, microseconds / 1e6, after(line, ";")
			};
	}
	return records;
}

bool log_is_readable(void)
{
	kernel_log();
	return readable;
}

/* Whether the log still reaches back to the boot, or has wrapped. */
bool log_is_whole(void)
{
	kernel_log();
	return whole;
}

const struct record *last_record(const char *patterns)
{
	const struct record *record, *last = NULL;

	for (record = kernel_log(); record->text; record++)
		if (matches(record->text, patterns))
			last = record;
	return last;
}

const char *last_logged(const char *patterns)
{
	const struct record *record = last_record(patterns);

	return record ? record->text : NULL;
}

/* A device's messages begin "DRIVER DEVICE: ". */
static bool is_from(const struct record *record, const char *device_name)
{
	const char *second = after(record->text, " ");

	return starts_with(second, device_name) && second[strlen(device_name)] == ':';
}

/* Many drivers log a deferred probe (-517) as an error, which it is not. */
bool is_error_of(const struct record *record, const char *device_name)
{
	return record->level <= LOG_ERR && is_from(record, device_name) &&
	       !matches(record->text, "*-517*|*EPROBE_DEFER*");
}

/*
 * Whether a pin controller refuses this device's pads or their group. The name alone would prove
 * nothing, since a device and an unrelated group may both be called "panel".
 */
static bool refuses_pins(const struct record *record, const struct device *device)
{
	const struct node *group;

	if (has_word(after(record->text, "; cannot claim for "), device->name))
		return true;

	group = strstr(record->text, "group") ? property_node(device->node, "pinctrl-0") : NULL;
	return group && (has_word(record->text, format("group for node %s", group->name)) ||
			 has_word(record->text, format("group for node %s", group->path)) ||
			 has_word(record->text, format("invalid group %s", group->name)));
}

static bool ends_probe(const struct record *record, const struct device *device)
{
	/* Linux 6.1 says "probe of DEVICE failed", and later kernels the words below. */
	const char *rest = after(record->text, ": probe of ");

	if (rest)
		return starts_with(rest, format("%s failed ", device->name));
	return is_from(record, device->name) &&
	       matches(record->text, "*: probe with driver * failed *");
}

bool is_about(const struct record *record, const struct device *device)
{
	if (record->level > LOG_WARNING || is_from(record, device->name))
		return is_from(record, device->name);

	return has_word(record->text, device->node->path) || refuses_pins(record, device) ||
	       ends_probe(record, device);
}

const char *last_error_of(const struct device *device)
{
	const struct record *record;
	const char *last = NULL;

	for (record = kernel_log(); record->text; record++)
		if (is_error_of(record, device->name))
			last = record->text;
	return last;
}

/*
 * The driver core logs nothing for a probe that returns -ENODEV or -ENXIO, or whose pads it cannot
 * mux. The last sign of such a probe is another record.
 */
static bool may_end_probe(const struct record *record, const struct device *device)
{
	if (record->level <= LOG_ERR)
		return is_from(record, device->name) || refuses_pins(record, device);

	/* With initcall_debug, the core logs what each probe returned. */
	return starts_with(record->text, "probe of ") && has_word(record->text, device->name) &&
	       matches(record->text, "* returned 19 after *|* returned 6 after *");
}

/* The first complaint of the latest probe that failed, and its error; NULL if none did. */
const char *probe_failure_of(const struct device *device)
{
	const struct record *log = kernel_log(), *record, *end = NULL, *first;
	const char *error;
	int number;

	for (record = log; record->text; record++)
		if (ends_probe(record, device) || may_end_probe(record, device))
			end = record;
	if (!end)
		return NULL;

	/* Go back through that probe's records, for its first error or else its last warning. */
	first = end;
	for (record = end; record > log && end - record < MAX_RECORDS_A_PROBE;) {
		if (ends_probe(--record, device))
			break;
		if (is_about(record, device) && !strstr(record->text, "using dummy regulator") &&
		    record->level <= (first == end ? LOG_WARNING : LOG_ERR))
			first = record;
	}

	error = after(end->text, "with error -");
	if (!error || sscanf(error, "%4d", &number) != 1)
		return format("\"%s\"", first->text);
	return format("\"%s\" (%s)", first->text, strerror(number));
}
