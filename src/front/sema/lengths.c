/* LASTING. */
#include "front/sema/checks.h"

bool resolve_length(Scope *scope, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_LASTING);
    Length *length = &scope->drawing.mixing.length;
    if (!clause)
        return true;
    if (meeting->duration == 0)
        return refuse_at(scope, CODE_INVALID_ARGUMENT, meeting->written->duration.span,
                         "this leaves no room for contacts of their own length",
                         "with LASTING, the duration is the time in which contacts may fall");
    if (!is_present(clause->call.span)) {
        length->seconds = clause->length.seconds;
        return length->seconds > 0 ||
               refuse_at(scope, CODE_INVALID_ARGUMENT, clause->length.span,
                         "a contact lasts at least a second", "write a length above 0");
    }
    return resolve_distribution(scope, meeting->statement, &clause->call, &length->distribution) &&
           (!length->distribution->has_words ||
            refuse_at(scope, CODE_INVALID_ARGUMENT, clause->call.span,
                      "some of these values are no lengths of time",
                      "write it as in `CHOICE(5m=3, 1h=1)`"));
}
