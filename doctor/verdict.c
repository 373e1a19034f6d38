// SPDX-License-Identifier: GPL-2.0
/* All that is printed: a line for each step, and the verdicts that follow from them. */

#include <stdarg.h>

#include "files.h"
#include "verdict.h"

#define MAX_LINE 1024

static struct verdict *current;

/* One line of printable ASCII, whatever a tree, a log or an EDID put into the arguments. */
void say(const char *layout, ...)
{
	char line[MAX_LINE], *letter;
	va_list args;
	int length;

	va_start(args, layout);
	length = vsnprintf(line, sizeof(line), layout, args);
	va_end(args);

	for (letter = line; *letter; letter++)
		if (*letter < ' ' || *letter > '~')
			*letter = *letter == '\t' ? ' ' : '?';
	printf("%s%s\n", line, length >= MAX_LINE ? "..." : "");
}

void begin_verdict(struct verdict *verdict, const char *subject)
{
	*verdict = (struct verdict){ .subject = subject };
	current = verdict;
}

static const char *label_of(enum weight weight)
{
	static const char * const labels[] = {
		[FINE] = "ok", [NOTE] = "note", [UNSEEN] = "unseen", [CONCEDED] = "note",
		[UNREAD] = "UNREAD", [SUSPECT] = "DOUBT", [WAITING] = "waits", [BROKEN] = NULL,
	};

	return labels[weight] ?: "FAULT";
}

static void remember_unseen(const char *name)
{
	const char *known;

	for_each(known, current->unseen)
		if (!strcmp(known, name))
			return;
	append(current->unseen, name);
}

/* From SUSPECT up, the text must give the cause and its fix, and make sense alone. */
void step(enum weight weight, const char *name, const char *layout, ...)
{
	char text[MAX_LINE];
	va_list args;

	va_start(args, layout);
	vsnprintf(text, sizeof(text), layout, args);
	va_end(args);
	say("%-6s %-13s %s", label_of(weight), name, text);

	if (weight == UNSEEN)
		remember_unseen(name);
	if (weight > current->weight) {
		current->weight = weight;
		current->cause = format("%s", text);
	}
}

void step_unread(const char *name, const char *what, const char *path)
{
	step(UNREAD, name, "%s could not be read: %s", what, why_unread(path));
}

static int status_of(const struct verdict *verdict)
{
	return verdict->weight >= FLAW ? EXIT_FAULT :
	       verdict->weight >= UNREAD ? EXIT_CANNOT_TELL : EXIT_HEALTHY;
}

static void say_verdict(const struct verdict *verdict)
{
	const char *subject = verdict->subject ? format(" for %s", verdict->subject) : "";
	const char *unseen = "", *name;

	for_each(name, verdict->unseen)
		unseen = format("%s%s, ", unseen, name);

	if (status_of(verdict) == EXIT_HEALTHY)
		say("verdict%s: healthy%s; not seen: %sthe cable and the picture itself", subject,
		    verdict->weight == CONCEDED ? format(", but %s", verdict->cause) : "", unseen);
	else
		say("verdict%s: %s: %s", subject,
		    status_of(verdict) == EXIT_FAULT ? "fault" : "cannot tell", verdict->cause);
}

/* The worst comes last. Returns its exit status. */
int give_verdicts(struct verdict **verdicts)
{
	static const int order[] = { EXIT_HEALTHY, EXIT_CANNOT_TELL, EXIT_FAULT };
	const struct verdict *verdict;
	int worst = EXIT_CANNOT_TELL;
	size_t i;

	for (i = 0; i < COUNT(order); i++) {
		for_each(verdict, verdicts) {
			if (status_of(verdict) == order[i]) {
				say_verdict(verdict);
				worst = order[i];
			}
		}
	}
	return worst;
}
