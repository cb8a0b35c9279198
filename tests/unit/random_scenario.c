#include "random_scenario.h"

static unsigned between(Dice *dice, unsigned low, unsigned high) {
    return (unsigned)roll(dice, low, high);
}

static void add_list(Text *text, Dice *dice, unsigned node_count) {
    for (unsigned i = 0, count = between(dice, 2, node_count); i < count; i++)
        text_printf(text, "%s%u", i ? ", " : "[", between(dice, 1, node_count));
    text_add(text, "]");
}

static void add_rule(Text *text, Dice *dice, unsigned node_count) {
    text_add(text, "ADDEDGE ");
    add_list(text, dice, node_count);
    for (int field = 0; field < 3; field++)
        text_printf(text, " %u", between(dice, 0, 3) * 40000);
    text_printf(text, " OCCURRENCES %u\n", between(dice, 0, 5));
}

Text random_scenario(Dice *dice) {
    Text text = {0};
    unsigned node_count = between(dice, 2, between(dice, 0, 19) ? 7 : 50);
    for (unsigned node = 1; node <= node_count; node++)
        text_printf(&text, "ADDNODE %u\n", node);
    for (unsigned left = between(dice, 0, between(dice, 0, 49) ? 8 : 80); left; left--)
        add_rule(&text, dice, node_count);
    REQUIRE(!text.failed);
    return text;
}

bool same_contacts(const Contacts *a, const Contacts *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = compare_by_time(&a->items[i], &b->items[i]) == 0;
    return same;
}
