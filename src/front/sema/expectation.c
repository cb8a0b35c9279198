/* How many pairs a rule draws on average, and how many it loses since no chance can exceed 1.
 *
 * With members in order of weight, one sweep finds the pairs that reach that cap. */
#include "base/sort.h"
#include "front/sema/checks.h"

typedef struct {
    double pairs, wanted, drawn;
} Tally;

typedef struct {
    size_t count;
    Keys weights; /* the bits of each, which sort as the numbers do; empty if all are 1 */
} Crowd;

typedef struct {
    const Meeting *meeting;
    Keys *scratch;
    Tally total;
    bool failed;
} Census;

static double weight_in(const Crowd *crowd, size_t index) {
    double weight = 0;
    memcpy(&weight, &crowd->weights.items[index], sizeof weight);
    return weight;
}

static Crowd crowd_of(Census *census, Part part) {
    const Mixing *mixing = census->meeting->mixing;
    Crowd crowd = {.count = part.count};
    for (size_t i = 0, at = 0; mixing->weights && i < part.count; i++) {
        uint64_t bits = 0;
        at = seek_key(mixing->everyone->items, mixing->everyone->count, at, part_member(part, i));
        memcpy(&bits, &mixing->weights[at], sizeof bits);
        census->failed |= !VEC_PUSH(&crowd.weights, bits << 1 >> 1);
    }
    /* The order of nearly equal weights makes no difference. */
    census->failed |= !sort_keys(&crowd.weights, 42, census->scratch);
    return crowd;
}

static Crowd crowd_of_list(Census *census, const Keys *ids) {
    return crowd_of(census, (Part){&(Group){.ids = *ids}, NULL, ids->count});
}

/* Each of `a` with each of `b`, counted so many `times`. */
static void count_products(Census *census, const Crowd *a, const Crowd *b, double chance,
                           double times) {
    double pairs = (double)a->count * (double)b->count;
    Tally own = {pairs, 0, 0};
    if (!census->meeting->mixing->weights)
        own = (Tally){pairs, pairs * chance, pairs * MIN(chance, 1)};
    double sum = 0;
    double light_sum = 0;
    for (size_t j = 0; j < b->weights.count; j++)
        sum += weight_in(b, j);
    for (size_t i = a->weights.count, light = 0; i-- > 0;) {
        double scale = chance * weight_in(a, i);
        for (; light < b->weights.count && scale * weight_in(b, light) <= 1; light++)
            light_sum += weight_in(b, light);
        own.wanted += scale * sum;
        own.drawn += scale * light_sum + (double)(b->weights.count - light);
    }
    Tally *total = &census->total;
    *total = (Tally){total->pairs + times * own.pairs, total->wanted + times * own.wanted,
                     total->drawn + times * own.drawn};
}

/* Takes off the products of each member with itself. */
static void discount_selves(Census *census, const Crowd *crowd, double chance, double times) {
    for (size_t i = 0; i < crowd->count; i++) {
        double weight = i < crowd->weights.count ? weight_in(crowd, i) : 1;
        census->total.pairs -= times;
        census->total.wanted -= times * chance * weight * weight;
        census->total.drawn -= times * MIN(chance * weight * weight, 1);
    }
}

/* Frees the crowd. */
static void count_within(Census *census, Crowd crowd, double chance, double times) {
    count_products(census, &crowd, &crowd, chance, times / 2);
    discount_selves(census, &crowd, chance, times / 2);
    VEC_FREE(&crowd.weights);
}

static void count_lists(Census *census) {
    const Meeting *meeting = census->meeting;
    Keys shared = {0};
    census->failed |= !filter_keys(meeting->members, meeting->others, true, &shared);
    Crowd a = crowd_of_list(census, meeting->members);
    Crowd b = crowd_of_list(census, meeting->others);
    Crowd both = crowd_of_list(census, &shared);
    count_products(census, &a, &b, meeting->probability, 1);
    discount_selves(census, &both, meeting->probability, 1);
    count_within(census, both, meeting->probability, meeting->shape == SHAPE_WITH ? -1 : 0);
    VEC_FREE(&a.weights);
    VEC_FREE(&b.weights);
    VEC_FREE(&shared);
}

static void count_matrix(Census *census) {
    const Group *group = census->meeting->group;
    size_t count = group->ends.count;
    Crowd *crowds = NEW_ARRAY(Crowd, count);
    census->failed |= !crowds;
    for (size_t i = 0; crowds && i < count; i++)
        crowds[i] = crowd_of(census, group_part(group, i + 1));
    for (size_t i = 0; crowds && i < count; i++) {
        const double *chances = census->meeting->mixing->matrix + i * count;
        for (size_t j = i + 1; j < count; j++)
            count_products(census, &crowds[i], &crowds[j], chances[j], 1);
        count_within(census, crowds[i], chances[i], 1);
    }
    free(crowds);
}

static void count_parts(Census *census, double times) {
    const Group *group = census->meeting->group;
    for (size_t number = 1; number <= group->ends.count; number++) {
        Part part = group_part(group, number);
        count_within(census, crowd_of(census, part), chance_in_part(census->meeting, part.count),
                     times);
    }
}

static void warn_of_cap(Scope *scope, const Statement *statement, Tally total) {
    const Clause *weight = find_clause(statement, CLAUSE_WEIGHT);
    double lost = total.wanted - total.drawn;
    if (lost <= 0.01 * total.wanted || total.pairs < 1)
        return;
    Diagnostic *diagnostic =
        report(scope->diagnostics, CODE_CAPPED_CHANCE, weight ? weight->span : statement->path,
               "%.0f%% of this rule's contacts are lost", 100 * lost / total.wanted);
    add_note(diagnostic, "some pairs would need a chance above 1");
    add_help(diagnostic, weight ? "use weights that differ less, or fewer contacts at each of more "
                                  "occurrences"
                                : "the parts are too small for this matrix; add members, or scale "
                                  "it down with PROBABILITY");
}

bool find_mean_chance(Scope *scope, Meeting *meeting) {
    Census census = {meeting, &scope->scratch, {0, 0, 0}, false};
    Shape shape = meeting->shape;
    if (shape == SHAPE_ALL_PAIRS || shape == SHAPE_ACROSS)
        count_within(&census, crowd_of_list(&census, meeting->mixing->everyone),
                     meeting->probability, 1);
    if (shape == SHAPE_EACH || shape == SHAPE_ACROSS)
        count_parts(&census, shape == SHAPE_EACH ? 1 : -1);
    else if (shape == SHAPE_MIX)
        count_matrix(&census);
    else if (shape != SHAPE_ALL_PAIRS)
        count_lists(&census);
    if (!need(scope, !census.failed))
        return false;
    scope->drawing.mixing.mean_chance = MAX(census.total.drawn, 0) / MAX(census.total.pairs, 1);
    warn_of_cap(scope, meeting->statement, census.total);
    return true;
}
