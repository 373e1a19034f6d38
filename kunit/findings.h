/* SPDX-License-Identifier: GPL-2.0 */
#ifndef PAI_TEST_FINDINGS_H
#define PAI_TEST_FINDINGS_H

#include <kunit/test.h>

#include "board/findings.h"

#define ANY_WEIGHT (PAI_FAULT | PAI_LIMIT | PAI_HINT)

struct pai_findings *fake_findings(struct kunit *test);
const char *findings_text(struct kunit *test, struct pai_findings *findings, unsigned int weights);
void expect_finding(struct kunit *test, struct pai_findings *findings, const char *name,
		    const char *figures);

#endif
