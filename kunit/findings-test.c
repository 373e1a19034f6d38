// SPDX-License-Identifier: GPL-2.0
/* The list of findings, whose names must reach the reader whatever the messages hold. */

#include "findings.h"

static void lines_end_in_the_name_and_are_chosen_by_weight(struct kunit *test)
{
	struct pai_findings *findings = fake_findings(test);

	pai_report(findings, PAI_FINDING_UNKNOWN_PROPERTY, "first");
	KUNIT_EXPECT_FALSE(test, pai_findings_exist(findings, PAI_FAULT | PAI_LIMIT));
	KUNIT_EXPECT_TRUE(test, pai_findings_exist(findings, PAI_HINT));

	pai_report(findings, PAI_FINDING_NO_VDD_SWITCH, "second");
	pai_report(findings, PAI_FINDING_NO_MODE, "third, of %d", 3);
	KUNIT_EXPECT_STREQ(test, findings_text(test, findings, PAI_FAULT | PAI_LIMIT),
			   "  second [no-vdd-switch]\n  third, of 3 [no-mode]\n");
	KUNIT_EXPECT_STREQ(test, findings_text(test, findings, PAI_HINT),
			   "  first [unknown-property]\n");
}

static void a_repeated_message_is_kept_once(struct kunit *test)
{
	struct pai_findings *findings = fake_findings(test);

	pai_report(findings, PAI_FINDING_UNKNOWN_GPIO, "a");
	pai_report(findings, PAI_FINDING_UNKNOWN_GPIO, "b");
	pai_report(findings, PAI_FINDING_UNKNOWN_GPIO, "a");
	KUNIT_EXPECT_STREQ(test, findings_text(test, findings, ANY_WEIGHT),
			   "  a [unknown-gpio]\n  b [unknown-gpio]\n");
}

static void retracting_goes_by_name_and_not_by_words(struct kunit *test)
{
	struct pai_findings *findings = fake_findings(test);

	pai_report(findings, PAI_FINDING_PANEL_UNPLUGGED, "same words");
	pai_report(findings, PAI_FINDING_NO_MODE, "same words");
	pai_report(findings, PAI_FINDING_PANEL_UNPLUGGED, "other words");
	pai_retract(findings, PAI_FINDING_PANEL_UNPLUGGED);

	KUNIT_EXPECT_FALSE(test, pai_is_reported(findings, PAI_FINDING_PANEL_UNPLUGGED));
	KUNIT_EXPECT_STREQ(test, findings_text(test, findings, ANY_WEIGHT),
			   "  same words [no-mode]\n");
}

static void an_unprintable_or_long_message_keeps_its_name(struct kunit *test)
{
	struct pai_findings *findings = fake_findings(test);

	pai_report(findings, PAI_FINDING_UNKNOWN_GPIO, "a [no-mode]\n\x1b\xff");
	KUNIT_EXPECT_STREQ(test, findings_text(test, findings, ANY_WEIGHT),
			   "  a [no-mode]??? [unknown-gpio]\n");

	pai_report(findings, PAI_FINDING_UNKNOWN_SUPPLY, "%-5000s", "too long");
	expect_finding(test, findings, "unknown-supply", "too long");
}

static void a_full_list_loses_no_name(struct kunit *test)
{
	struct pai_findings *findings = fake_findings(test);
	unsigned int i;

	for (i = 0; i <= sizeof(findings->records) / 400; i++)
		pai_report(findings, PAI_FINDING_UNKNOWN_PROPERTY, "%400u", i);
	pai_report(findings, PAI_FINDING_NO_MODE, "%400s", "a fault");

	KUNIT_EXPECT_TRUE(test, pai_findings_exist(findings, PAI_FAULT));
	expect_finding(test, findings, "no-mode", "full");

	pai_retract(findings, PAI_FINDING_NO_MODE);
	KUNIT_EXPECT_FALSE(test, pai_findings_exist(findings, PAI_FAULT));

	pai_findings_clear(findings);
	expect_finding(test, findings, NULL, NULL);
}

static struct kunit_case findings_cases[] = {
	KUNIT_CASE(lines_end_in_the_name_and_are_chosen_by_weight),
	KUNIT_CASE(a_repeated_message_is_kept_once),
	KUNIT_CASE(retracting_goes_by_name_and_not_by_words),
	KUNIT_CASE(an_unprintable_or_long_message_keeps_its_name),
	KUNIT_CASE(a_full_list_loses_no_name),
	{ }
};

static struct kunit_suite findings_suite = { .name = "pai_findings", .test_cases = findings_cases };

kunit_test_suite(findings_suite);
