// SPDX-License-Identifier: GPL-2.0
/* Logging what is wrong with a board, and keeping it for debugfs. */

#include <linux/device.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "board/findings.h"

static const struct {
	const char *name;
	enum pai_weight weight;
} finding_table[] = {
#define DRIVER_FINDING(symbol, name, weight) { name, PAI_##weight },
#define TOOL_FINDING(symbol, name, weight)
#include "board/finding-list.h"
#undef DRIVER_FINDING
#undef TOOL_FINDING
};

struct pai_record {
	u8 finding;
	char message[];
};

static_assert(PAI_NUM_FINDINGS <= U8_MAX);

static size_t record_size(const char *message)
{
	return sizeof(struct pai_record) + strlen(message) + 1;
}

static struct pai_record *record_at(struct pai_findings *findings, size_t offset)
{
	return (struct pai_record *)(findings->records + offset);
}

static struct pai_record *next_record(struct pai_record *record)
{
	return (struct pai_record *)((char *)record + record_size(record->message));
}

#define for_each_record(findings, record)						\
	for (record = record_at(findings, 0); record < record_at(findings, (findings)->used);	\
	     record = next_record(record))

/* A NULL @message matches any. */
static struct pai_record *find_record(struct pai_findings *findings, enum pai_finding finding,
				      const char *message)
{
	struct pai_record *record;

	for_each_record(findings, record)
		if (record->finding == finding && (!message || !strcmp(record->message, message)))
			return record;

	return NULL;
}

static void log_finding(struct pai_findings *findings, enum pai_finding finding,
			const char *message)
{
	const char *name = finding_table[finding].name;

	if (finding == PAI_FINDING_SWITCH_FAILED)
		dev_err(findings->dev, "%s [%s]\n", message, name);
	else if (finding_table[finding].weight == PAI_HINT)
		dev_info(findings->dev, "%s [%s]\n", message, name);
	else
		dev_warn(findings->dev, "%s [%s]\n", message, name);
}

void pai_findings_init(struct pai_findings *findings, struct device *dev)
{
	findings->dev = dev;
	mutex_init(&findings->lock);
}

/* Findings stay out of the log until probe can no longer defer, so that each is logged once. */
void pai_findings_publish(struct pai_findings *findings)
{
	struct pai_record *record;

	mutex_lock(&findings->lock);
	for_each_record(findings, record)
		log_finding(findings, record->finding, record->message);
	findings->published = true;
	mutex_unlock(&findings->lock);
}

void pai_findings_clear(struct pai_findings *findings)
{
	mutex_lock(&findings->lock);
	findings->used = 0;
	memset(findings->overflowed, 0, sizeof(findings->overflowed));
	mutex_unlock(&findings->lock);
}

bool pai_is_reported(struct pai_findings *findings, enum pai_finding finding)
{
	bool is_reported;

	mutex_lock(&findings->lock);
	is_reported = findings->overflowed[finding] || find_record(findings, finding, NULL);
	mutex_unlock(&findings->lock);

	return is_reported;
}

/* @weights is a set of enum pai_weight's bits. */
bool pai_findings_exist(struct pai_findings *findings, unsigned int weights)
{
	enum pai_finding finding;

	for (finding = 0; finding < PAI_NUM_FINDINGS; finding++)
		if (finding_table[finding].weight & weights && pai_is_reported(findings, finding))
			return true;

	return false;
}

static void show_finding(enum pai_finding finding, const char *message, unsigned int weights,
			 struct seq_file *m)
{
	if (finding_table[finding].weight & weights)
		seq_printf(m, "  %s [%s]\n", message, finding_table[finding].name);
}

/* Prints an indented line for each finding whose weight is among @weights. */
void pai_findings_show(struct pai_findings *findings, unsigned int weights, struct seq_file *m)
{
	struct pai_record *record;
	enum pai_finding finding;

	mutex_lock(&findings->lock);
	for_each_record(findings, record)
		show_finding(record->finding, record->message, weights, m);
	for (finding = 0; finding < PAI_NUM_FINDINGS; finding++)
		if (findings->overflowed[finding])
			show_finding(finding, "this list is full: the kernel's log has the message",
				     weights, m);
	mutex_unlock(&findings->lock);
}

/* A message may quote names from the device tree, which can hold any byte. */
static void make_printable(char *text)
{
	for (; *text; text++)
		if (*text < ' ' || *text > '~')
			*text = '?';
}

/* The caller holds the lock. */
static void add_finding(struct pai_findings *findings, enum pai_finding finding,
			const char *message)
{
	struct pai_record *record = record_at(findings, findings->used);
	size_t room = sizeof(findings->records) - findings->used, size = record_size(message);

	if (size <= room) {
		record->finding = finding;
		strscpy(record->message, message, room - sizeof(*record));
		findings->used += size;
	} else {
		findings->overflowed[finding] = true;
	}

	/* A message that is not kept cannot wait for pai_findings_publish(). */
	if (findings->published || size > room)
		log_finding(findings, finding, message);
}

/*
 * @format must not end in a newline. The same finding with the same message changes
 * nothing, and is not logged again, except that a failed switch is logged each time.
 */
void pai_report(struct pai_findings *findings, enum pai_finding finding, const char *format, ...)
{
	char *message = findings->message;
	va_list args;

	mutex_lock(&findings->lock);
	va_start(args, format);
	vsnprintf(message, sizeof(findings->message), format, args);
	va_end(args);
	make_printable(message);

	if (!find_record(findings, finding, message))
		add_finding(findings, finding, message);
	else if (finding == PAI_FINDING_SWITCH_FAILED)
		log_finding(findings, finding, message);
	mutex_unlock(&findings->lock);
}

/* Takes back a finding that no longer holds, with all of its messages. */
void pai_retract(struct pai_findings *findings, enum pai_finding finding)
{
	struct pai_record *record;

	mutex_lock(&findings->lock);
	while ((record = find_record(findings, finding, NULL))) {
		size_t size = record_size(record->message);
		size_t start = (char *)record - findings->records;

		findings->used -= size;
		memmove(findings->records + start, findings->records + start + size,
			findings->used - start);
	}
	findings->overflowed[finding] = false;
	mutex_unlock(&findings->lock);
}

void pai_switch_failed(struct pai_findings *findings, const char *property, bool on, int err)
{
	pai_report(findings, PAI_FINDING_SWITCH_FAILED,
		   "%s does not switch %s (%d): check the device that it points at", property,
		   on ? "on" : "off", err);
}
