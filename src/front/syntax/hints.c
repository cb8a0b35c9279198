#include "front/syntax/hints.h"

#include "base/suggest.h"
#include "front/syntax/keywords.h"
#include "front/syntax/literals.h"

char unit_meant(Slice word) {
    static const char *const units[] = {"seconds", "secs", "minutes", "mins", "hours",
                                        "hrs",     "days", "weeks",   "wks"};
    const char *meant = word.length > 1 ? nearest_word(word, units, COUNT_OF(units)) : NULL;
    bool is_another_unit =
        slice_is(word, "ms") || slice_starts_with(word, "mo") || slice_starts_with(word, "y");
    return (char)(meant && !is_another_unit ? meant[0] : 0);
}

static size_t list_clauses(StatementKind command, const char *keywords[CLAUSE_KIND_COUNT]) {
    size_t count = 0;
    for (ClauseKind kind = 0; kind < CLAUSE_KIND_COUNT; kind++)
        if (takes_clause(command, kind))
            keywords[count++] = clause_table[kind].keyword.bytes;
    return count;
}

static const char *keyword_meant(const Fault *fault) {
    static const char *const each = "EACH";
    static const char *const by_parts[] = {"EACH", "ACROSS", "MIX"};
    static const char *const from = "FROM";
    static const char *const with = "WITH";
    const Statement *statement = fault->statement;
    const char *clauses[CLAUSE_KIND_COUNT];
    if (fault->wanted == WANT_CLAUSE)
        return nearest_word(fault->word, clauses, list_clauses(statement->kind, clauses));
    if (fault->wanted == WANT_START && statement->rule.shape == SHAPE_ALL_PAIRS)
        return nearest_word(fault->word, &with, 1);
    if (fault->wanted == WANT_NODE)
        return nearest_word(fault->word, &from, 1);
    if (fault->wanted == WANT_WHO)
        return nearest_word(fault->word, by_parts, COUNT_OF(by_parts));
    return fault->wanted == WANT_LIST && statement->kind == STATEMENT_GROUP
               ? nearest_word(fault->word, &each, 1)
               : NULL;
}

static Slice text_before(const Fault *fault) {
    return span_text(fault->diagnostics->sources,
                     (Span){fault->statement->span.begin, fault->span.begin});
}

static Slice text_after(const Fault *fault) {
    return span_text(fault->diagnostics->sources,
                     (Span){fault->span.end, fault->statement->span.end});
}

static Slice last_word_before(const Fault *fault) {
    Slice rest = text_before(fault);
    Slice last = slice_of("");
    for (Slice word; take_blank_separated(&rest, &word);)
        last = word;
    return last;
}

static bool follows_a_date(const Fault *fault) {
    DateTime date;
    Phrase why;
    return parse_date_time(last_word_before(fault), &date, &why) && !date.has_time_of_day;
}

static const Clause *last_clause(const Statement *statement) {
    return statement->clause_count ? &statement->clauses[statement->clause_count - 1] : NULL;
}

static bool hint_at_range(const Fault *fault, Diagnostic *diagnostic) {
    for (const char *mark = ":-";
         *mark && fault->expected.value == A_NUMBER && fault->wanted != WANT_SEED; mark++) {
        Slice last = fault->word;
        Slice first;
        bool takes_one = fault->wanted == WANT_ARGUMENT &&
                         clause_table[fault->statement->fault.clause].argument != TAKES_RANGE;
        if (!takes_one && split_off(&last, *mark, &first) && last.bytes && is_all_digits(first) &&
            is_all_digits(last)) {
            add_suggestion(diagnostic,
                           phrase("%s..%s", excerpt(first).text, excerpt(last).text).text);
            return true;
        }
    }
    return false;
}

static bool hint_after_member(const Fault *fault, Diagnostic *diagnostic) {
    Slice after = text_after(fault);
    if (fault->wanted != WANT_MEMBER || !fault->statement->fault.separator_fits)
        return false;
    if (slice_is(fault->word, "="))
        add_help(diagnostic, "to select by attribute, define a group, as in `GROUP nurses [staff] "
                             "WHERE role=nurse`");
    else if (slice_is(fault->word, ".."))
        add_help(diagnostic,
                 "only IDs form ranges; list groups and parts one by one, as in `[g.1, g.2]`");
    else
        add_help(diagnostic, memchr(after.bytes, ']', after.length)
                                 ? "put a comma between two members"
                                 : "close the list with `]`");
    return true;
}

