/* CANCEL. It may stand anywhere, so its layers are looked for only at the end. */
#include "front/sema/checks.h"

static bool note_layer(Scope *scope, Span span) {
    Slice name;
    if (!read_text(scope, span, &name))
        return false;
    name.bytes = arena_string(&scope->symbols.calendars, name.bytes, name.length);
    return need(scope, name.bytes && VEC_PUSH(&scope->cancelled_layer_spans, span) &&
                           VEC_PUSH(&scope->cancelled_layers, name));
}

static bool resolve_layers(Scope *scope, const Statement *statement, CheckedCancel *cancel) {
    const Clause *clause = find_clause(statement, CLAUSE_LAYER);
    size_t first = scope->cancelled_layers.count;
    if (!clause)
        return true;
    bool ok = note_layer(scope, clause->word);
    for (size_t i = 0; ok && i < clause->items.count; i++)
        ok = note_layer(scope, statement->items[clause->items.first + i].first);
    cancel->layers = ok ? scope->cancelled_layers.items + first : NULL;
    cancel->layer_count = clause->items.count + 1;
    return ok;
}

bool check_cancel(Scope *scope, const Statement *statement, Checked *checked) {
    Meeting *meeting = &checked->cancel.meeting;
    checked->kind = CHECKED_CANCEL;
    checked->cancel = (CheckedCancel){0};
    begin_meeting(scope, statement, &checked->cancel.meeting);
    if (!resolve_members(scope, meeting) || !check_clauses(scope, statement) ||
        !resolve_schedule(scope, meeting) || !resolve_probability(scope, meeting))
        return false;
    meeting->has_pairs =
        meeting->members->count && (meeting->others->count || meeting->shape != SHAPE_WITH);
    scope->has_draws |= meeting->probability < 1;
    return resolve_layers(scope, statement, &checked->cancel);
}

static void refuse_layer(Scope *scope, Slice name, Span span) {
    const Names *layers = &scope->symbols.layers;
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_LAYER, span,
                                    "no rule has the layer `%s`", excerpt(name).text);
    if (!advise_on_name(diagnostic, layers, name, "layers"))
        add_help(diagnostic, "give the rules a LAYER, or remove this one to cancel in all");
}

/* A faulty line may be the one that has the layer. */
void check_cancelled_layers(Scope *scope) {
    if (scope->diagnostics->counts[SEVERITY_ERROR])
        return;
    for (size_t i = 0; i < scope->cancelled_layers.count; i++)
        if (names_find(&scope->symbols.layers, scope->cancelled_layers.items[i]) == NO_NAME)
            refuse_layer(scope, scope->cancelled_layers.items[i],
                         scope->cancelled_layer_spans.items[i]);
}
