/* The syntax tree of one line. Every field has a span, which is absent if it was not written. A
 * name or a string is its span alone. A value may be written `$name`; the semantic pass then fills
 * it in.
 *
 * Lines are handed on one at a time, so a million of them cost no more memory than one. */
#ifndef CGC_FRONT_SYNTAX_AST_H
#define CGC_FRONT_SYNTAX_AST_H

#include "io/source.h"
#include "time/dates.h"

enum { FROM_PARAMETER = -1 };

typedef struct {
    Span span;
    int64_t value; /* or FROM_PARAMETER */
} Number;

/* A single number is both ends. */
typedef struct {
    Number first, last;
} Range;

static inline Span range_span(const Range *range) {
    return span_join(range->first.span, range->last.span);
}

typedef struct {
    Span span;
    DateTime value; /* Unix seconds are a clock with an offset of 0 */
    bool is_number;
} Time;

static inline Time unix_time(Span span, int64_t seconds) {
    return (Time){span, {.clock = seconds, .has_offset = true}, true};
}

typedef struct {
    Span span;
    int64_t seconds;
    bool in_days; /* written in d and w alone */
    bool has_unit;
} Duration;

/* A group, perhaps with the number or the name of a part; a label; or else a range of IDs. */
typedef struct {
    Span span;
    Span group;
    Span name; /* the label, or the name of the part */
    union {
        Number part;
        Range ids;
    };
} Member;

typedef struct {
    Span span; /* with its brackets */
    const Member *items;
    size_t count;
} MemberList;

/* A value of any kind or a range of them, as in WHERE, in LET or in a distribution. */
typedef struct {
    Span span;
    Span first, last; /* the last only for a range */
    Span weight;      /* after `=` */
} Item;

/* A stretch of the statement's `items`. */
typedef struct {
    size_t first, count;
} Items;

/* A distribution with its arguments. */
typedef struct {
    Span span, name;
    Items arguments;
} Invocation;

/* Dates after EXCEPT, or weekdays after ON, of which only the spans are known. */
typedef struct {
    Time first, last;
} DayRange;

typedef enum {
#define CLAUSE(keyword, ...) CLAUSE_##keyword,
#include "front/syntax/clauses.def"
#undef CLAUSE
    CLAUSE_KIND_COUNT
} ClauseKind;

/* Which member of the union holds depends on the kind of argument that the clause takes. */
typedef struct {
    ClauseKind kind;
    Span keyword, span;
    Items items;     /* after WHERE's attribute, after AT, or after the first of several names */
    Invocation call; /* in the place of a range or a length */
    union {
        Number count;
        Range range;
        Time time;
        Duration length;
        struct {
            size_t first, count; /* a stretch of the statement's `days` */
        } days;
        Span word; /* a real number, a share or a name */
        MemberList list;
    };
} Clause;

typedef struct {
    Span name, value;
    Invocation call; /* if that is the value */
} Attribute;

typedef struct {
    Range ids;
    Span label;
} NodeStatement;

/* These numbers go into the seed of a random rule. Add to the end. */
typedef enum { SHAPE_ALL_PAIRS, SHAPE_EACH, SHAPE_WITH, SHAPE_TO, SHAPE_ACROSS, SHAPE_MIX } Shape;

/* Whether the rule takes a group by its parts. */
static inline bool has_parts(Shape shape) {
    return shape == SHAPE_EACH || shape >= SHAPE_ACROSS;
}

typedef struct {
    Shape shape;
    Time start;
    Duration duration, delta;
} RuleStatement;

/* An end of a PRESENT: a time, or else the span of a name or a string. */
typedef struct {
    Time time;
    bool is_name;
} Bound;

/* What the line needs next. */
typedef enum {
    WANT_COMMAND,
    WANT_END,
    WANT_TITLE,
    WANT_ZONE,
    WANT_SEED,
    WANT_PATH,
    WANT_NODE,
    WANT_ATTRIBUTE,
    WANT_EQUALS,
    WANT_VALUE,
    WANT_TABLE,
    WANT_OPTION,
    WANT_MATRIX,
    WANT_RECORDING,
    WANT_IMPORT_PART,
    WANT_NAME,
    WANT_ASSIGNMENT,
    WANT_CONSTANT,
    WANT_CALL_ARGUMENT,
    WANT_GROUP,
    WANT_WHO,
    WANT_LIST,
    WANT_MEMBER,
    WANT_TO,
    WANT_BOUND,
    WANT_START,
    WANT_DURATION,
    WANT_DELTA,
    WANT_CLAUSE,
    WANT_ARGUMENT, /* of a clause */
} Want;

/* Where the parser gave up. The fields before that point are filled in. */
typedef struct {
    Span span; /* empty at the end of the line */
    Want wanted;
    ClauseKind clause;   /* with WANT_ARGUMENT */
    bool separator_fits; /* a comma could have stood here */
} SyntaxFault;

typedef enum {
    STATEMENT_NONE,
    STATEMENT_NODE,
    STATEMENT_EDGE,
    STATEMENT_ARC,
    STATEMENT_GROUP,
    STATEMENT_TITLE,
    STATEMENT_TIMEZONE,
    STATEMENT_SEED,
    STATEMENT_INCLUDE,
    STATEMENT_LET,
    STATEMENT_CALENDAR,
    STATEMENT_CANCEL,
    STATEMENT_PRESENT,
    STATEMENT_IMPORT,
    STATEMENT_KIND_COUNT,
} StatementKind;

typedef struct {
    StatementKind kind;
    Span span; /* without blanks and comment; absent on an empty line */
    Span line; /* with them, and with its line end */
    Span keyword, comment;
    SyntaxFault fault;
    Span name;  /* what is being defined, a group after a rule's EACH, a title, a zone or a path */
    Span path;  /* of a table or a recording */
    Span alias; /* AS with its name */
    MemberList members;
    bool is_each; /* each of those is a part; in a GROUP, one name may stand without brackets */
    bool has_references;   /* to parameters, calendars, labels or named parts */
    MemberList others;     /* after WITH or TO */
    MemberList listed;     /* the members of all lists, even of one that a fault cut short */
    const Clause *clauses; /* as written, repeats included */
    size_t clause_count;
    const Attribute *attributes; /* after a path, these are options */
    const DayRange *days;
    const Item *items;
    const Span *parameters; /* each `$name` */
    uint32_t attribute_count, day_count, item_count, parameter_count;
    union {
        Number seed;
        Invocation call; /* a LET's value, unless that is its one item */
        NodeStatement node;
        RuleStatement rule; /* also of CANCEL, and of IMPORT's REPEAT */
        Bound bounds[2];
    };
} Statement;

/* The line, or only its command if it has a comment to keep. */
static inline Span removable_span(const Statement *statement) {
    return is_present(statement->comment) ? (Span){statement->span.begin, statement->comment.begin}
                                          : statement->line;
}

/* Of a name that may be written as a string. */
static inline Span without_quotes(const Sources *sources, Span word) {
    uint32_t quotes = slice_starts_with(span_text(sources, word), "\"");
    return (Span){word.begin + quotes, word.end - quotes};
}

/* The first clause of that kind, or NULL. */
static inline const Clause *find_clause(const Statement *statement, ClauseKind kind) {
    for (size_t i = 0; i < statement->clause_count; i++)
        if (statement->clauses[i].kind == kind)
            return &statement->clauses[i];
    return NULL;
}

static inline const Clause *find_horizon(const Statement *statement) {
    const Clause *count = find_clause(statement, CLAUSE_OCCURRENCES);
    return count ? count : find_clause(statement, CLAUSE_UNTIL);
}

#endif
