// SPDX-License-Identifier: GPL-2.0
/* Judges every edge on the connector against the datasheet. */

#include <fcntl.h>
#include <sys/param.h>

#include "checker.h"
#include "system.h"

#define LONG_AGO (-1000000 * MS)

static const char * const names[NUM_SIGNALS] = {
	[WIRE_VDD] = "VDD", [WIRE_VIDEO] = "video", [WIRE_VLED] = "VLED",
	[WIRE_LED_EN] = "LED_EN", [WIRE_VEDID] = "VEDID", [WIRE_BIST] = "BIST",
	[WIRE_DETECT] = "detect", [WIRE_ENABLE] = "enable", [WIRE_RESET] = "reset",
	[WIRE_SPARE ... NUM_GPIOS - 1] = "spare", [WIRE_PWM] = "PWM", [EVENT_FAULT] = "fault",
	[EVENT_READ] = "read", [EVENT_HOST_DOWN] = "host-down", [EVENT_ASLEEP] = "asleep",
	[EVENT_HALTED] = "halted",
};

static struct signal {
	unsigned int value;
	long long since;
	int rises, falls;
} signals[NUM_SIGNALS];

/* The sheet's rules as they apply to this board, each with its latest measurement. */
static struct applied_rule {
	struct rule rule;
	long long from, to;
} rules[MAX_RULES];
static int num_rules;

#define for_each_rule(applied) for (applied = rules; applied < rules + num_rules; applied++)

static char broken[256];
static struct edge history[64];
static unsigned int num_edges;
/* No panel driver can stop a host from sending video to a panel whose VDD has failed. */
static bool vdd_failed;
/* While VDD is on without video: the rule that limits it. */
static struct applied_rule *waiting;
static long long waiting_since;
static long long startup_began, startup_ended;
static bool starting_up;
static long long longest_without_vdd;
/* What the board has no switch for, and the wire that switches the light on last. */
static bool tied[NUM_WIRES];
static int light_wire;

static void breach(const char *symbol, long long when, const char *what, double ms)
{
	char word[16];

	sprintf(word, " %s ", symbol);
	if (strstr(broken, word))
		return;

	strcat(broken, *broken ? word + 1 : word);
	printf("Rule %s is broken at %.3f ms: %s %.3f ms\n", symbol, (double)when / MS, what, ms);
}

static bool involves(const struct rule *rule, int wire)
{
	return rule->from.wire == wire || rule->to.wire == wire;
}

static bool adapt_to_board(struct rule *rule)
{
	if (rule->from.wire == WIRE_LED_EN)
		rule->from.wire = light_wire;
	if (rule->to.wire == WIRE_LED_EN)
		rule->to.wire = light_wire;
	if (board_is("SHARED_VDD") || (board_is("NO_T2_LIMIT") && rule->from.wire == WIRE_VDD))
		rule->max_ms = 0;

	return !tied[rule->from.wire] && !tied[rule->to.wire] &&
	       (rule->from.wire != rule->to.wire || involves(rule, WIRE_VDD));
}

void checker_start(const char *compatible)
{
	const struct rule *rule;
	int i;

	tied[WIRE_VDD] = board_is("FIXED_VDD");
	tied[WIRE_VLED] = board_is("FIXED_VLED");
	tied[WIRE_PWM] = board_is("TIED_PWM") || board_is("NO_BACKLIGHT");
	tied[WIRE_LED_EN] = board_is("TIED_LED_EN") || board_is("NO_BACKLIGHT");
	light_wire = !tied[WIRE_LED_EN] ? WIRE_LED_EN : !tied[WIRE_PWM] ? WIRE_PWM : WIRE_VLED;

	sheet = find_sheet(compatible);
	for (rule = sheet->rules; rule->symbol; rule++) {
		rules[num_rules].rule = *rule;
		num_rules += adapt_to_board(&rules[num_rules].rule);
	}

	for (i = 0; i < NUM_SIGNALS; i++)
		signals[i].since = LONG_AGO;
}

static int slope_ms(struct point point)
{
	return point.high ? sheet->rise_ms[point.wire] : sheet->fall_ms[point.wire];
}

