/* ADDEDGE and ADDARC. */
#include "base/real.h"
#include "front/sema/checks.h"
#include "front/syntax/literals.h"

bool resolve_probability(Scope *scope, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_PROBABILITY);
    double *probability = &meeting->probability;
    if (!clause)
        return true;
    Slice word = fold_digits(text_of(scope, clause->word), &scope->text);
    if (parse_real(word, probability) && *probability >= 0 && *probability <= 1)
        return use_setting(scope, &scope->seed, meeting->statement->span);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_INVALID_PROBABILITY, clause->word,
                                    "a probability lies between 0 and 1");
    if (*probability > 1 && *probability <= 100)
        add_help(diagnostic, "for %s%%, write %s", excerpt(word).text,
                 format_real(*probability / 100).text);
    else
        add_help(diagnostic, "write it as in 0.02");
    need(scope, !scope->text.failed);
    return false;
}

bool resolve_layer(Scope *scope, Meeting *meeting) {
    const Clause *clause = find_clause(meeting->statement, CLAUSE_LAYER);
    Slice name;
    if (!clause)
        return true;
    if (clause->items.count) {
        add_help(
            report(scope->diagnostics, CODE_SYNTAX, clause->span, "a contact lies in one layer"),
            "write a line for each layer, or put a name with a comma in double quotes");
        return false;
    }
    if (!read_text(scope, clause->word, &name))
        return false;
    meeting->layer = names_add(&scope->symbols.layers, name);
    if (!need(scope, meeting->layer != NO_NAME))
        return false;
    meeting->layer_name = names_at(&scope->symbols.layers, meeting->layer);
    return true;
}

/* A line that is left out for the sake of another may have mistakes of its own. */
static void check_the_rest(Scope *scope, Meeting *meeting) {
    uint64_t left_out = scope->dependent_lines;
    (void)(check_clauses(scope, meeting->statement) &&
           resolve_days(scope, meeting->statement, &(Calendar){0}) &&
           resolve_probability(scope, meeting));
    scope->dependent_lines = left_out;
}

static bool has_pairs(const Meeting *meeting) {
    const Keys *members = meeting->members;
    const Keys *others = meeting->others;
    if (meeting->shape == SHAPE_ALL_PAIRS)
        return members->count > 1;
    if (meeting->shape == SHAPE_EACH)
        return meeting->group_has_pairs;
    if (meeting->shape == SHAPE_ACROSS)
        return largest_part(meeting->group) < meeting->group->ids.count;
    if (meeting->shape == SHAPE_MIX)
        return meeting->group->ids.count > 1;
    return members->count && others->count &&
           (members->count + others->count > 2 || members->items[0] != others->items[0]);
}

static void warn_of_no_pairs(Scope *scope, const Statement *statement) {
    Span last =
        is_present(statement->others.span) ? statement->others.span : statement->members.span;
    add_help(report(scope->diagnostics, CODE_TOO_FEW_MEMBERS,
                    is_present(last) ? span_join(statement->members.span, last) : statement->name,
                    "no two different nodes meet here"),
             statement->rule.shape == SHAPE_ACROSS
                 ? "ACROSS needs members in two parts or more; make them with BY or SPLIT"
                 : "add members, or remove the line");
}

static bool is_plain(const Statement *statement) {
    return statement->clause_count == 0 && statement->rule.shape < SHAPE_ACROSS;
}

/* Field by field, since a copy of the whole would cost a trace a twentieth of its time. */
void begin_meeting(const Scope *scope, const Statement *statement, Meeting *meeting) {
    const RuleStatement *rule = &statement->rule;
    clear_memory(meeting, sizeof *meeting);
    meeting->statement = statement;
    meeting->written = rule;
    meeting->probability = 1;
    meeting->shape = rule->shape;
    meeting->duration = rule->duration.seconds;
    meeting->delta = rule->delta.seconds;
    meeting->seed = seed_of(scope);
    meeting->layer_name = slice_of("");
}

bool check_rule(Scope *scope, const Statement *statement, Checked *checked) {
    Meeting *meeting = &checked->meeting;
    begin_meeting(scope, statement, meeting);
    uint64_t left_out = scope->dependent_lines;
    if (!(resolve_members(scope, meeting) && check_clauses(scope, statement) &&
          resolve_schedule(scope, meeting) && resolve_probability(scope, meeting) &&
          (is_plain(statement) || resolve_mixing(scope, meeting)) &&
          resolve_layer(scope, meeting))) {
        if (scope->dependent_lines > left_out)
            check_the_rest(scope, meeting);
        return false;
    }
    meeting->has_pairs = has_pairs(meeting);
    if (!meeting->has_pairs)
        warn_of_no_pairs(scope, statement);
    scope->rule_count++;
    checked->kind = CHECKED_MEETING;
    return true;
}
