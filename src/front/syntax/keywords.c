#include "front/syntax/keywords.h"

const char *const command_keywords[] = {
    [STATEMENT_NODE] = "ADDNODE",      [STATEMENT_EDGE] = "ADDEDGE",    [STATEMENT_ARC] = "ADDARC",
    [STATEMENT_GROUP] = "GROUP",       [STATEMENT_TITLE] = "TITLE",     [STATEMENT_SEED] = "SEED",
    [STATEMENT_TIMEZONE] = "TIMEZONE", [STATEMENT_INCLUDE] = "INCLUDE",
};

const char *const weekday_keywords[] = {"MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN"};

int weekday_named(Slice word) {
    static const char *const in_full[] = {"Monday", "Tuesday",  "Wednesday", "Thursday",
                                          "Friday", "Saturday", "Sunday"};
    for (int day = 0; day < 7; day++)
        if (slice_is(word, weekday_keywords[day]) || slice_is(word, in_full[day]))
            return day;
    return -1;
}

enum {
    IN_RULES = 1 << STATEMENT_EDGE | 1 << STATEMENT_ARC,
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
