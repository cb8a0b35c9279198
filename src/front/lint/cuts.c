/* CANCEL and PRESENT that miss every contact.
 *
 * The rows of each rule are searched for the members of the cancellations that are still in doubt.
 * That could take rules times members, so a search that grows long ends without a warning. */
#include "front/lint/lints.h"

enum { STEPS_PER_ITEM = 8, FREE_STEPS = 20000000 };

/* How near to a contact a cancellation has come. */
typedef enum { NO_CONTACT, OTHER_LAYER, OTHER_TIME, TOUCHES } Nearness;

typedef struct {
    const Network *network;
    Nearness *nearness; /* by cancellation, as is the next */
    size_t *last_rule;  /* that was looked at for it, from 1 */
    size_t in_doubt;
    int64_t steps_left;
} Search;

static bool times_meet(Search *search, const Cancellation *cancellation, const Schedule *schedule,
                       int64_t duration) {
    duration = MAX(duration, 1);
    for (int64_t start = schedule->first.start; start != NEVER && search->steps_left-- > 0;) {
        int64_t cancelled = next_cancelled(cancellation, start);
        if (cancelled == NEVER || cancelled < start + duration)
            return cancelled != NEVER;
        start = schedule_seek(schedule, cancelled - duration + 1);
    }
    return false;
}

static void come_near(Search *search, uint32_t index, uint32_t layer, const Schedule *schedule,
                      int64_t duration) {
    const Cancellation *cancellation = &search->network->cuts.cancellations.items[index];
    Nearness nearness = !cancels_layer(cancellation, layer)                    ? OTHER_LAYER
                        : times_meet(search, cancellation, schedule, duration) ? TOUCHES
                                                                               : OTHER_TIME;
    search->nearness[index] = MAX(search->nearness[index], nearness);
    search->in_doubt -= nearness == TOUCHES;
}

static bool joins_lists(Search *search, const Rule *rule, const Cancellation *cancellation) {
    const Network *network = search->network;
    const Row *rows = network->rows.items + rule->pairs.first;
    for (const Row *row = rows; row < rows + rule->pairs.count && search->steps_left-- > 0; row++) {
        bool is_member = has_id(cancellation->members, network->ids[row->node]);
        bool is_other = has_id(cancellation->others, network->ids[row->node]);
        for (uint32_t i = 0; (is_member || is_other) && i < row->count; i++, search->steps_left--) {
            uint64_t id = network->ids[network->partners.items[row->first + i]];
            if ((is_member && has_id(cancellation->others, id)) ||
                (is_other && has_id(cancellation->members, id)))
                return true;
        }
    }
    return false;
}

static void look_at_member(Search *search, size_t rule_index, Node node) {
    const Cuts *cuts = &search->network->cuts;
    const Rule *rule = &search->network->rules.items[rule_index];
    search->steps_left--;
    if (!is_affected(cuts, node))
        return;
    for (uint32_t i = cuts->first_entry[node]; i < cuts->first_entry[node + 1]; i++) {
        uint32_t index = cuts->entries[i].own;
        const Cancellation *cancellation = &cuts->cancellations.items[index];
        search->steps_left--;
        if (search->nearness[index] == TOUCHES || search->last_rule[index] == rule_index + 1)
            continue;
        search->last_rule[index] = rule_index + 1;
        if (!cancellation->others.count || joins_lists(search, rule, cancellation))
            come_near(search, index, rule->layer, &rule->schedule, rule->duration);
    }
}

static void look_at_rule(Search *search, size_t index) {
    const Network *network = search->network;
    Pairs pairs = network->rules.items[index].pairs;
    const Row *rows = network->rows.items + pairs.first;
    uint32_t first = UINT32_MAX;
    uint32_t end = 0;
    for (const Row *row = rows; row < rows + pairs.count; row++) {
        look_at_member(search, index, row->node);
        first = MIN(first, row->first);
        end = MAX(end, row->first + row->count);
    }
    for (uint32_t i = first; i < end; i++)
        look_at_member(search, index, network->partners.items[i]);
}

