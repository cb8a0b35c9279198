/* ADDEDGE and ADDARC. */
#include "base/real.h"
#include "front/lint/lints.h"
#include "front/syntax/literals.h"

static bool resolve_probability(Compiler *compiler, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_PROBABILITY);
    double *probability = &meeting->probability;
    *probability = 1;
    if (!clause)
        return true;
    Slice word = fold_digits(text_of(compiler, clause->word), &compiler->text);
    if (parse_real(word, probability) && *probability >= 0 && *probability <= 1)
        return use_setting(compiler, &compiler->seed, meeting->statement->span);
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_INVALID_PROBABILITY, clause->word,
                                    "a probability lies between 0 and 1");
    if (*probability > 1 && *probability <= 100)
        add_help(diagnostic, "for %s%%, write %s", excerpt(word).text,
                 format_real(*probability / 100).text);
    else
        add_help(diagnostic, "write it as in 0.02");
    need(compiler, !compiler->text.failed);
    return false;
}

static bool resolve_layer(Compiler *compiler, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_LAYER);
    Slice name;
    if (!clause)
        return true;
    if (!read_text(compiler, clause->word, &name))
        return false;
    meeting->layer = names_add(&compiler->builder.network.layers, name);
    return need(compiler, meeting->layer != NO_NAME);
}

/* A line that is left out for the sake of another may have mistakes of its own. */
static void check_the_rest(Compiler *compiler, Meeting *meeting) {
    uint64_t left_out = compiler->scenario->dependent_lines;
    (void)(check_clauses(compiler, meeting->statement) &&
           resolve_days(compiler, meeting->statement, &(Calendar){0}) &&
           resolve_probability(compiler, meeting));
    compiler->scenario->dependent_lines = left_out;
}

bool compile_rule(Compiler *compiler, const Statement *statement) {
    Meeting meeting = {.statement = statement, .rule = &statement->rule};
    size_t rules_before = compiler->builder.network.rules.count;
    size_t contacts_before = compiler->builder.network.contacts.count;
    uint64_t left_out = compiler->scenario->dependent_lines;
    if (!(resolve_members(compiler, &meeting) && check_clauses(compiler, statement) &&
          resolve_schedule(compiler, &meeting) && resolve_probability(compiler, &meeting) &&
          resolve_layer(compiler, &meeting) && lower_meeting(compiler, &meeting))) {
        if (compiler->scenario->dependent_lines > left_out)
            check_the_rest(compiler, &meeting);
        return false;
    }
    compiler->scenario->rule_count++;
    lint_lists(compiler, statement);
    lint_rule(compiler, &meeting);
    if (compiler->scenario->outline)
        outline_rule(compiler, &meeting, rules_before, contacts_before);
    return true;
}
