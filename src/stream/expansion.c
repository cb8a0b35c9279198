#include "stream/expansion.h"

#include "base/sort.h"

static Variant variant_of(const Rule *rule) {
    return (Variant){rule->duration, rule->direction, rule->layer};
}

static int compare_variants(const void *left, const void *right) {
    const Variant *a = left;
    const Variant *b = right;
    if (a->duration != b->duration)
        return COMPARE(a->duration, b->duration);
    if (a->direction != b->direction)
        return COMPARE(a->direction, b->direction);
    return COMPARE(a->layer, b->layer);
}

/* Numbering the variants lets a partner and its variant sort as one small integer. */
static void number_variants(Expansion *expansion) {
    const Rule *rules = expansion->network->rules.items;
    size_t rule_count = expansion->network->rules.count;
    Variant *variants = expansion->variants;
    for (size_t i = 0; i < rule_count; i++)
        variants[i] = variant_of(&rules[i]);
    qsort(variants, rule_count, sizeof *variants, compare_variants);
    size_t last = 0;
    for (size_t i = 1; i < rule_count; i++)
        if (compare_variants(&variants[last], &variants[i]) != 0)
            variants[++last] = variants[i];
    for (size_t i = 0; i < rule_count; i++) {
        Variant wanted = variant_of(&rules[i]);
        const Variant *found =
            bsearch(&wanted, variants, last + 1, sizeof *variants, compare_variants);
        expansion->variant_of_rule[i] = (uint32_t)(found - variants);
    }
    expansion->variant_bits = bit_length(last);
}

bool expansion_init(Expansion *expansion, const Network *network) {
    size_t rule_count = network->rules.count;
    *expansion = (Expansion){.network = network,
                             .upcoming = wheel_new(rule_count),
                             .occurrences = NEW_ARRAY(Occurrence, rule_count),
                             .variants = NEW_ARRAY(Variant, rule_count),
                             .variant_of_rule = NEW_ARRAY(uint32_t, rule_count)};
    if (!expansion->upcoming || !expansion->occurrences || !expansion->variants ||
        !expansion->variant_of_rule || !row_merge_init(&expansion->rows, network) ||
        !VEC_RESERVE(&expansion->batch, BATCH_SIZE) || !VEC_RESERVE(&expansion->keys, BATCH_SIZE))
        return false;
    number_variants(expansion);
    for (uint32_t i = 0; i < rule_count; i++) {
        expansion->occurrences[i] = network->rules.items[i].schedule.first;
        if (!is_scattered(&network->rules.items[i]))
            wheel_push(expansion->upcoming, i, (uint64_t)expansion->occurrences[i].start);
    }
    return true;
}

void expansion_free(Expansion *expansion) {
    free(expansion->upcoming);
    free(expansion->occurrences);
    row_merge_free(&expansion->rows);
    free(expansion->variants);
    free(expansion->variant_of_rule);
    drawn_free(&expansion->drawn);
    VEC_FREE(&expansion->keys);
    VEC_FREE(&expansion->scratch);
    VEC_FREE(&expansion->batch);
}

static bool begin_next_instant(Expansion *expansion) {
    Wheel *upcoming = expansion->upcoming;
    uint32_t rule = wheel_pop(upcoming);
    if (rule == NO_ITEM)
        return false;
    for (uint32_t next = 0; rule != NO_ITEM; rule = next) {
        next = upcoming->items[rule].next;
        row_merge_add(&expansion->rows, rule);
        Occurrence *occurrence = &expansion->occurrences[rule];
        if (schedule_advance(&expansion->network->rules.items[rule].schedule, occurrence))
            wheel_push(upcoming, rule, (uint64_t)occurrence->start);
    }
    return true;
}

static Contact contact_of(int64_t start, Node u, Node v, Variant variant) {
    return (Contact){start, start + variant.duration, 1, u, v, variant.layer, variant.direction};
}

static inline bool partners_now(Expansion *expansion, RuleRow found, Partners *partners) {
    const Network *network = expansion->network;
    bool ok = find_partners(network, &network->rules.items[found.rule], found.row,
                            (int64_t)expansion->upcoming->now, &expansion->drawn, partners);
    expansion->expanded += partners->count;
    return ok;
}

static bool emit_row(Expansion *expansion, RuleRow found) {
    Partners partners;
    if (!partners_now(expansion, found, &partners) ||
        !VEC_RESERVE(&expansion->batch, partners.count))
        return false;
    Variant variant = variant_of(&expansion->network->rules.items[found.rule]);
    int64_t start = (int64_t)expansion->upcoming->now;
    Node u = found.row->node;
    prefetch_partners(expansion->network, found.row);
    Contact *out = expansion->batch.items + expansion->batch.count;
    for (size_t i = 0; i < partners.count; i++)
        out[i] = contact_of(start, u, partners.items[i], variant);
    expansion->batch.count += partners.count;
    return true;
}

static bool collect_partners(Expansion *expansion, RuleRow found) {
    Partners partners;
    if (!partners_now(expansion, found, &partners) ||
        !VEC_RESERVE(&expansion->keys, partners.count))
        return false;
    uint64_t variant = expansion->variant_of_rule[found.rule];
    unsigned shift = expansion->variant_bits;
    uint64_t *out = expansion->keys.items + expansion->keys.count;
    for (size_t i = 0; i < partners.count; i++)
        out[i] = (uint64_t)partners.items[i] << shift | variant;
    expansion->keys.count += partners.count;
    return true;
}

static bool emit_merged_rows(Expansion *expansion, const RuleRow *found, size_t row_count) {
    Keys *keys = &expansion->keys;
    keys->count = 0;
    for (size_t i = 0; i < row_count; i++)
        if (!collect_partners(expansion, found[i]))
            return false;
    if (!sort_unique(keys, &expansion->scratch) || !VEC_RESERVE(&expansion->batch, keys->count))
        return false;
    unsigned shift = expansion->variant_bits;
    uint64_t mask = (UINT64_C(1) << shift) - 1;
    int64_t start = (int64_t)expansion->upcoming->now;
    Node u = found->row->node;
    Contact *out = expansion->batch.items + expansion->batch.count;
    for (size_t i = 0, count = keys->count; i < count; i++)
        out[i] = contact_of(start, u, (Node)(keys->items[i] >> shift),
                            expansion->variants[keys->items[i] & mask]);
    expansion->batch.count += keys->count;
    return true;
}

bool expansion_read(Expansion *expansion, Batch *batch) {
    expansion->batch.count = 0;
    while (expansion->batch.count < BATCH_SIZE) {
        if (expansion->rows.rule_count == 0 && is_cancelled(expansion->progress))
            return false;
        if (expansion->rows.rule_count == 0 && !begin_next_instant(expansion))
            break;
        size_t row_count = row_merge_next(&expansion->rows);
        const RuleRow *found = expansion->rows.found;
        if (!(row_count == 1 ? emit_row(expansion, *found)
                             : emit_merged_rows(expansion, found, row_count)))
            return false;
    }
    *batch = (Batch){expansion->batch.items, expansion->batch.count};
    return true;
}