/* Slips in the words for populations. */
static bool hint_at_population(const Fault *fault, Diagnostic *diagnostic) {
    Slice word = fault->word;
    Slice group;
    Slice part = word;
    bool in_where =
        fault->wanted == WANT_ARGUMENT && fault->statement->fault.clause == CLAUSE_WHERE;
    const Clause *last = last_clause(fault->statement);
    if (fault->wanted == WANT_MEMBER && split_off(&part, '.', &group) && part.bytes &&
        is_name(group))
        add_suggestion(diagnostic,
                       phrase("%s.\"%s\"", excerpt(group).text, excerpt(part).text).text);
    else if (in_where && word.length && is_one_of(word.bytes[0], "<>"))
        add_help(diagnostic, "write a range with both its ends, as in `WHERE age=65..120`");
    else if (in_where && slice_is(word, "!"))
        add_help(diagnostic,
                 "define a group of those who have the value, and leave it out with WITHOUT");
    else if (last && last->kind == CLAUSE_WHERE && is_among(word, "AND OR"))
        add_help(diagnostic,
                 "write WHERE again for a further condition, and a comma between values");
    else if (last && last->kind == CLAUSE_BY && slice_is(word, ","))
        add_help(diagnostic,
                 "BY takes one attribute; for a second, write `GROUP name EACH this BY other`");
    else if (fault->wanted == WANT_NAME && is_parameter(word) && is_name(slice_from(word, 1)))
        add_suggestion(diagnostic, excerpt(slice_from(word, 1)).text);
    else
        return false;
    return true;
}

/* Slips in the options of a file. */
static bool hint_at_option(const Fault *fault, Diagnostic *diagnostic) {
    static const char *const keywords[] = {"REPEAT", "LAYER", "AS"};
    const Statement *statement = fault->statement;
    Slice before = last_word_before(fault);
    if (!is_present(statement->path) || statement->clause_count ||
        is_present(statement->kind == STATEMENT_NODE ? (Span){0} : statement->rule.start.span))
        return false;
    const char *keyword = nearest_word(before, keywords, COUNT_OF(keywords));
    if (fault->wanted == WANT_EQUALS && keyword)
        add_help(diagnostic, "did you mean `%s` for `%s`?", keyword, excerpt(before).text);
    else if (fault->wanted == WANT_EQUALS || slice_starts_with(fault->word, "--"))
        add_help(diagnostic, "write an option as in `sheet=\"Staff\"` or `directed=yes`");
    else if (statement->attribute_count && is_among(fault->word, ", ="))
        add_help(diagnostic, "put the option's value in double quotes");
    else
        return false;
    return true;
}

