#include "front/syntax/keywords.h"

const char *const command_keywords[] = {
    [STATEMENT_NODE] = "ADDNODE",      [STATEMENT_EDGE] = "ADDEDGE",    [STATEMENT_ARC] = "ADDARC",
    [STATEMENT_GROUP] = "GROUP",       [STATEMENT_TITLE] = "TITLE",     [STATEMENT_SEED] = "SEED",
    [STATEMENT_TIMEZONE] = "TIMEZONE", [STATEMENT_INCLUDE] = "INCLUDE",
};

const char *const clause_keywords[] = {
    [CLAUSE_ON] = "ON",
    [CLAUSE_OCCURRENCES] = "OCCURRENCES",
    [CLAUSE_UNTIL] = "UNTIL",
    [CLAUSE_EXCEPT] = "EXCEPT",
    [CLAUSE_PROBABILITY] = "PROBABILITY",
    [CLAUSE_LAYER] = "LAYER",
    [CLAUSE_WITHOUT] = "WITHOUT",
    [CLAUSE_SPLIT] = "SPLIT",
    [CLAUSE_SHUFFLE] = "SHUFFLE",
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
