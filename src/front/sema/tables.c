/* ADDNODE FROM: a node for each row of a table. */
#include "front/sema/files.h"
#include "front/syntax/probe.h"

static void refuse_heading(Scope *scope, const Statement *statement, const Roster *roster) {
    Span span = place_of_option(scope, statement, "columns");
    Slice list = text_of(scope, span);
    Slice heading = roster->missing_heading;
    const char *found = NULL;
    for (size_t at = 1; at + heading.length <= list.length; at++)
        if (heading.length && memcmp(list.bytes + at, heading.bytes, heading.length) == 0 &&
            (!found || list.bytes[at - 1] == '='))
            found = list.bytes + at;
    if (found)
        span = (Span){span.begin + (uint32_t)(found - list.bytes),
                      span.begin + (uint32_t)((size_t)(found - list.bytes) + heading.length)};
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_COLUMN, span,
                                    "the table has no column `%s`", excerpt(heading).text);
    if (found && *roster->nearest_heading.text)
        add_suggestion(diagnostic, roster->nearest_heading.text);
    else
        add_help(diagnostic, "write each as name=Heading, with a heading from the table");
}

static int read_rows(InputFile *file, const char *path, Inflow *inflow, void *roster) {
    return read_roster_file(file, path, inflow, probe_scenario, roster);
}

bool check_table(Scope *scope, const Statement *statement, Checked *checked) {
    static const FileKind kind = {"a table", &roster_options, read_rows};
    InputFile file = {0};
    Roster roster = {.attributes = &scope->symbols.attributes};
    bool ok =
        check_alias(scope, statement) && read_named_file(scope, statement, &kind, &file, &roster);
    if (roster.missing_heading.bytes)
        refuse_heading(scope, statement, &roster);
    ok = ok && !roster.missing_heading.bytes &&
         declare_roster(scope, statement, &roster, &checked->table);
    roster_free(&roster);
    scope->lost_a_file |= file.skipped_rows > 0;
    checked->kind = CHECKED_TABLE;
    return ok;
}
