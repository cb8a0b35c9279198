/* A recurring meeting: rows that say who may meet, a schedule, and a kind that says who does.
 *
 * Both streams, selection and the limits know a rule only through this file, so a new kind is one
 * RuleKind and the lowering that uses it. */
#ifndef CGC_NETWORK_RULE_H
#define CGC_NETWORK_RULE_H

#include "io/source.h"
#include "network/contact.h"
#include "time/schedule.h"

typedef struct {
    Node node;
    uint32_t first, count; /* an ascending stretch of the network's `partners`; never empty */
    uint32_t number;       /* among its rule's rows, before any selection */
} Row;

/* A stretch of the network's `rows`, with ascending nodes. Rules may share one. */
typedef struct {
    uint32_t first, count;
    uint64_t pair_count;
    uint64_t unselected; /* places in the rows that hold NO_NODE */
} Pairs;

typedef struct {
    Pairs pairs;       /* never empty */
    Schedule schedule; /* never empty */
    int64_t duration;  /* of an occurrence, which no contact outlasts */
    uint32_t layer;
    Direction direction;
    const struct RuleKind *kind;
    const void *parameters; /* the kind's own */
    uint64_t seed;
    Span origin;     /* for messages */
    unsigned traits; /* beside those of its layer and direction */
    bool is_steady;  /* though irregular, it gives the same at each occurrence, only shifted */
} Rule;

typedef struct {
    int64_t start, end;
} Times;

/* Whom one node meets at one occurrence, in ascending order. */
typedef struct {
    const Node *items;
    const Interval *times; /* of each; NULL if all last the whole occurrence */
    size_t count;
} Partners;

/* Room for the partners, which a stream lends to each call. */
typedef struct {
    Nodes nodes;
    VEC(Interval) times;
    Keys places, scratch; /* for the kind */
} Drawn;

void drawn_free(Drawn *drawn);

/* How a contact may lie in its occurrence. */
typedef struct {
    int64_t latest_start; /* after that of the occurrence */
    int64_t shortest;
} Leeway;

/* Both stop at UINT64_MAX. */
typedef struct {
    uint64_t contacts; /* with those that other rules give too; if random, the number expected */
    uint64_t draws;    /* that are made however few contacts come of them */
} Work;

typedef struct RuleKind {
    /* Gets the whole row in `partners`, and leaves those who meet, in `drawn`. The result may
     * depend on nothing but its arguments, since any stream must be able to repeat it. A place that
     * holds NO_NODE was not selected: it counts in the draw, and is then left out. Selection cuts
     * those off the end of a row, so no place may depend on later ones.
     *
     * NULL for a regular rule, whose whole row meets every time. */
    bool (*emit)(const Rule *rule, const Row *row, uint64_t id, int64_t start, Drawn *drawn,
                 Partners *partners);
    /* NULL unless the rule is scattered, which means that `emit` gives times. */
    Leeway (*leeway)(const Rule *rule);
    Work (*work)(const Rule *rule);
} RuleKind;

extern const RuleKind regular_rule;

/* That share of so many places at all occurrences, rounded up. */
uint64_t expect_among(const Rule *rule, uint64_t places, double share);

static inline bool is_regular(const Rule *rule) {
    return !rule->kind->emit;
}

static inline bool is_scattered(const Rule *rule) {
    return rule->kind->leeway;
}

static inline Leeway rule_leeway(const Rule *rule) {
    return is_scattered(rule) ? rule->kind->leeway(rule) : (Leeway){0, rule->duration};
}

static inline uint64_t rule_contact_bound(const Rule *rule) {
    return rule->kind->work(rule).contacts;
}

#endif
