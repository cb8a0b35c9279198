/* Plain numbers, which count seconds whatever they look like. */
#include "front/lint/lints.h"

void lint_time_as_length(Linter *linter, const Meeting *meeting) {
    bool is_end = is_time_for_length(meeting->start, meeting->duration);
    const Duration *length = is_end ? &meeting->written->duration : &meeting->written->delta;
    if (!is_time_for_length(meeting->start, length->seconds) || length->has_unit)
        return;
    Diagnostic *diagnostic =
        report(linter->diagnostics, CODE_TIME_AS_LENGTH, length->span, "this %s is over %s",
               is_end ? "duration" : "delta",
               counted((uint64_t)(length->seconds / (1461 * DAY / 4)), "year").text);
    Phrase meant = duration_text(length->seconds - meeting->start);
    if (!is_end) {
        add_help(diagnostic,
                 "write the time from one start to the next here, and the end after UNTIL");
        return;
    }
    add_help(diagnostic, "if that is when it ends, write how long it lasts: `%s`", meant.text);
    add_edit(diagnostic, length->span, meant.text);
}

/* A trace may have any number, but then it has no units. */
void lint_date_as_number(Linter *linter, const Meeting *meeting) {
    const RuleStatement *rule = meeting->written;
    if (!rule->start.is_number || meeting->start < 19700101 || meeting->start > 21001231 ||
        !(rule->duration.has_unit || rule->delta.has_unit))
        return;
    int digits = (int)meeting->start;
    Phrase date = phrase("%d-%02d-%02d", digits / 10000, digits / 100 % 100, digits % 100);
    DateTime parsed;
    Phrase why;
    if (parse_date_time(slice_of(date.text), &parsed, &why))
        add_suggestion(report(linter->diagnostics, CODE_DATE_AS_NUMBER, rule->start.span,
                              "this counts seconds, so the rule starts at %s",
                              iso_time(meeting->start).text),
                       date.text);
}

/* One second is a usual way to write a mere moment. */
void lint_missing_unit(Linter *linter, const Meeting *meeting) {
    const RuleStatement *rule = meeting->written;
    if (meeting->delta < HOUR || meeting->duration < 2 || meeting->duration > MINUTE ||
        rule->start.is_number || rule->duration.has_unit || !rule->delta.has_unit)
        return;
    int seconds = (int)meeting->duration;
    add_help(report(linter->diagnostics, CODE_MISSING_UNIT, rule->duration.span,
                    "this meeting lasts %s", counted((uint64_t)seconds, "second").text),
             "give the unit, as in `%dh`, `%dm` or `%ds`", seconds, seconds, seconds);
}

enum { YEAR_1973 = 100000000, YEAR_1990 = 631152000 };

void note_undated_import(Linter *linter, const Checked *checked) {
    const CheckedImport *import = &checked->import;
    const Contacts *contacts = import->contacts;
    if (import->has_plain_times && !import->repeats && contacts->count &&
        contacts->items[contacts->count - 1].start < YEAR_1973)
        linter->undated_import = checked->statement->path;
}

void lint_undated_import(Linter *linter, const Network *network) {
    const Contacts *contacts = &network->contacts;
    bool has_recent = contacts->count && contacts->items[contacts->count - 1].start > YEAR_1990;
    for (size_t i = 0; is_present(linter->undated_import) && i < network->rules.count; i++)
        has_recent |= network->rules.items[i].schedule.first.start > YEAR_1990;
    if (is_present(linter->undated_import) && has_recent)
        add_help(report(linter->diagnostics, CODE_UNDATED_IMPORT, linter->undated_import,
                        "this recording lies in 1970, long before the other contacts"),
                 "say where its time 0 lies, as in `origin=2025-09-01`, or play it with REPEAT");
}
