// SPDX-License-Identifier: GPL-2.0
/* A list of findings for a test, read as a user reads it in the status file. */

#include <linux/seq_file.h>
#include <linux/sizes.h>

#include "findings.h"

/* The list is never published, so it needs no device. */
struct pai_findings *fake_findings(struct kunit *test)
{
	struct pai_findings *findings = kunit_kzalloc(test, sizeof(*findings), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, findings);
	pai_findings_init(findings, NULL);
	return findings;
}

const char *findings_text(struct kunit *test, struct pai_findings *findings, unsigned int weights)
{
	struct seq_file m = { .buf = kunit_kzalloc(test, SZ_8K, GFP_KERNEL), .size = SZ_8K };

	KUNIT_ASSERT_NOT_NULL(test, m.buf);
	pai_findings_show(findings, weights, &m);
	return m.buf;
}

/* Expects a line with @figures in it that ends in @name, or no line at all if @name is NULL. */
void expect_finding(struct kunit *test, struct pai_findings *findings, const char *name,
		    const char *figures)
{
	const char *text = findings_text(test, findings, ANY_WEIGHT), *line, *end;
	char ending[40];

	if (!name) {
		KUNIT_EXPECT_STREQ(test, text, "");
		return;
	}

	snprintf(ending, sizeof(ending), " [%s]\n", name);
	for (line = text; (end = strchr(line, '\n')); line = end + 1)
		if (strnstr(line, ending, end + 1 - line) && strnstr(line, figures, end - line))
			return;

	KUNIT_FAIL(test, "no [%s] with \"%s\" among:\n%s", name, figures, text);
}
