/* FIXED and LASTING that do not do what they seem to. */
#include "front/lint/lints.h"

void lint_idle_fixed(Linter *linter, const Meeting *meeting) {
    const Statement *statement = meeting->statement;
    const Clause *fixed = find_clause(statement, CLAUSE_FIXED);
    if (fixed && meeting->shape != SHAPE_MIX && !find_clause(statement, CLAUSE_CONTACTS) &&
        !find_clause(statement, CLAUSE_PROBABILITY) && !find_clause(statement, CLAUSE_WEIGHT))
        add_help(report(linter->diagnostics, CODE_IDLE_FIXED, fixed->span,
                        "no pairs are drawn here, so all of them meet"),
                 "say how many each member meets, as in `CONTACTS 10 FIXED`");
}

/* The same trials each time, so that the warning does not come and go with the seed. */
void lint_clipped_lengths(Linter *linter, const Meeting *meeting) {
    enum { TRIALS = 200 };
    const Clause *lasting =
        meeting->mixing ? find_clause(meeting->statement, CLAUSE_LASTING) : NULL;
    uint64_t state = 0;
    int too_long = 0;
    int too_short = 0;
    for (int i = 0; lasting && i < TRIALS; i++) {
        int64_t length = draw_length(meeting->mixing->length, 0, INT64_MAX, &state);
        too_long += length > meeting->duration;
        too_short += length == 0;
    }
    if (!lasting || 4 * MAX(too_long, too_short) <= TRIALS)
        return;
    int tenths = (10 * MAX(too_long, too_short) + TRIALS / 2) / TRIALS;
    Diagnostic *diagnostic = report(
        linter->diagnostics, CODE_CLIPPED_LENGTHS, lasting->span, "%s of these contacts are %s",
        tenths == 10 ? "all or nearly all" : phrase("about %d%%", 10 * tenths).text,
        too_long > too_short ? phrase("cut to %s", duration_text(meeting->duration).text).text
                             : "stretched to a second");
    add_help(diagnostic, too_long > too_short
                             ? "a contact lies inside its occurrence; lengthen the rule's duration"
                             : "plain numbers count seconds; give a unit, as in `5m`");
}

void lint_length_without_unit(Linter *linter, const Meeting *meeting) {
    const Clause *lasting =
        meeting->mixing ? find_clause(meeting->statement, CLAUSE_LASTING) : NULL;
    if (!lasting || !meeting->written->duration.has_unit)
        return;
    Length length = meeting->mixing->length;
    if (length.distribution ? !length.distribution->has_units
                            : !lasting->length.has_unit && length.seconds <= MINUTE)
        add_help(report(linter->diagnostics, CODE_MISSING_UNIT, lasting->span,
                        "without a unit, this counts seconds"),
                 "give the unit, as in `5m` or `20s`");
}