static void judge_minimum(struct applied_rule *applied, long long when)
{
	const struct rule *rule = &applied->rule;
	const struct signal *from = &signals[rule->from.wire];
	double ms = (double)(when - from->since) / MS;

	if (vdd_failed && rule->from.wire == WIRE_VDD && rule->to.wire == WIRE_VIDEO)
		return;

	if (!!from->value != rule->from.high)
		breach(rule->symbol, when, "out of order, the other wire unchanged for", ms);
	else if (ms < rule->min_ms + slope_ms(rule->from))
		breach(rule->symbol, when, "only", ms);

	/* Video that comes back within the limit does not start from VDD's edge. */
	if (from->since != LONG_AGO && (!rule->max_ms || applied == waiting)) {
		applied->from = from->since;
		applied->to = when;
	}
}

static void judge_maximum(long long when)
{
	if (waiting && when - waiting_since > waiting->rule.max_ms * MS)
		breach(waiting->rule.symbol, when, "VDD without video for",
		       (double)(when - waiting_since) / MS);
}

/* Says what a wait that was too long was for, since each cause excuses only its own. */
static void end_waiting(long long when)
{
	if (waiting && when - waiting_since > waiting->rule.max_ms * MS)
		printf("@waited %s %.3f %s\n", waiting->rule.symbol,
		       (double)(when - waiting_since) / MS,
		       signals[EVENT_READ].since >= waiting_since ? "read" :
		       signals[WIRE_VIDEO].value ? "video" : "nothing");

	waiting = NULL;
	waiting_since = when;
}

static void judge_duty(long long when)
{
	const struct signal *led = &signals[light_wire];
	unsigned int duty = signals[WIRE_PWM].value;

	if (duty && duty < LEAST_DUTY)
		breach("duty", when, "under 5% at", 0);

	if (!sheet->startup || !duty || duty > STARTUP_DUTY || !starting_up)
		return;

	starting_up = false;
	startup_began = led->since;
	startup_ended = when;
	if (!led->value || when - led->since < STARTUP_HOLD_MS * MS)
		breach(sheet->startup, when, "20% duty or less, LED_EN unchanged for",
		       (double)(when - led->since) / MS);
}

static void change_wire(int wire, unsigned int value, long long when)
{
	struct signal *signal = &signals[wire];
	struct applied_rule *applied;
	bool high = value, turned = high != !!signal->value;

	for_each_rule(applied)
		if (turned && applied->rule.to.wire == wire && applied->rule.to.high == high)
			judge_minimum(applied, when);

	if (turned && signals[WIRE_VIDEO].value && !signals[WIRE_VDD].value &&
	    (wire == WIRE_VDD || wire == WIRE_VIDEO))
		longest_without_vdd = MAX(longest_without_vdd,
					  when - MAX(signals[WIRE_VDD].since,
						     signals[WIRE_VIDEO].since));

	signal->value = value;
	if (turned) {
		signal->since = when;
		signal->rises += high;
		signal->falls += !high;
	}

	if (wire == WIRE_PWM) {
		starting_up = turned ? high : starting_up;
		judge_duty(when);
	}

	if (!turned || (wire != WIRE_VDD && wire != WIRE_VIDEO))
		return;

	end_waiting(when);
	if (wire == WIRE_VDD)
		vdd_failed = false;
	if (signals[WIRE_VDD].value && !signals[WIRE_VIDEO].value)
		for_each_rule(applied)
			if (applied->rule.max_ms && applied->rule.from.wire == wire)
				waiting = applied;
}

static void judge_event(const struct edge *edge)
{
	bool light = signals[WIRE_LED_EN].value || signals[WIRE_PWM].value ||
		     (signals[WIRE_VLED].value && !tied[WIRE_VLED]);

	signals[edge->signal].rises++;
	signals[edge->signal].since = edge->boottime_ns;

	if (edge->signal == EVENT_FAULT && edge->value == WIRE_VDD)
		vdd_failed = true;
	if (edge->signal == EVENT_ASLEEP && (light || (signals[WIRE_VDD].value && !tied[WIRE_VDD])))
		breach("asleep", edge->boottime_ns, "still powered at", 0);
	if (edge->signal == EVENT_HALTED && light)
		breach("halted", edge->boottime_ns, "still lit at", 0);
}

static void judge_edge(const struct edge *edge)
{
	static bool host_video;

	history[num_edges++ % COUNT(history)] = *edge;
	if (edge->signal == WIRE_VIDEO)
		host_video = edge->value;

	if (!edge->boottime_ns) {
		signals[edge->signal].value = edge->value;
		return;
	}

	judge_maximum(edge->boottime_ns);
	if (edge->signal >= NUM_WIRES) {
		judge_event(edge);
		return;
	}

	/* The self test's pattern stands in for video. */
	if (edge->signal != WIRE_VIDEO)
		change_wire(edge->signal, edge->value, edge->boottime_ns);
	if (edge->signal == WIRE_VIDEO || edge->signal == WIRE_BIST)
		change_wire(WIRE_VIDEO, host_video || signals[WIRE_BIST].value, edge->boottime_ns);
}

