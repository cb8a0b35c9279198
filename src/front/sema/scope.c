#include "front/sema/checks.h"
#include "front/syntax/errors.h"

static CommandCheck *const commands[STATEMENT_KIND_COUNT] = {
    [STATEMENT_NODE] = check_node,         [STATEMENT_EDGE] = check_rule,
    [STATEMENT_ARC] = check_rule,          [STATEMENT_GROUP] = check_group,
    [STATEMENT_TITLE] = check_title,       [STATEMENT_SEED] = check_seed,
    [STATEMENT_TIMEZONE] = check_timezone, [STATEMENT_INCLUDE] = check_include,
    [STATEMENT_LET] = check_let,           [STATEMENT_CALENDAR] = check_calendar,
    [STATEMENT_CANCEL] = check_cancel,     [STATEMENT_PRESENT] = check_present,
    [STATEMENT_IMPORT] = check_import,
};

static bool check_syntax(Scope *scope, const Statement *statement) {
    if (is_present(statement->fault.span))
        report_syntax_fault(scope->diagnostics, statement);
    return !is_present(statement->fault.span);
}

static bool is_beyond_classic(const Statement *statement) {
    const NodeStatement *node = &statement->node;
    if (statement->kind == STATEMENT_NODE)
        return node->ids.first.value != node->ids.last.value || is_present(node->label) ||
               statement->attribute_count || is_present(statement->path);
    return statement->kind != STATEMENT_NONE && statement->kind != STATEMENT_EDGE;
}

void check_statement(Scope *scope, const Statement *statement, Checked *checked) {
    checked->kind = CHECKED_NOTHING;
    checked->statement = statement;
    scope->has_repeated_members = false;
    scope->is_beyond_classic |= is_beyond_classic(statement);
    if (!skip_short_list(scope, statement) &&
        !(check_undamaged(scope, statement) && check_syntax(scope, statement) &&
          commands[statement->kind] &&
          (!statement->has_references || statement->kind == STATEMENT_LET ||
           expand_statement(scope, &checked->statement)) &&
          commands[statement->kind](scope, checked->statement, checked))) {
        checked->kind = CHECKED_NOTHING;
        contain_fault(scope, statement);
    }
    checked->has_repeated_members = scope->has_repeated_members;
    checked->file_base = scope->file_base;
}

void finish_checking(Scope *scope) {
    advise_on_missing(&scope->declarations);
    advise_on_unknown_groups(scope);
    check_cancelled_layers(scope);
    check_overrides_were_used(scope);
}

static void definitions_free(Definitions *definitions) {
    names_free(&definitions->names);
    VEC_FREE(&definitions->items);
}

static void expansion_free(Expansion *expansion) {
    VEC_FREE(&expansion->members);
    VEC_FREE(&expansion->clauses);
    VEC_FREE(&expansion->attributes);
    VEC_FREE(&expansion->days);
    VEC_FREE(&expansion->items);
}

void scope_free(Scope *scope) {
    definitions_free(&scope->parameters);
    definitions_free(&scope->calendars);
    expansion_free(&scope->expansion);
    label_index_free(&scope->labels);
    arena_free(&scope->arena);
    group_free(&scope->listed_parts);
    VEC_FREE(&scope->drawable);
    VEC_FREE(&scope->spells);
    VEC_FREE(&scope->recording);
    VEC_FREE(&scope->cancelled_layers);
    VEC_FREE(&scope->cancelled_layer_spans);
    VEC_FREE(&scope->drawing.everyone);
    VEC_FREE(&scope->drawing.weights);
    VEC_FREE(&scope->drawing.matrix);
    symbols_free(&scope->symbols);
    declarations_free(&scope->declarations);
    VEC_FREE(&scope->groups);
    VEC_FREE(&scope->included);
    VEC_FREE(&scope->attribute_lines);
    VEC_FREE(&scope->members);
    VEC_FREE(&scope->others);
    VEC_FREE(&scope->scratch);
    text_free(&scope->text);
}
