#include "front/scenario.h"

#include "front/lint/allow.h"
#include "front/lint/linter.h"
#include "front/lower/lower.h"
#include "front/syntax/parse.h"

/* Each stage has a state of its own, and only this file holds them together. */
typedef struct {
    const Scenario *scenario;
    Scope scope;
    Linter linter;
    Lowering lowering;
} Stages;

typedef struct {
    Stages *stages;
    Allowances allowances;
} File;

static bool compile_file(Stages *stages, Source *source);

/* A message about a table, a parameter or a calendar also shows the line that led to it. */
static void show_cause(Diagnostics *diagnostics, size_t first, const Statement *statement) {
    const char *what =
        statement->kind == STATEMENT_LET ? "that goes into the parameter"
        : is_present(statement->path)
            ? statement->kind == STATEMENT_IMPORT ? "the recording is read" : "the table is read"
            : "that is used";
    for (size_t i = first; i < diagnostics->kept.count; i++) {
        Diagnostic *diagnostic = diagnostics->kept.items[i];
        if (diagnostic->span.begin < statement->line.begin ||
            diagnostic->span.begin > statement->line.end)
            add_related(diagnostic, statement->span, what);
    }
}

static bool compile_statement(Stages *stages, const Statement *statement) {
    Outline *outline = stages->scenario->outline;
    Diagnostics *diagnostics = stages->scenario->diagnostics;
    size_t reported = diagnostics->kept.count;
    Checked checked;
    check_statement(&stages->scope, statement, &checked);
    lint_statement(&stages->linter, &checked);
    if (diagnostics->kept.count > reported)
        show_cause(diagnostics, reported, statement);
    if (!lower_statement(&stages->lowering, &checked))
        return false;
    if (outline && !(outline_statement(outline, stages->scenario->sources, statement,
                                       stages->scope.symbols.zone) &&
                     outline_checked(outline, &checked, contacts_lowered(&stages->lowering))))
        return false;
    return checked.kind != CHECKED_INCLUDE || !checked.include.source ||
           compile_file(stages, checked.include.source);
}

static bool compile_line(void *context, const Statement *statement) {
    File *file = context;
    const Scenario *scenario = file->stages->scenario;
    const Source *source = file->allowances.source;
    note_allowances(&file->allowances, statement);
    if (is_present(statement->span)) {
        has_memory(scenario->diagnostics, compile_statement(file->stages, statement));
        has_memory(scenario->diagnostics,
                   tell_progress(scenario->progress, "reading", statement->span.end - source->base,
                                 source->text.bytes.count));
    }
    return !scenario->diagnostics->out_of_memory;
}

static bool compile_file(Stages *stages, Source *source) {
    File file = {stages, {.diagnostics = stages->scenario->diagnostics, .source = source}};
    Inclusion inclusion;
    enter_file(&stages->scope, &inclusion, source);
    bool finished = parse_source(source, compile_line, &file);
    leave_file(&stages->scope);
    VEC_FREE(&file.allowances.waiting);
    return finished;
}

bool compile_scenario(Scenario *scenario, Source *source, Network *network) {
    Diagnostics *diagnostics = scenario->diagnostics;
    Stages stages = {.scenario = scenario,
                     .scope = {.sources = scenario->sources,
                               .diagnostics = diagnostics,
                               .overriding_seed = scenario->seed,
                               .overrides = scenario->overrides,
                               .defined_overrides = scenario->defined_overrides,
                               .open_texts = scenario->open_texts},
                     .linter = {.scope = &stages.scope, .diagnostics = diagnostics},
                     .lowering = lowering_for(&stages.scope.symbols)};
    *network = (Network){0};
    if (has_memory(diagnostics, compile_file(&stages, source))) {
        finish_checking(&stages.scope);
        finish_linting(&stages.linter);
        if (has_memory(diagnostics,
                       finish_lowering(&stages.lowering, &stages.scope.symbols, network)))
            lint_network(&stages.linter, network);
    }
    /* What repeats another line may cease to with another value of a parameter. */
    for (size_t i = 0; stages.scope.parameters.items.count && i < diagnostics->kept.count; i++)
        diagnostics->kept.items[i]->is_safe = false;
    scenario->has_draws = stages.scope.has_draws;
    scenario->seed_used = scenario->seed.given ? scenario->seed.value : stages.scope.stated_seed;
    scenario->rule_count = stages.scope.rule_count;
    scenario->dependent_lines = stages.scope.dependent_lines;
    lowering_free(&stages.lowering);
    linter_free(&stages.linter);
    scope_free(&stages.scope);
    return !diagnostics->out_of_memory;
}
