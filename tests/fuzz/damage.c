// SPDX-License-Identifier: GPL-2.0
/* Makes the fuzzer's inputs, by damaging sound trees and EDIDs at random. */

#include "../../kunit/datasheet-edids.h"
#include "blob.h"
#include "damage.h"

#define MAX_NODES	256
#define MAX_CELLS	40

static u64 state;

void damage_seed(u64 seed)
{
	state = seed;
}

/* Gives a number below @choices, or any number if that is 0. The generator is SplitMix64. */
u32 pick(u32 choices)
{
	u64 mixed = state += 0x9e3779b97f4a7c15;

	mixed = (mixed ^ mixed >> 30) * 0xbf58476d1ce4e5b9;
	mixed = (mixed ^ mixed >> 27) * 0x94d049bb133111eb;
	mixed ^= mixed >> 31;
	return choices ? mixed % choices : mixed;
}

void damage_bytes(u8 *bytes, size_t size)
{
	static const u8 edges[] = { 0, 1, '\n', '%', 0x7f, 0x80, 0xfc, 0xfe, 0xff };

	if (size && pick(2))
		bytes[pick(size)] ^= BIT(pick(8));
	else if (size)
		bytes[pick(size)] = pick(2) ? edges[pick(sizeof(edges))] : pick(256);
}

/* Sums and products overflow at powers of two, and limits lie near the sound value. */
static u32 wrong_number(u32 sound)
{
	switch (pick(6)) {
	case 0:
		return pick(24);
	case 1:
		return (u32)(1ULL << pick(33)) + pick(5) - 2;
	case 2:
		return sound + pick(9) - 4;
	case 3:
		return (u64)sound * (50 + pick(100)) / 100;
	case 4:
		return sound * 1000;
	default:
		return pick(0) >> pick(32);
	}
}

static unsigned int list_nodes(struct device_node *node, struct device_node **list,
			       unsigned int count)
{
	list[count++] = node;
	for (node = node->child; node && count < MAX_NODES; node = node->sibling)
		count = list_nodes(node, list, count);

	return count;
}

static struct device_node *pick_node(struct device_node *top)
{
	struct device_node *list[MAX_NODES];

	return list[pick(list_nodes(top, list, 0))];
}

/* Gives NULL if the node has none. */
static struct property *pick_property(const struct device_node *node)
{
	struct property *property, *picked = NULL;
	unsigned int count = 0;

	for_each_property_of_node(node, property)
		if (!pick(++count))
			picked = property;

	return picked;
}

static void resize(struct property *property)
{
	u32 cells[MAX_CELLS];
	unsigned int i;

	for (i = 0; i < MAX_CELLS; i++)
		cells[i] = cpu_to_be32(wrong_number(100));
	memcpy(cells, property->value, min(property->length, sizeof(cells)));
	blob_set_value(property, cells, pick(2) ? pick(14) : 4 * pick(MAX_CELLS));
}

static void change_cell(struct property *property)
{
	__be32 *cell = property->value;

	if (property->length < sizeof(*cell))
		return;

	cell += pick(property->length / sizeof(*cell));
	*cell = cpu_to_be32(pick(4) ? wrong_number(be32_to_cpu(*cell)) :
				      pick_node(of_root)->phandle);
}

static void copy_property(struct device_node *node, const struct property *source)
{
	if (source)
		blob_set_value(of_find_property(node, source->name, NULL) ?:
			       blob_add_property(node, source->name),
			       source->value, source->length);
}

/* A property is taken away by its name, which may then be a misspelling that is reported. */
static void damage_node(struct device_node *node)
{
	static const char * const names[] = {
		"acme,unused", "", "line\nbreak-delay", "\033[2J-gpios", "%n%s-supply", "x [y]\xff",
	};
	struct property *property = pick_property(node);
	unsigned int how = pick(property ? 12 : 4);

	if (how < 3)
		copy_property(node, pick_property(pick_node(of_root)));
	else if (how == 3)
		node->full_name = pick(4) ? pick_node(of_root)->full_name :
					    names[pick(ARRAY_SIZE(names))];
	else if (how < 6)
		property->name = names[pick(4) ? 0 : pick(ARRAY_SIZE(names))];
	else if (how == 6)
		resize(property);
	else if (how == 7)
		damage_bytes(property->value, property->length);
	else
		change_cell(property);
}

/* Half of the damage is done to @panel and its sub-nodes. */
void damage_tree(struct device_node *panel)
{
	unsigned int count = pick(2 << pick(6));

	while (count--)
		damage_node(pick_node(pick(2) ? panel : of_root));
}

/* Most get a right checksum, or they would reach no parser. */
void make_edid(struct edid *edid)
{
	static const char * const sound[] = {
		EDID_B156RW01_V1, EDID_BT156GW01_V6, EDID_B156XW02_V7, EDID_B156XTN03_2,
	};
	const char *hex = sound[pick(ARRAY_SIZE(sound))];
	unsigned int i, count = pick(1 << pick(8));
	u8 *bytes = (u8 *)edid;

	for (i = 0; i < EDID_LENGTH; i++, hex += 2)
		bytes[i] = strtoul((char[]){ hex[0], hex[1], '\0' }, NULL, 16);
	if (!pick(200))
		memset(bytes, -pick(2), EDID_LENGTH);
	/* A run of one character can make a text that has no end. */
	i = pick(EDID_LENGTH);
	if (!pick(8))
		memset(bytes + i, '0' + pick(10), pick(EDID_LENGTH - i + 1));

	while (count--) {
		if (pick(2))
			damage_bytes((u8 *)edid->detailed_timings, sizeof(edid->detailed_timings));
		else
			damage_bytes(bytes, EDID_LENGTH);
	}

	if (pick(20))
		for (edid->checksum = 0, i = 0; i < EDID_LENGTH - 1; i++)
			edid->checksum -= bytes[i];
}
