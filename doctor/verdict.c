// SPDX-License-Identifier: GPL-2.0
/* All that is printed: a line for each step, and the verdicts that follow from them. */

#include <stdarg.h>

#include "files.h"
#include "verdict.h"

/* A line has room for two steps' texts and their names, so that no name is ever cut off. */
#define MAX_TEXT 1024
#define MAX_LINE 4096

#define NEVER_SEEN "the pins' polarities, the cable and the picture itself"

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

static const char **with(const char **list, const char *text)
{
	const char *listed;

	for_each(listed, list)
		if (!strcmp(listed, text))
			return list;
	return appended(list, text);
}

/* Enters a step in the current verdict, and returns the label for its line. */
static const char *enter(enum finding finding, enum rank rank, const char *topic, const char *text)
{
	static const char * const labels[BROKEN + 1] = {
		[FINE] = "ok", [NOTE] = "note", [UNSEEN] = "unseen", [UNREAD] = "UNREAD",
		[MAYBE_FLAW] = "DOUBT", [MAYBE_DARK] = "DOUBT", [WAITING] = "waits",
	};

	if (weight_of(finding) == WEIGHT_HINT)
		return labels[NOTE];
	if (weight_of(finding) == WEIGHT_LIMIT) {
		current->limits = with(current->limits, format("[%s]", name_of(finding)));
		return "limit";
	}

	if (rank > current->worst_seen)
		current->worst_seen = rank;
	if (is_accepted(finding)) {
		current->accepted = with(current->accepted, format("[%s]", name_of(finding)));
		return "accept";
	}

	if (rank == UNSEEN)
		current->unseen = with(current->unseen, topic);
	current->causes[rank] = current->causes[rank] ?: text;
	return labels[rank] ?: "FAULT";
}

static void add_step(enum finding finding, enum rank rank, const char *topic, const char *layout,
		     va_list args)
{
	char words[MAX_TEXT];
	const char *text;

	vsnprintf(words, sizeof(words), layout, args);
	text = finding ? format("%s [%s]", words, name_of(finding)) : format("%s", words);
	say("%-6s %-13s %s%s", enter(finding, rank, topic, text), topic,
	    weight_of(finding) == WEIGHT_HINT ? "hint: " : "", text);
}

/* From UNREAD up, the verdict may quote the text, so it must give both a cause and a fix. */
void step(enum rank rank, const char *topic, const char *layout, ...)
{
	va_list args;

	va_start(args, layout);
	add_step(NO_FINDING, rank, topic, layout, args);
	va_end(args);
}

/*
 * A step that ends in a finding's name. @rank is ignored for a limit or a hint. A doubt has the
 * name of the fault that it may be. A fault is given the rank NOTE where the panel can do without
 * the faulty device, and then its name is left out, so that no script takes the line for a fault.
 */
void found(enum finding finding, enum rank rank, const char *topic, const char *layout, ...)
{
	va_list args;

	if (rank == NOTE && weight_of(finding) == WEIGHT_FAULT)
		finding = NO_FINDING;

	va_start(args, layout);
	add_step(finding, rank, topic, layout, args);
	va_end(args);
}

void step_unread(const char *topic, const char *what, const char *path)
{
	step(UNREAD, topic, "%s could not be read: %s", what, why_unread(path));
}

static enum rank rank_of(const struct verdict *verdict)
{
	enum rank rank = BROKEN;

	while (rank > FINE && !verdict->causes[rank])
		rank--;
	return rank;
}

static int status_of(const struct verdict *verdict)
{
	enum rank rank = rank_of(verdict);

	return rank >= FLAW ? EXIT_FAULT : rank >= UNREAD ? EXIT_CANNOT_TELL : EXIT_HEALTHY;
}

static const char *listing(const char *start, const char **list, const char *separator)
{
	return list ? format("%s%s", start, join(list, separator)) : "";
}

static void say_verdict(const struct verdict *verdict)
{
	const char *start = format("verdict for %s", verdict->subject);
	enum rank rank = rank_of(verdict);

	if (rank < UNREAD)
		say("%s: healthy%s%s; not seen: %s%s" NEVER_SEEN, start,
		    listing(", but limited by ", verdict->limits, " "),
		    listing("; accepted: ", verdict->accepted, " "), join(verdict->unseen, ", "),
		    verdict->unseen ? ", " : "");
	else if (rank == FLAW && verdict->causes[MAYBE_DARK])
		/* The flaw fails the board, but would not explain a dark screen. */
		say("%s: fault: if the screen is dark: %s; in any case: %s", start,
		    verdict->causes[MAYBE_DARK], verdict->causes[FLAW]);
	else
		say("%s: %s: %s", start, rank >= FLAW ? "fault" : "cannot tell",
		    verdict->causes[rank]);
}

/* Prints the worst verdict last, and returns its exit status. */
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
