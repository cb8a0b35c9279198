#include "front/syntax/keywords.h"
#include "front/syntax/parser_state.h"

Member parser_part(const Parser *parser, Span token, int64_t number) {
    uint32_t dot = token.begin;
    while (parser->source->text.bytes.items[dot - parser->source->base] != '.')
        dot++;
    return (Member){
        .span = token, .group = {token.begin, dot}, .part = {{dot + 1, token.end}, number}};
}

Span parser_called(const Parser *parser, Span token) {
    while (
        is_one_of(parser->source->text.bytes.items[token.end - 1 - parser->source->base], "( \t"))
        token.end--;
    return token;
}

static void take_members(MemberList *rest, MemberList *list) {
    list->items = rest->items;
    if (list->count)
        *rest =
            (MemberList){.items = rest->items + list->count, .count = rest->count - list->count};
}

/* The lists may move while they grow, so the statement gets its pointers last. */
static void attach_lists(Parser *parser, Statement *statement) {
    MemberList rest = {.items = parser->members.items, .count = parser->members.count};
    statement->listed.items = rest.items;
    statement->listed.count = rest.count;
    take_members(&rest, &statement->members);
    take_members(&rest, &statement->others);
    for (size_t i = 0; i < parser->clauses.count; i++)
        if (clause_table[parser->clauses.items[i].kind].argument == TAKES_LIST)
            take_members(&rest, &parser->clauses.items[i].list);
    statement->clauses = parser->clauses.items;
    statement->clause_count = parser->clauses.count;
    statement->days = parser->days.items;
    statement->day_count = (uint32_t)parser->days.count;
    statement->items = parser->items.items;
    statement->item_count = (uint32_t)parser->items.count;
    statement->parameters = parser->parameters.items;
    statement->parameter_count = (uint32_t)parser->parameters.count;
    statement->attributes = parser->attributes.items;
    statement->attribute_count = (uint32_t)parser->attributes.count;
}

bool parser_end_line(Parser *parser) {
    Statement *statement = &parser->statement;
    attach_lists(parser, statement);
    bool go_on = parser->visit(parser->context, statement);
    uint32_t next_line = statement->line.end;
    clear_memory(statement, sizeof *statement);
    statement->line.begin = next_line;
    parser->wanted = WANT_COMMAND;
    parser->members.count = 0;
    parser->clauses.count = 0;
    parser->attributes.count = 0;
    parser->days.count = 0;
    parser->dates.count = 0;
    parser->items.count = 0;
    parser->parameters.count = 0;
    return go_on;
}

bool parse_source(Source *source, StatementVisitor *visit, void *context) {
    Parser parser = {
        .source = source, .visit = visit, .context = context, .statement.line.begin = source->base};
    bool finished = run_parser(&parser) && !parser.folded.failed;
    VEC_FREE(&parser.members);
    VEC_FREE(&parser.clauses);
    VEC_FREE(&parser.attributes);
    VEC_FREE(&parser.days);
    VEC_FREE(&parser.dates);
    VEC_FREE(&parser.items);
    VEC_FREE(&parser.parameters);
    text_free(&parser.folded);
    arena_free(&parser.arena);
    return finished;
}
