#include "front/lint/lints.h"
#include "front/syntax/errors.h"
#include "front/syntax/parse.h"

static StatementCompiler *const commands[STATEMENT_KIND_COUNT] = {
    [STATEMENT_NODE] = compile_node,         [STATEMENT_EDGE] = compile_rule,
    [STATEMENT_ARC] = compile_rule,          [STATEMENT_GROUP] = compile_group,
    [STATEMENT_TITLE] = compile_title,       [STATEMENT_SEED] = compile_seed,
    [STATEMENT_TIMEZONE] = compile_timezone, [STATEMENT_INCLUDE] = compile_include,
};

/* Damage inside a comment does no harm. */
static bool check_undamaged(Compiler *compiler, const Statement *statement) {
    const Encoding *encoding = &compiler->file->source->encoding;
    if (!encoding->damaged)
        return true;
    Slice line = text_of(compiler, statement->span);
    const char *mark = find_damage(encoding, line);
    if (!mark)
        return true;
    uint32_t begin = statement->span.begin + (uint32_t)(mark - line.bytes);
    add_help(report(compiler->diagnostics, CODE_INVALID_ENCODING,
                    (Span){begin, begin + (uint32_t)strlen(DAMAGE_MARK)},
                    "the file is %s, but this part is not", encoding->name),
             "type it again, and save the file as UTF-8");
    return false;
}

static bool check_syntax(Compiler *compiler, const Statement *statement) {
    if (is_present(statement->fault.span))
        report_syntax_fault(compiler->diagnostics, statement);
    return !is_present(statement->fault.span);
}

/* The word after the command, for a line too faulty to have its name filled in. */
static Span second_word(const Compiler *compiler, const Statement *statement) {
    Slice line = text_of(compiler, statement->span);
    uint32_t at = 0;
    while (at < line.length && !is_one_of(line.bytes[at], " \t"))
        at++;
    while (at < line.length && is_one_of(line.bytes[at], " \t"))
        at++;
    Span word = {statement->span.begin + at, 0};
    while (at < line.length && !is_one_of(line.bytes[at], " \t["))
        at++;
    word.end = statement->span.begin + at;
    return word;
}

static void break_setting(Setting *setting, const Statement *statement) {
    setting->broken |= !is_present(setting->given) || setting->given.begin == statement->span.begin;
}

/* Remembers what a faulty line meant to give, so that the lines that need it get no error too. */
static void contain_fault(Compiler *compiler, const Statement *statement) {
    switch (intended_command(compiler->sources, statement)) {
    case STATEMENT_NODE:
        need(compiler,
             remember_attempted(&compiler->declarations, text_of(compiler, statement->span)));
        break;
    case STATEMENT_GROUP:
        define_broken_group(compiler, is_present(statement->name)
                                          ? statement->name
                                          : second_word(compiler, statement));
        break;
    case STATEMENT_TIMEZONE:
        break_setting(&compiler->zone, statement);
        break;
    case STATEMENT_SEED:
        break_setting(&compiler->seed, statement);
        break;
    case STATEMENT_INCLUDE:
        compiler->lost_a_file = true;
        break;
    default:
        break;
    }
}

static bool is_beyond_classic(const Statement *statement) {
    const NodeStatement *node = &statement->node;
    if (statement->kind == STATEMENT_NODE)
        return node->ids.first.value != node->ids.last.value || is_present(node->label) ||
               node->attribute_count;
    return statement->kind != STATEMENT_NONE && statement->kind != STATEMENT_EDGE;
}

static bool visit_statement(void *context, const Statement *statement) {
    Compiler *compiler = context;
    compiler->has_repeated_members = false;
    compiler->is_beyond_classic |= is_beyond_classic(statement);
    note_allowances(compiler, statement);
    if (compiler->scenario->outline)
        outline_statement(compiler, statement);
    if (is_present(statement->span) && !skip_short_list(compiler, statement) &&
        !(check_undamaged(compiler, statement) && check_syntax(compiler, statement) &&
          commands[statement->kind] && commands[statement->kind](compiler, statement)))
        contain_fault(compiler, statement);
    const Source *source = compiler->file->source;
    if (is_present(statement->span))
        tell_progress(compiler->scenario->progress, "reading", statement->span.end - source->base,
                      source->text.bytes.count);
    return !compiler->diagnostics->out_of_memory;
}

void compile_file(Compiler *compiler, Source *source) {
    Inclusion *parent = compiler->file;
    Inclusion file = {source, parent, parent ? parent->depth + 1 : 0, false};
    compiler->file = &file;
    need(compiler, parse_source(source, visit_statement, compiler));
    compiler->file = parent;
}

static void advise_on_unknown_groups(const Compiler *compiler) {
    const Names *names = &compiler->builder.network.groups.names;
    for (size_t i = 0; i < compiler->declarations.unknown_groups.count; i++) {
        Diagnostic *diagnostic = compiler->declarations.unknown_groups.items[i];
        Slice name = text_of(compiler, diagnostic->span);
        uint32_t number = names_find(names, name);
        const char *nearest = names_nearest(names, name);
        if (number != NO_NAME)
            add_help(diagnostic,
                     "it is defined on %s, but must be defined before the line that uses it",
                     line_of(diagnostic, compiler->groups.items[number - 1].name).text);
        else if (nearest)
            add_suggestion(diagnostic, nearest);
        else
            add_help(diagnostic, "define it above this line, as in `GROUP %s [1..10]`",
                     excerpt(name).text);
    }
}

static void compiler_free(Compiler *compiler) {
    builder_free(&compiler->builder);
    declarations_free(&compiler->declarations);
    VEC_FREE(&compiler->groups);
    VEC_FREE(&compiler->included);
    VEC_FREE(&compiler->members);
    VEC_FREE(&compiler->others);
    VEC_FREE(&compiler->scratch);
    text_free(&compiler->text);
    VEC_FREE(&compiler->waiting_allowances);
    node_set_free(&compiler->used_nodes);
    names_free(&compiler->rules_seen);
    VEC_FREE(&compiler->rule_spans);
}

bool compile_scenario(Scenario *scenario, Source *source, Network *network) {
    Diagnostics *diagnostics = scenario->diagnostics;
    Compiler compiler = {.scenario = scenario,
                         .sources = scenario->sources,
                         .diagnostics = diagnostics,
                         .declarations.keep_all = !diagnostics->silenced[CODE_UNUSED_NODE],
                         .seed_value = scenario->overrides_seed ? scenario->seed : 0};
    *network = (Network){0};
    compile_file(&compiler, source);
    if (!diagnostics->out_of_memory) {
        advise_on_missing(&compiler.declarations);
        advise_on_unknown_groups(&compiler);
        lint_scenario(&compiler);
        need(&compiler, builder_finish(&compiler.builder, network));
    }
    compiler_free(&compiler);
    return !diagnostics->out_of_memory;
}
