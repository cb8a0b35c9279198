#include "stream/strands.h"

#include "base/sort.h"

/* How many draws of one node are held at once, at 16 to 200 bytes each. Drawing again costs more
 * the more partners there are, so the allowance grows with their square. */
enum { FEWEST_HELD = 1 << 15, HELD_PER_SQUARE = 64, MOST_HELD = 1 << 23 };

static bool passes(const LinkOptions *options, Direction direction) {
    return !(direction == UNDIRECTED ? options->skip_edges : options->skip_arcs);
}

static bool is_own(const LinkOptions *options, Node node) {
    enum { NODES_TOGETHER = 64 };
    return options->share_count < 2 ||
           node / NODES_TOGETHER % options->share_count == options->share;
}

bool gathering_init(Gathering *gathering, const Network *network, LinkOptions options) {
    *gathering =
        (Gathering){.network = network, .options = options, .node = NO_NODE, .high = NO_NODE};
    if (network->contacts.count > UINT32_MAX || !row_merge_init(&gathering->rows, network))
        return false;
    for (uint32_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        if (passes(&gathering->options, rule->direction)) {
            row_merge_add(&gathering->rows, i);
            gathering->leaves_windows |=
                network->is_windowed && rule->is_steady && is_scattered(rule);
            gathering->bound = saturating_add(gathering->bound, rule_contact_bound(rule));
        }
    }
    for (size_t i = 0; i < network->contacts.count; i++) {
        const Contact *contact = &network->contacts.items[i];
        if (passes(&gathering->options, contact->direction) && is_own(&options, contact->u) &&
            !VEC_PUSH(&gathering->one_offs, (uint64_t)contact->u << 32 | i))
            return false;
    }
    gathering->bound =
        saturating_add(gathering->bound / MAX(options.share_count, 1), gathering->one_offs.count);
    return sort_keys(&gathering->one_offs, 32, &gathering->scratch);
}

void gathering_free(Gathering *gathering) {
    row_merge_free(&gathering->rows);
    VEC_FREE(&gathering->one_offs);
    drawn_free(&gathering->drawn);
    VEC_FREE(&gathering->scratch);
    VEC_FREE(&gathering->sources);
    VEC_FREE(&gathering->partners);
}

static bool add_source(Gathering *gathering, Strand strand, Direction direction, uint32_t layer,
                       const Node *partners, size_t count) {
    size_t source = gathering->sources.count;
    if (source > UINT32_MAX || !VEC_RESERVE(&gathering->partners, count))
        return false;
    uint64_t *keys = gathering->partners.items + gathering->partners.count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        keys[kept] = (uint64_t)partners[i] << 32 | source;
        kept += gathering->low <= partners[i] && partners[i] < gathering->high;
    }
    gathering->partners.count += kept;
    strand.kind = contact_kind(direction, layer);
    strand.group = contact_kind(gathering->options.by_direction ? direction : UNDIRECTED,
                                gathering->options.by_layer ? layer : 0);
    return kept == 0 || VEC_PUSH(&gathering->sources, strand);
}

/* Partners with the same times share a strand. With a schedule, they recur. */
static bool add_drawn(Gathering *gathering, const Rule *rule, Occurrence occurrence,
                      const Schedule *schedule, Partners drawn) {
    size_t together = drawn.times ? 1 : drawn.count;
    int64_t start = occurrence.start;
    for (size_t i = 0; i < drawn.count; i += together) {
        Interval own = drawn.times ? drawn.times[i] : (Interval){start, start + rule->duration, 1};
        Strand strand = {.next = {own.start, occurrence.even_until},
                         .offset = own.start - start,
                         .duration = own.end - own.start,
                         .schedule = schedule,
                         .value = own.value};
        if (!add_source(gathering, strand, rule->direction, rule->layer, drawn.items + i, together))
            return false;
    }
    return true;
}

/* Windows are left to the reader, since they may take a contact at one occurrence only. */
static bool add_steady(Gathering *gathering, const Rule *rule, const Row *row) {
    const Network *network = gathering->network;
    Occurrence first = rule->schedule.first;
    Partners drawn = {network->partners.items + row->first, NULL, row->count};
    return (is_regular(rule) || rule->kind->emit(rule, row, network->ids[row->node], first.start,
                                                 &gathering->drawn, &drawn)) &&
           add_drawn(gathering, rule, first, &rule->schedule, drawn);
}

static bool add_draws(Gathering *gathering, const Rule *rule, const Row *row) {
    Occurrence next = rule->schedule.first;
    do {
        Partners drawn;
        if (!find_partners(gathering->network, rule, row, next.start, &gathering->drawn, &drawn) ||
            !add_drawn(gathering, rule, next, NULL, drawn))
            return false;
    } while (schedule_advance(&rule->schedule, &next));
    return true;
}

static bool add_one_off(Gathering *gathering, const Contact *contact) {
    Strand strand = {.next = {.start = contact->start},
                     .duration = contact->end - contact->start,
                     .value = contact->value};
    return add_source(gathering, strand, contact->direction, contact->layer, &contact->v, 1);
}