void judge(void)
{
	static int recorder = -1;
	long long read_at = now();
	struct edge edges[64];
	ssize_t size, i;

	if (recorder < 0)
		recorder = open(CONTROL "edges", O_RDONLY);

	while ((size = read(recorder, edges, sizeof(edges))) > 0)
		for (i = 0; i < size / (ssize_t)sizeof(*edges); i++)
			judge_edge(&edges[i]);

	judge_maximum(read_at);
}

void forgive(void)
{
	judge();
	*broken = '\0';
}

/* Their symbols in the order of discovery, since the last call. */
const char *broken_rules(void)
{
	static char symbols[sizeof(broken)];

	judge();
	sprintf(symbols, "%.*s", *broken ? (int)strlen(broken) - 2 : 0, broken + 1);
	forgive();
	return symbols;
}

void expect_broken(const char *symbols)
{
	const char *found = broken_rules();

	if (strcmp(found, symbols))
		fail("broken rules: \"%s\", expected \"%s\"", found, symbols);
}

void expect_every_rule_seen(void)
{
	struct applied_rule *applied;

	judge();
	for_each_rule(applied)
		if (!applied->to)
			fail("%s was never put to the test", applied->rule.symbol);
}

static const struct signal *current_state(int signal)
{
	judge();
	return &signals[signal];
}

unsigned int level(int wire)
{
	return current_state(wire)->value;
}

int rises(int signal)
{
	return current_state(signal)->rises;
}

int falls(int wire)
{
	return current_state(wire)->falls;
}

long long changed_at(int signal)
{
	return current_state(signal)->since;
}

long long longest_video_without_vdd(void)
{
	judge();
	return longest_without_vdd;
}

void expect_lit(void)
{
	/* The LED core sets the PWM from a work item. */
	if (board_is("LED_BACKLIGHT"))
		sleep_ms(5);

	check(level(WIRE_VDD) && level(WIRE_VIDEO) && level(WIRE_VLED));
	check(tied[WIRE_PWM] || level(WIRE_PWM));
	check(tied[WIRE_LED_EN] || level(WIRE_LED_EN));
	check(!board_is("RESET_PIN") || level(WIRE_RESET));
}

/* Waits for as long as VDD may linger. */
void expect_off(void)
{
	sleep_ms(51);
	check(!level(WIRE_VIDEO) && !level(WIRE_PWM) && !level(WIRE_LED_EN));
	check(!level(WIRE_VEDID) && !level(WIRE_ENABLE));
	check(tied[WIRE_VDD] || !level(WIRE_VDD));
	check(tied[WIRE_VLED] || !level(WIRE_VLED));
	/* panel-lvds never takes its reset line back. */
	check(!board_is("RESET_PIN") || board_is("PEER_") || !level(WIRE_RESET));
}

void print_latest_edges(void)
{
	unsigned int i;

	judge();
	for (i = num_edges > COUNT(history) ? num_edges - COUNT(history) : 0; i < num_edges; i++) {
		const struct edge *edge = &history[i % COUNT(history)];

		printf("@edge %s %.3f %u\n", names[edge->signal], (double)edge->boottime_ns / MS,
		       edge->value);
	}
}

/* Symbol, the two edges and their times, the minimum, the slope on top of it, the maximum. */
void print_intervals(void)
{
	struct applied_rule *applied;

	judge();
	for_each_rule(applied) {
		const struct rule *rule = &applied->rule;

		printf("@interval %s %s %s %.3f %s %s %.3f %g %d %g\n", rule->symbol,
		       names[rule->from.wire], rule->from.high ? "on" : "off",
		       (double)applied->from / MS,
		       names[rule->to.wire], rule->to.high ? "on" : "off",
		       (double)applied->to / MS, rule->min_ms, slope_ms(rule->from), rule->max_ms);
	}

	if (startup_ended)
		printf("@interval %s LED_EN on %.3f PWM dimmed %.3f %d 0 0\n", sheet->startup,
		       (double)startup_began / MS, (double)startup_ended / MS, STARTUP_HOLD_MS);
}