static void look_at_contact(Search *search, const Contact *contact, Node node, Node other) {
    const Cuts *cuts = &search->network->cuts;
    Schedule once = even_schedule(contact->start, 1, 1);
    for (uint32_t i = cuts->first_entry[node]; i < cuts->first_entry[node + 1]; i++) {
        uint32_t index = cuts->entries[i].own;
        IdList others = cuts->cancellations.items[index].others;
        search->steps_left--;
        if (search->nearness[index] != TOUCHES &&
            (!others.count || has_id(others, search->network->ids[other])))
            come_near(search, index, contact->layer, &once, contact->end - contact->start);
    }
}

static void warn_of_idle(Linter *linter, const Network *network, const Cancellation *cancellation,
                         Nearness nearness) {
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_IDLE_CANCEL, cancellation->origin, "this cancels nothing");
    Times span;
    add_note(diagnostic, "%s contact%s",
             cancellation->others.count ? "these two lists have no" : "these members have no",
             nearness == OTHER_TIME    ? " to cancel at these times"
             : nearness == OTHER_LAYER ? " in these layers"
                                       : "");
    if (nearness == OTHER_TIME && network_time_bounds(network, &span.start, &span.end))
        add_help(diagnostic, "check the start and the duration; the scenario runs from %s to %s",
                 iso_time(span.start).text, iso_time(span.end).text);
    else
        add_help(diagnostic, "check the %s, or remove the line",
                 nearness == OTHER_LAYER ? "layers" : "members");
}

void lint_idle_cancels(Linter *linter, const Network *network) {
    size_t count = network->cuts.cancellations.count;
    if (count == 0)
        return;
    Search search = {network, NEW_ARRAY(Nearness, count), NEW_ARRAY(size_t, count), count,
                     FREE_STEPS + STEPS_PER_ITEM * (int64_t)network->partners.count};
    if (!has_memory(linter->diagnostics, search.nearness && search.last_rule))
        search.steps_left = 0;
    for (size_t i = 0; search.in_doubt && search.steps_left > 0 && i < network->rules.count; i++)
        look_at_rule(&search, i);
    for (size_t i = 0; search.in_doubt && search.steps_left > 0 && i < network->contacts.count;
         i++) {
        const Contact *contact = &network->contacts.items[i];
        look_at_contact(&search, contact, contact->u, contact->v);
        look_at_contact(&search, contact, contact->v, contact->u);
    }
    for (size_t i = 0; search.steps_left > 0 && i < count; i++)
        if (search.nearness[i] != TOUCHES)
            warn_of_idle(linter, network, &network->cuts.cancellations.items[i],
                         search.nearness[i]);
    free(search.nearness);
    free(search.last_rule);
}

/* A sweep may well begin at a length or a probability of 0, so a parameter is left in peace. */
void lint_empty_cancel(Linter *linter, const Meeting *meeting) {
    if (cancels_nothing(meeting) && meeting->schedule.count && !meeting->statement->parameter_count)
        add_help(report(linter->diagnostics, CODE_IDLE_CANCEL, meeting->statement->span,
                        "this cancels nothing"),
                 !meeting->has_pairs  ? "add members to the list, or remove the line"
                 : !meeting->duration ? "write for how long, after the start and before the delta"
                                      : "write a probability above 0, or remove the line");
}

void note_stays(Linter *linter, const Checked *checked) {
    Stays stays = {checked->statement->span, {INT64_MAX, INT64_MIN}};
    for (size_t i = 0; i < checked->presence.ids->count; i++) {
        stays.extent.start = MIN(stays.extent.start, checked->presence.times[i].start);
        stays.extent.end = MAX(stays.extent.end, checked->presence.times[i].end);
    }
    if (checked->presence.ids->count)
        has_memory(linter->diagnostics, VEC_PUSH(&linter->stays, stays));
}

void lint_stays_outside(Linter *linter, const Network *network) {
    Times span;
    if (!linter->stays.count || !network_time_bounds(network, &span.start, &span.end))
        return;
    for (const Stays *stays = linter->stays.items;
         stays < linter->stays.items + linter->stays.count; stays++) {
        bool is_early = stays->extent.end <= span.start;
        if (is_early || stays->extent.start > span.end)
            add_help(report(linter->diagnostics, CODE_NEVER_PRESENT, stays->line,
                            is_early ? "these nodes are gone by %s" : "these nodes come only at %s",
                            iso_time(is_early ? stays->extent.end : stays->extent.start).text),
                     "check the times; the scenario runs from %s to %s", iso_time(span.start).text,
                     iso_time(span.end).text);
    }
}