/* Things that the language has, but not here. */
static bool hint_at_misplaced(const Fault *fault, Diagnostic *diagnostic) {
    const Statement *statement = fault->statement;
    const Clause *last = last_clause(statement);
    ClauseKind clause = clause_named(fault->word);
    bool is_rule = statement->kind == STATEMENT_EDGE || statement->kind == STATEMENT_ARC;
    bool after_length =
        fault->wanted == WANT_DELTA || (fault->wanted == WANT_CLAUSE && is_rule && !last);
    Slice after = text_after(fault);
    if ((is_rule || statement->kind == STATEMENT_GROUP) && clause < CLAUSE_KIND_COUNT &&
        !takes_clause(statement->kind, clause))
        add_help(diagnostic,
                 is_rule ? "%s belongs on a GROUP line; define a group with it, and use that here"
                         : "%s belongs on a rule, and not on a group",
                 clause_table[clause].keyword.bytes);
    else if (statement->kind == STATEMENT_PRESENT && fault->wanted == WANT_END)
        add_help(diagnostic,
                 "write just two times or attributes, as in `PRESENT [patients] admitted "
                 "discharged`");
    else if (statement->kind == STATEMENT_CANCEL && fault->wanted == WANT_LIST)
        add_help(diagnostic,
                 "write `CANCEL [a]` for the contacts that touch a, or `CANCEL [a] WITH "
                 "[b]` for those between them");
    else if (statement->kind == STATEMENT_CALENDAR && clause < CLAUSE_KIND_COUNT &&
             fault->wanted == WANT_CLAUSE)
        add_help(diagnostic, "a calendar holds only ON, OCCURRENCES, UNTIL and EXCEPT");
    else if (fault->wanted == WANT_START && is_present(statement->name) &&
             slice_is(fault->word, "WITH"))
        add_help(diagnostic, "%s cannot go with WITH; write `[%s] WITH` for all its members",
                 shape_keywords[statement->rule.shape],
                 excerpt(span_text(fault->diagnostics->sources, statement->name)).text);
    else if (after_length && slice_is(fault->word, ".."))
        add_help(diagnostic, "write one length of time, and not a range");
    else if (last && last->kind == CLAUSE_LASTING && slice_is(fault->word, ".."))
        add_help(diagnostic, "write a range of lengths as in `LASTING UNIFORM(5m, 10m)`");
    else if (fault->wanted == WANT_ARGUMENT && statement->fault.clause == CLAUSE_CONTACTS &&
             slice_ends_with(fault->word, "("))
        add_help(diagnostic, "write the mean here; for members who differ, add WEIGHT");
    else if (last && clause_table[last->kind].argument == TAKES_REAL &&
             slice_is(fault->word, ",") && after.length && is_digit(after.bytes[0]))
        add_help(diagnostic, "write a fraction with a point, as in 0.5");
    else if (memchr(fault->word.bytes, ':', MIN(fault->word.length, 3)) && follows_a_date(fault))
        add_help(diagnostic, "join a date and its time with `T`, as in 2025-09-01T09:00");
    else
        return false;
    return true;
}

static bool hint_at_spelling(const Fault *fault, Diagnostic *diagnostic) {
    Slice word = fault->word;
    bool after_timing =
        fault->wanted == WANT_CLAUSE && takes_clause(fault->statement->kind, CLAUSE_ON);
    bool after_number = fault->wanted == WANT_DELTA || after_timing;
    if (keyword_meant(fault))
        add_suggestion(diagnostic, keyword_meant(fault));
    else if (fault->wanted == WANT_END && fault->statement->kind == STATEMENT_TIMEZONE)
        add_help(diagnostic, "a zone has `_` for a space, as in America/New_York");
    else if (fault->wanted == WANT_START && slice_is(word, "TO"))
        add_help(diagnostic,
                 "write `ADDARC [a] TO [b]` for a direction, or `ADDEDGE [a] WITH [b]`");
    else if (fault->wanted == WANT_WHO && is_name(word))
        add_help(diagnostic,
                 "write `[%s]` for all its pairs, or `EACH %s` for those within each part",
                 excerpt(word).text, excerpt(word).text);
    else if (after_timing && weekday_named(word) >= 0)
        add_help(diagnostic, "weekdays follow ON, with commas between them");
    else if (after_number && unit_meant(word))
        add_help(diagnostic, "write a unit as one letter, right after its number, as in 2%c",
                 unit_meant(word));
    else if (slice_starts_with(word, "\xE2\x80\x9C") || slice_starts_with(word, "'"))
        add_help(diagnostic, "write text between straight double quotes");
    else if (fault->wanted == WANT_MEMBER && (slice_is(word, ",") || slice_is(word, "]")))
        add_help(diagnostic, "remove the extra comma, or write the missing ID");
    else if (fault->wanted == WANT_ATTRIBUTE && (is_all_digits(word) || slice_is(word, ",")))
        add_help(diagnostic, "ADDNODE takes one ID, or one range as in 1..30");
    else if (slice_is(word, ","))
        add_help(diagnostic,
                 "outside a list, write numbers without commas and a space between them");
    else
        return false;
    return true;
}

void add_hint(const Fault *fault, Diagnostic *diagnostic) {
    const char *clauses[CLAUSE_KIND_COUNT];
    if (hint_after_member(fault, diagnostic) || hint_at_population(fault, diagnostic) ||
        hint_at_range(fault, diagnostic) || hint_at_option(fault, diagnostic) ||
        hint_at_misplaced(fault, diagnostic) || hint_at_spelling(fault, diagnostic))
        return;
    if (fault->expected.help)
        add_help(diagnostic, "%s", fault->expected.help);
    else
        add_help(diagnostic, "the clauses are %s",
                 listed(clauses, list_clauses(fault->statement->kind, clauses), "and").text);
}
