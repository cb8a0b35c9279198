#include "front/literals.h"
#include "front/parser_state.h"

/* Reads the next number at or after `*offset`. */
static inline Number next_number(const Source *source, uint32_t *offset) {
    const char *text = source->text.bytes.items;
    uint32_t at = *offset - source->base;
    while (!is_digit(text[at]))
        at++;
    int64_t value = 0;
    *offset = source->base + (uint32_t)(read_digits(text + at, &value) - text);
    return (Number){{source->base + at, *offset}, value};
}

bool parser_read_plain_rule(Parser *parser, Span token) {
    const Source *source = parser->source;
    Statement *statement = &parser->statement;
    statement->kind = STATEMENT_RULE;
    statement->keyword = (Span){token.begin, token.begin + (uint32_t)strlen("ADDEDGE")};
    uint32_t at = statement->keyword.end + 2;
    do {
        Number id = next_number(source, &at);
        if (!VEC_PUSH(&parser->members, (Member){.span = id.span, .id = (uint64_t)id.value}))
            return false;
    } while (source->text.bytes.items[at - source->base] == ',');
    RuleStatement *rule = &statement->rule;
    rule->members.span = (Span){statement->keyword.end + 1, at + 1};
    Number start = next_number(source, &at);
    Number duration = next_number(source, &at);
    Number delta = next_number(source, &at);
    rule->start = unix_time(start.span, start.value);
    rule->duration = (Duration){.span = duration.span, .seconds = duration.value};
    rule->delta = (Duration){.span = delta.span, .seconds = delta.value};
    parser->wanted = WANT_CLAUSE;
    return true;
}

bool parser_end_line(Parser *parser) {
    Statement *statement = &parser->statement;
    if (statement->kind == STATEMENT_RULE) {
        statement->rule.members.items = parser->members.items;
        statement->rule.members.count = parser->members.count;
        statement->rule.clauses = parser->clauses.items;
        statement->rule.clause_count = parser->clauses.count;
    }
    bool go_on = parser->visit(parser->context, statement);
    *statement = (Statement){0};
    parser->wanted = WANT_COMMAND;
    parser->members.count = 0;
    parser->clauses.count = 0;
    parser->dates.count = 0;
    return go_on;
}

bool parse_source(Source *source, StatementVisitor *visit, void *context) {
    Parser parser = {.source = source, .visit = visit, .context = context};
    bool finished = run_parser(&parser) && !parser.folded.failed;
    VEC_FREE(&parser.members);
    VEC_FREE(&parser.clauses);
    VEC_FREE(&parser.dates);
    text_free(&parser.folded);
    arena_free(&parser.arena);
    return finished;
}
