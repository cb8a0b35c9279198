#include "random_scenario.h"

#include "network/selection.h"

static unsigned between(Dice *dice, unsigned low, unsigned high) {
    return (unsigned)roll(dice, low, high);
}

static void add_list(Text *text, Dice *dice, unsigned node_count) {
    for (unsigned i = 0, count = between(dice, 1, node_count); i < count; i++) {
        unsigned first = between(dice, 1, node_count);
        text_printf(text, "%s%u", i ? ", " : "[", first);
        if (between(dice, 0, 4) == 0)
            text_printf(text, "..%u", between(dice, first, node_count));
    }
    text_add(text, between(dice, 0, 5) ? "]" : ", g.1]");
}

static void add_rule(Text *text, Dice *dice, unsigned node_count) {
    static const char *const starts[] = {"1743120000", "2025-03-28", "2025-03-29T01:30",
                                         "1743206400"};
    static const char *const lengths[] = {"0", "12h", "24h", "1d", "129600"};
    static const char *const clauses[] = {" LAYER a", " LAYER \"b c\"", "", ""};
    unsigned shape = between(dice, 0, 4);
    text_add(text, shape == 0 ? "ADDARC " : shape == 1 ? "ADDEDGE EACH g" : "ADDEDGE ");
    if (shape != 1)
        add_list(text, dice, node_count);
    if (shape == 0 || shape == 2) {
        text_add(text, shape == 0 ? " TO " : " WITH ");
        add_list(text, dice, node_count);
    }
    text_printf(text, " %s", PICK(dice, starts));
    text_printf(text, " %s", PICK(dice, lengths));
    text_printf(text, " %s", PICK(dice, lengths));
    text_printf(text, " OCCURRENCES %u", between(dice, 0, 5));
    text_add(text, PICK(dice, clauses));
    text_add(text, between(dice, 0, 2) ? "" : " PROBABILITY 0.4");
    text_add(text, between(dice, 0, 4) ? "" : " ON FRI,SAT,MON");
    text_add(text, between(dice, 0, 4) ? "\n" : " EXCEPT 2025-03-29\n");
}

Text random_scenario(Dice *dice) {
    Text text = {0};
    unsigned node_count = between(dice, 2, between(dice, 0, 19) ? 7 : 50);
    text_add(&text, between(dice, 0, 9) ? "" : "TIMEZONE Europe/London\n");
    text_printf(&text, "SEED %u\nADDNODE 1..%u\n", between(dice, 0, 9), node_count);
    text_printf(&text, "GROUP g [1..%u] SPLIT 1..4 SHUFFLE\n", node_count);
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

static bool takes(Window window, Contact contact) {
    if (window.mode == WINDOW_INSIDE)
        return window.from <= contact.start && contact.end <= window.to;
    bool starts_inside = window.from <= contact.start && contact.start < window.to;
    return starts_inside || (window.mode == WINDOW_OVERLAP && window.from < window.to &&
                             contact.start < window.from && window.from < contact.end);
}

void narrow_to_window(Network *network, Contacts *expected, Window window) {
    size_t kept = 0;
    for (size_t i = 0; i < expected->count; i++)
        if (takes(window, expected->items[i]))
            expected->items[kept++] = expected->items[i];
    expected->count = kept;
    select_window(network, window);
}

void drop_node(Network *network, Contacts *expected, Node dropped) {
    size_t kept = 0;
    for (size_t i = 0; i < expected->count; i++) {
        Contact contact = expected->items[i];
        bool stays = contact.u != dropped && contact.v != dropped;
        contact.u -= contact.u > dropped;
        contact.v -= contact.v > dropped;
        if (stays)
            expected->items[kept++] = contact;
    }
    expected->count = kept;
    bool *keep = NEW_ARRAY(bool, network->node_count);
    REQUIRE(keep);
    for (Node node = 0; node < network->node_count; node++)
        keep[node] = node != dropped;
    REQUIRE(select_nodes(network, keep, NULL));
    free(keep);
}
