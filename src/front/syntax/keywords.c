#include "front/syntax/keywords.h"

#include "base/suggest.h"

const char *const command_keywords[] = {
    [STATEMENT_NODE] = "ADDNODE",      [STATEMENT_EDGE] = "ADDEDGE",
    [STATEMENT_ARC] = "ADDARC",        [STATEMENT_GROUP] = "GROUP",
    [STATEMENT_TITLE] = "TITLE",       [STATEMENT_SEED] = "SEED",
    [STATEMENT_TIMEZONE] = "TIMEZONE", [STATEMENT_INCLUDE] = "INCLUDE",
    [STATEMENT_LET] = "LET",           [STATEMENT_CALENDAR] = "CALENDAR",
    [STATEMENT_CANCEL] = "CANCEL",     [STATEMENT_PRESENT] = "PRESENT",
    [STATEMENT_IMPORT] = "IMPORT",
};

const char *const shape_keywords[] = {"", "EACH", "WITH", "TO", "ACROSS", "MIX"};

const char *const weekday_keywords[] = {"MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"};

static const char *const in_full[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                      "Friday", "Saturday", "Sunday"};

int weekday_named(Slice word) {
    for (int day = 0; day < 7; day++)
        if (slice_is(word, weekday_keywords[day]) || slice_is(word, in_full[day]))
            return day;
    return -1;
}

static const char *one_weekday_meant(Slice word) {
    const char *near = nearest_word(word, in_full, 7);
    for (int day = 0; day < 7; day++) {
        bool is_start =
            word.length >= 2 && slice_starts_with(slice_of(in_full[day]), excerpt(word).text);
        if (is_start || near == in_full[day] ||
            slice_is(word, phrase("%ss", weekday_keywords[day]).text))
            return weekday_keywords[day];
    }
    return word.length == 3 ? nearest_word(word, weekday_keywords, 7) : NULL;
}

Phrase weekdays_meant(Slice word) {
    if (slice_starts_with(word, "weekday") || slice_starts_with(word, "workday"))
        return phrase("MON..FRI");
    if (slice_starts_with(word, "weekend"))
        return phrase("SAT..SUN");
    Slice first;
    (void)split_off(&word, '-', &first);
    const char *from = one_weekday_meant(first);
    const char *to = word.bytes ? one_weekday_meant(word) : "";
    return from && to ? phrase("%s%s%s", from, *to ? ".." : "", to) : (Phrase){{0}};
}

enum {
    IN_RULES = 1 << STATEMENT_EDGE | 1 << STATEMENT_ARC,
    IN_CANCELS = 1 << STATEMENT_CANCEL,
    IN_TIMED = IN_RULES | IN_CANCELS | 1 << STATEMENT_IMPORT,
    IN_SCHEDULES = IN_TIMED | 1 << STATEMENT_CALENDAR,
    IN_GROUPS = 1 << STATEMENT_GROUP,
};

const ClauseInfo clause_table[] = {
#define CLAUSE(keyword, ...) {{#keyword, sizeof #keyword - 1}, __VA_ARGS__},
#include "front/syntax/clauses.def"
#undef CLAUSE
};

ClauseKind clause_named(Slice word) {
    ClauseKind kind = 0;
    while (kind < CLAUSE_KIND_COUNT && (word.length != clause_table[kind].keyword.length ||
                                        !slice_is(word, clause_table[kind].keyword.bytes)))
        kind++;
    return kind;
}
