/* Keeps one mistake to one error. */
#include "base/suggest.h"
#include "diagnostics/encoding.h"
#include "front/sema/checks.h"
#include "front/syntax/errors.h"

/* Damage inside a comment does no harm. */
bool check_undamaged(Scope *scope, const Statement *statement) {
    const Encoding *encoding = &scope->file->source->encoding;
    if (!encoding->damaged)
        return true;
    Slice line = text_of(scope, statement->span);
    const char *mark = find_damage(encoding, line);
    if (!mark)
        return true;
    uint32_t begin = statement->span.begin + (uint32_t)(mark - line.bytes);
    report_damage(scope->diagnostics, (Span){begin, begin + (uint32_t)strlen(DAMAGE_MARK)},
                  encoding);
    return false;
}

/* The word after the command, for a line too faulty to have its name filled in. */
static Span second_word(const Scope *scope, const Statement *statement) {
    Slice line = text_of(scope, statement->span);
    uint32_t at = 0;
    while (at < line.length && !is_one_of(line.bytes[at], " \t"))
        at++;
    while (at < line.length && is_one_of(line.bytes[at], " \t"))
        at++;
    Span word = {statement->span.begin + at, 0};
    while (at < line.length && !is_one_of(line.bytes[at], " \t[="))
        at++;
    word.end = statement->span.begin + at;
    return word;
}

static void break_setting(Setting *setting, const Statement *statement) {
    setting->broken |= !is_present(setting->given) || setting->given.begin == statement->span.begin;
}

static Span name_in(const Scope *scope, const Statement *statement) {
    Span word = is_present(statement->name) ? statement->name : second_word(scope, statement);
    word.begin += is_parameter(text_of(scope, word));
    return word;
}

/* Which nodes a table or a parameter would have given is not known. */
static void contain_node_fault(Scope *scope, const Statement *statement) {
    Slice word = text_of(scope, second_word(scope, statement));
    scope->lost_a_node = true;
    if (statement->has_references || resembles(word, (const char *[]){"FROM"}, 1) ||
        slice_starts_with(word, "\""))
        scope->lost_a_file = true;
    else
        need(scope, remember_attempted(&scope->declarations, text_of(scope, statement->span)));
}

void contain_fault(Scope *scope, const Statement *statement) {
    switch (intended_command(scope->sources, statement)) {
    case STATEMENT_NODE:
        contain_node_fault(scope, statement);
        break;
    case STATEMENT_GROUP:
        define_broken_group(scope, name_in(scope, statement));
        break;
    case STATEMENT_LET:
        define_broken(scope, &scope->parameters, name_in(scope, statement));
        break;
    case STATEMENT_CALENDAR:
        define_broken(scope, &scope->calendars, name_in(scope, statement));
        break;
    case STATEMENT_TIMEZONE:
        break_setting(&scope->zone, statement);
        break;
    case STATEMENT_SEED:
        break_setting(&scope->seed, statement);
        break;
    case STATEMENT_INCLUDE:
    case STATEMENT_IMPORT:
        scope->lost_a_file = true;
        break;
    default:
        break;
    }
}