static const Rule *rule_of(const Gathering *gathering, const RuleRow *found) {
    return &gathering->network->rules.items[found->rule];
}

static bool changes(const Rule *rule) {
    return !is_regular(rule) && !rule->is_steady;
}

/* How many draws each changing row of the node may hold. */
static uint64_t share_of_draws(const Gathering *gathering, size_t row_count) {
    uint64_t rows = 0;
    uint64_t partners = 0;
    for (const RuleRow *found = gathering->rows.found; found < gathering->rows.found + row_count;
         found++) {
        if (changes(rule_of(gathering, found))) {
            rows++;
            partners += found->row->count;
        }
    }
    uint64_t allowed = saturating_multiply(partners, partners * HELD_PER_SQUARE);
    return rows ? MIN(MAX(allowed, FEWEST_HELD), MOST_HELD) / rows : 0;
}

/* For how many partners the rule's draws can be held; 0 if it stays one strand. */
static uint64_t partners_held(const Rule *rule, uint64_t share) {
    return changes(rule) ? share / (rule_contact_bound(rule) / rule->pairs.pair_count + 1) : 0;
}

static void narrow_range(Gathering *gathering, const Row *row, uint64_t most) {
    const Node *partners = gathering->network->partners.items + row->first;
    for (size_t i = 0, taken = 0; most && most < row->count && i < row->count; i++)
        if (gathering->low <= partners[i] && partners[i] < gathering->high && taken++ == most)
            gathering->high = partners[i];
}

static bool add_row(Gathering *gathering, const RuleRow *found, uint64_t share) {
    const Rule *rule = rule_of(gathering, found);
    prefetch_partners(gathering->network, found->row);
    if (!changes(rule))
        return add_steady(gathering, rule, found->row);
    if (partners_held(rule, share))
        return add_draws(gathering, rule, found->row);
    Strand strand = {.next = rule->schedule.first,
                     .duration = is_scattered(rule) ? TIMES_TO_DRAW : rule->duration,
                     .schedule = &rule->schedule,
                     .redrawn = found,
                     .value = 1};
    return add_source(gathering, strand, rule->direction, rule->layer,
                      gathering->network->partners.items + found->row->first, found->row->count);
}

static Node node_of_rows(const Gathering *gathering) {
    return gathering->rows_found ? gathering->rows.found->row->node : NO_NODE;
}

static Node node_of_one_off(const Gathering *gathering, size_t index) {
    return index < gathering->one_offs.count ? (Node)(gathering->one_offs.items[index] >> 32)
                                             : NO_NODE;
}

static void move_to_next_node(Gathering *gathering) {
    for (bool is_spent = node_of_rows(gathering) == gathering->node; is_spent;
         is_spent = gathering->rows_found && !is_own(&gathering->options, node_of_rows(gathering)))
        gathering->rows_found = row_merge_next(&gathering->rows);
    gathering->node =
        MIN(node_of_rows(gathering), node_of_one_off(gathering, gathering->one_offs_used));
    gathering->high = 0;
}

bool gather_next(Gathering *gathering) {
    if (gathering->high == NO_NODE)
        move_to_next_node(gathering);
    gathering->low = gathering->high;
    gathering->high = NO_NODE;
    gathering->sources.count = gathering->partners.count = 0;
    if (gathering->node == NO_NODE)
        return true;
    const RuleRow *found = gathering->rows.found;
    size_t row_count = node_of_rows(gathering) == gathering->node ? gathering->rows_found : 0;
    uint64_t share = share_of_draws(gathering, row_count);
    for (size_t i = 0; i < row_count; i++)
        narrow_range(gathering, found[i].row, partners_held(rule_of(gathering, &found[i]), share));
    bool ok = true;
    for (size_t i = row_count; ok && i-- > 0;)
        ok = add_row(gathering, &found[i], share);
    size_t next = gathering->one_offs_used;
    for (; ok && node_of_one_off(gathering, next) == gathering->node; next++)
        ok = add_one_off(
            gathering,
            &gathering->network->contacts.items[(uint32_t)gathering->one_offs.items[next]]);
    if (gathering->high == NO_NODE)
        gathering->one_offs_used = next;
    return ok && sort_keys(&gathering->partners, 32, &gathering->scratch);
}

bool redraw(Gathering *gathering, Strand *strand, Node partner, bool *out_of_memory) {
    do {
        Partners drawn;
        if (!find_partners(gathering->network, rule_of(gathering, strand->redrawn),
                           strand->redrawn->row, strand->next.start, &gathering->drawn, &drawn)) {
            *out_of_memory = true;
            return false;
        }
        for (size_t i = 0; i < drawn.count && drawn.items[i] <= partner; i++) {
            if (drawn.times)
                gathering->times_redrawn = drawn.times[i];
            if (drawn.items[i] == partner)
                return true;
        }
    } while (schedule_advance(strand->schedule, &strand->next));
    return false;
}
