#include "network/contact_limit.h"

#include <inttypes.h>

static const Option rows[] = {
    {"max-contacts", "N", &count_type,
     .help = "allow up to N contacts (" AS_TEXT(DEFAULT_MAX_CONTACTS) ")",
     .initial = AS_TEXT(DEFAULT_MAX_CONTACTS)},
};
const OptionTable contact_limit_options = OPTION_TABLE(TOPIC_DIAGNOSTICS, uint64_t, rows);

static const Rule *largest_rule(const Network *network) {
    const Rule *largest = NULL;
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        if (!largest || rule_contact_bound(rule) > rule_contact_bound(largest))
            largest = rule;
    }
    return largest;
}

/* A random rule draws for each member at each occurrence, however few contacts come of it. */
static bool check_draws(const Network *network, uint64_t limit, Diagnostics *diagnostics) {
    enum { DRAWS_PER_CONTACT = 16 };
    uint64_t allowed = saturating_multiply(MAX(limit, DEFAULT_MAX_CONTACTS), DRAWS_PER_CONTACT);
    uint64_t draws = 0;
    for (size_t i = 0; i < network->rules.count; i++) {
        const Rule *rule = &network->rules.items[i];
        draws = saturating_add(draws, rule->kind->work(rule).draws);
        if (draws > allowed) {
            Diagnostic *diagnostic =
                report(diagnostics, CODE_TOO_MANY_CONTACTS, rule->origin,
                       "random rules need over %s here", counted(allowed, "draw").text);
            add_note(diagnostic, rule->pairs.unselected
                                     ? "to give the contacts of the full run, they also draw for "
                                       "the nodes between those selected"
                                     : "there is one for each member and occurrence");
            add_help(diagnostic, "use fewer occurrences or a window, or raise `--max-contacts`");
            return false;
        }
    }
    return true;
}

static bool check_pieces(const Network *network, uint64_t total, uint64_t limit,
                         Diagnostics *diagnostics) {
    Times span;
    if (!network->cuts.cancellations.count || !network_time_bounds(network, &span.start, &span.end))
        return true;
    if (network->is_windowed) {
        TimeFilter filter = filter_for_pieces(network->taken);
        span =
            (Times){MAX(span.start, filter.earliest_end - 1), MIN(span.end, filter.latest_start)};
    }
    double density = contact_density(network);
    for (size_t i = 0; i < network->cuts.cancellations.count; i++) {
        const Cancellation *cancellation = &network->cuts.cancellations.items[i];
        total = saturating_add(total, expect_pieces(network, cancellation, span, density));
        if (total > MAX(limit, DEFAULT_MAX_CONTACTS)) {
            add_help(report(diagnostics, CODE_TOO_MANY_CONTACTS, cancellation->origin,
                            "this cuts the contacts into about %s", counted(total, "piece").text),
                     "cancel fewer and longer spans, select a window, or raise `--max-contacts`");
            return false;
        }
    }
    return true;
}

bool check_contact_limit(const Network *network, uint64_t limit, Diagnostics *diagnostics) {
    uint64_t total = network_contact_bound(network);
    if (total <= limit)
        return check_draws(network, limit, diagnostics) &&
               check_pieces(network, total, limit, diagnostics);
    const Rule *rule = largest_rule(network);
    Diagnostic *diagnostic =
        report(diagnostics, CODE_TOO_MANY_CONTACTS, rule ? rule->origin : (Span){0},
               "this adds up to %s%s, and the limit is %s", total == UINT64_MAX ? "over " : "",
               counted(total, "contact").text, with_commas(limit).text);
    if (rule)
        add_note(diagnostic, "the largest rule is this one: %s, %s each%s",
                 counted(rule->pairs.pair_count, "pair").text,
                 counted(rule->schedule.count, "time").text,
                 !rule->kind->work(rule).draws ? "" : ", times its probability");
    if (limit == DEFAULT_MAX_CONTACTS)
        add_note(diagnostic, "REPLAY cannot count more than the limit");
    if (total <= INT64_MAX)
        add_help(diagnostic,
                 "select a window with `--from` and `--to`, or lift the limit with `--max-contacts "
                 "%" PRIu64 "`",
                 total);
    else
        add_help(diagnostic, "shorten the horizon, or let fewer nodes meet");
    return false;
}
