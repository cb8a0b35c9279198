#include "front/compiler.h"
#include "front/parse.h"
#include "front/syntax_errors.h"

static void compile_node(Compiler *compiler, const Statement *statement) {
    NodeSet *nodes = &compiler->builder.nodes;
    uint64_t id = (uint64_t)statement->node.id.value;
    if (!node_set_has_room(nodes, id, id)) {
        add_help(report(compiler->diagnostics, CODE_TOO_MANY_NODES, statement->node.id.span,
                        "this is more nodes than cgc can hold"),
                 "declare at most %s, or %s if their IDs lie far apart",
                 with_commas(MAX_NODES).text, with_commas(MAX_NODE_BLOCKS).text);
        return;
    }
    need(compiler, node_set_add(nodes, id, id) &&
                       remember_declared(&compiler->declarations,
                                         (LateDeclaration){id, id, statement->span}));
}

static void compile_rule(Compiler *compiler, const Statement *statement) {
    static RuleStep *const steps[] = {resolve_members, check_clauses, resolve_schedule,
                                      lower_meeting};
    Meeting meeting = {.statement = statement, .rule = &statement->rule};
    for (size_t i = 0; i < COUNT_OF(steps); i++)
        if (!steps[i](compiler, &meeting))
            return;
}

/* Damage inside a comment does no harm. */
static bool report_damage(Compiler *compiler, const Statement *statement) {
    if (!compiler->source->encoding.damaged)
        return false;
    Slice line = span_text(compiler->diagnostics->sources, statement->span);
    const char *mark = memmem(line.bytes, line.length, DAMAGE_MARK, strlen(DAMAGE_MARK));
    if (!mark)
        return false;
    uint32_t begin = statement->span.begin + (uint32_t)(mark - line.bytes);
    add_help(report(compiler->diagnostics, CODE_INVALID_ENCODING,
                    (Span){begin, begin + (uint32_t)strlen(DAMAGE_MARK)},
                    "the file is %s, but this part is not", compiler->source->encoding.name),
             "type it again, and save the file as UTF-8");
    return true;
}

static bool report_unreadable(Compiler *compiler, const Statement *statement) {
    if (report_damage(compiler, statement))
        return true;
    if (is_present(statement->fault.span))
        report_syntax_fault(compiler->diagnostics, statement);
    return is_present(statement->fault.span);
}

static void compile_statement(Compiler *compiler, const Statement *statement) {
    const Sources *sources = compiler->diagnostics->sources;
    if (skip_short_list(compiler, statement))
        return;
    if (report_unreadable(compiler, statement)) {
        if (intended_command(sources, statement) == STATEMENT_NODE)
            need(compiler,
                 remember_attempted(&compiler->declarations, span_text(sources, statement->span)));
    } else if (statement->kind == STATEMENT_NODE) {
        compile_node(compiler, statement);
    } else if (statement->kind == STATEMENT_RULE) {
        compile_rule(compiler, statement);
    }
}

static bool visit_statement(void *context, const Statement *statement) {
    Compiler *compiler = context;
    if (!is_present(statement->span))
        return true;
    compile_statement(compiler, statement);
    tell_progress(compiler->scenario->progress, "reading",
                  statement->span.end - compiler->source->base, compiler->source->text.bytes.count);
    return !compiler->diagnostics->out_of_memory;
}

bool compile_scenario(Scenario *scenario, Source *source, Network *network) {
    Compiler compiler = {
        .scenario = scenario, .diagnostics = scenario->diagnostics, .source = source};
    *network = (Network){0};
    if (need(&compiler, parse_source(source, visit_statement, &compiler) &&
                            builder_finish(&compiler.builder, network)))
        advise_on_missing(&compiler.declarations);
    builder_free(&compiler.builder);
    declarations_free(&compiler.declarations);
    VEC_FREE(&compiler.members);
    VEC_FREE(&compiler.scratch);
    return !scenario->diagnostics->out_of_memory;
}
