/* A rule as scripts write it, up to its delta: `ADDEDGE [1,2] 0 20 0`. A recorded trace is millions
 * of these, which would spend most of their time in the tables of flex and bison. */
#include "front/syntax/literals.h"
#include "front/syntax/parser_state.h"

#define OPENING "ADDEDGE ["
enum { OPENING_LENGTH = sizeof OPENING - 1, KEYWORD_LENGTH = OPENING_LENGTH - 2, MOST_DIGITS = 18 };

typedef struct {
    const char *text; /* from the start of a rule; the source ends with a NUL */
    uint32_t base, at;
} Cursor;

static Cursor cursor_from(const Source *source, uint32_t begin, uint32_t at) {
    return (Cursor){source->text.bytes.items + (begin - source->base), begin, at};
}

static inline bool take(Cursor *cursor, char wanted) {
    bool is_there = cursor->text[cursor->at] == wanted;
    if (is_there)
        cursor->at++;
    return is_there;
}

static inline bool take_number(Cursor *cursor, Number *number) {
    uint32_t first = cursor->at;
    cursor->at = (uint32_t)(read_digits(cursor->text + first, &number->value) - cursor->text);
    number->span = (Span){cursor->base + first, cursor->base + cursor->at};
    return cursor->at > first && cursor->at - first <= MOST_DIGITS;
}

static inline bool take_members(Parser *parser, Cursor *cursor) {
    for (Number id; take_number(cursor, &id); (void)take(cursor, ' ')) {
        if (!VEC_PUSH(&parser->members, (Member){.span = id.span, .ids = {id, id}}))
            longjmp(parser->give_up, 1);
        if (!take(cursor, ','))
            return take(cursor, ']');
    }
    return false;
}

static inline bool take_timing(Cursor *cursor, Number *start, Number *duration, Number *delta) {
    if (!take(cursor, ' ') || !take_number(cursor, start) || !take(cursor, ' ') ||
        !take_number(cursor, duration) || !take(cursor, ' ') || !take_number(cursor, delta))
        return false;
    char next = cursor->text[cursor->at];
    return next == '\n' || next == '\r' || next == ' ';
}

uint32_t parser_read_plain_rule(Parser *parser, uint32_t begin) {
    Cursor cursor = cursor_from(parser->source, begin, OPENING_LENGTH);
    bool has_members = take_members(parser, &cursor);
    Span list = {begin + OPENING_LENGTH - 1, begin + cursor.at};
    Number start;
    Number duration;
    Number delta;
    if (!has_members || !take_timing(&cursor, &start, &duration, &delta)) {
        parser->members.count = 0;
        return 0;
    }
    Statement *statement = &parser->statement;
    statement->kind = STATEMENT_EDGE;
    statement->keyword = (Span){begin, begin + KEYWORD_LENGTH};
    statement->members = (MemberList){list, NULL, parser->members.count};
    RuleStatement *rule = &statement->rule;
    /* Field by field, since a copy of the whole would wait for its parts to be stored. */
    rule->start.span = start.span;
    rule->start.value.clock = start.value;
    rule->start.value.has_offset = rule->start.is_number = true;
    rule->duration.span = duration.span;
    rule->duration.seconds = duration.value;
    rule->delta.span = delta.span;
    rule->delta.seconds = delta.value;
    parser->wanted = WANT_CLAUSE;
    return cursor.at;
}

static bool opens_a_rule(const Source *source, uint32_t begin) {
    Slice rest = slice_from(text_slice(&source->text), begin - source->base);
    return rest.length >= OPENING_LENGTH && memcmp(rest.bytes, OPENING, OPENING_LENGTH) == 0;
}

uint32_t parser_end_plain_lines(Parser *parser, uint32_t begin, uint32_t length) {
    enum { MOST_AT_ONCE = 1 << 20 }; /* flex counts in an int */
    uint32_t next = begin;
    while (length) {
        Cursor cursor = cursor_from(parser->source, next, length);
        bool has_return = take(&cursor, '\r');
        if (!take(&cursor, '\n') && !has_return)
            break;
        parser->statement.span = (Span){next, next + length};
        parser->statement.line.end = next += cursor.at;
        if (!parser_end_line(parser))
            longjmp(parser->give_up, 1);
        bool goes_on = next - begin < MOST_AT_ONCE && opens_a_rule(parser->source, next);
        length = goes_on ? parser_read_plain_rule(parser, next) : 0;
    }
    if (next > begin)
        parser->members.count = 0; /* a rule with more on its line is read again */
    return next - begin;
}
