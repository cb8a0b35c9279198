/* A statement that has passed the semantic pass, with its names and times worked out. It lasts
 * until the next statement is checked. */
#ifndef CGC_FRONT_SEMA_CHECKED_H
#define CGC_FRONT_SEMA_CHECKED_H

#include "front/syntax/ast.h"
#include "network/groups.h"
#include "network/rule.h"
#include "random/distribution.h"
#include "time/schedule.h"

typedef struct {
    uint64_t first, last;
    uint64_t added; /* how many were not declared before */
    bool has_repeats;
    uint64_t first_repeat;
} CheckedNodes;

typedef struct {
    size_t index;    /* among the symbols' groups */
    size_t left_out; /* by WITHOUT */
} CheckedGroup;

#define NO_GROUP SIZE_MAX

typedef struct {
    const uint64_t *ids; /* ascending */
    size_t count;
    size_t group_index; /* after AS, or NO_GROUP */
} CheckedTable;

/* How a rule draws, if one probability does not say it all. */
typedef struct {
    double per_member;     /* CONTACTS, if the chance differs by part; else 0 */
    const double *matrix;  /* the chance for each two parts, or NULL */
    const Keys *everyone;  /* ascending IDs */
    const double *weights; /* of those, with a mean product of 1; or NULL */
    bool is_fixed;
    double thinning;
    Length length;      /* zero without LASTING */
    uint64_t identity;  /* of what decides the pairs */
    double mean_chance; /* that a pair is drawn, before thinning */
} Mixing;

/* ADDEDGE or ADDARC, or as much of that as CANCEL has. */
typedef struct {
    const Statement *statement; /* this and the next are for places in messages */
    const RuleStatement *written;
    Shape shape;
    const Keys *members, *others; /* ascending IDs */
    const Group *group;           /* if the shape has parts */
    size_t group_index;           /* NO_GROUP if its parts are listed here */
    uint64_t group_identity;
    bool group_has_pairs, has_pairs;
    bool is_swapped; /* `members` is the list after WITH */
    int64_t start, duration, delta;
    Schedule schedule;
    int64_t latest;       /* start that the horizon allows, if there is a calendar */
    double probability;   /* that a pair is drawn; 1 if that differs by part */
    const Mixing *mixing; /* may be NULL */
    uint64_t seed;        /* the scenario's */
    uint32_t layer;
    Slice layer_name;
} Meeting;

static inline bool is_random(const Meeting *meeting) {
    return meeting->probability < 1 || meeting->mixing;
}

static inline double chance_in_part(const Meeting *meeting, size_t size) {
    double contacts = meeting->mixing->per_member;
    return contacts != 0 && size > 1 ? MIN(contacts / (double)(size - 1), 1) : meeting->probability;
}

typedef struct {
    Meeting meeting;
    const Slice *layers; /* their names; none for all */
    size_t layer_count;
} CheckedCancel;

static inline bool cancels_nothing(const Meeting *meeting) {
    return !meeting->has_pairs || !meeting->schedule.count || !meeting->duration ||
           meeting->probability == 0;
}

typedef struct {
    const Keys *ids;
    const Times *times; /* of each; open ends lie at the bounds of time */
} CheckedPresence;

typedef struct {
    CheckedTable table;
    const Contacts *contacts; /* their nodes are places among the table's IDs */
    bool repeats;             /* and then their times count from the start of an occurrence */
    bool has_plain_times;
    Meeting timing;
} CheckedImport;

typedef struct {
    Source *source; /* to be read now; NULL if it has been read before */
    uint32_t base;  /* the offset at which the file begins */
} CheckedInclude;

typedef enum {
    CHECKED_NOTHING, /* a faulty line, a title, a seed or a definition */
    CHECKED_ZONE,
    CHECKED_NODES,
    CHECKED_TABLE,
    CHECKED_GROUP,
    CHECKED_MEETING,
    CHECKED_INCLUDE,
    CHECKED_CANCEL,
    CHECKED_PRESENCE,
    CHECKED_IMPORT,
} CheckedKind;

typedef struct {
    CheckedKind kind;
    const Statement
        *statement; /* with its parameters, calendars, labels and names of parts filled in */
    bool has_repeated_members;
    uint32_t file_base; /* if it has a path: the offset at which that file begins */
    union {
        CheckedNodes nodes;
        CheckedTable table;
        CheckedGroup group;
        Meeting meeting;
        CheckedInclude include;
        CheckedCancel cancel;
        CheckedPresence presence;
        CheckedImport import;
    };
} Checked;

/* NULL unless the line has a schedule. */
static inline const Meeting *timing_of(const Checked *checked) {
    if (checked->kind == CHECKED_IMPORT && checked->import.repeats)
        return &checked->import.timing;
    return checked->kind == CHECKED_MEETING  ? &checked->meeting
           : checked->kind == CHECKED_CANCEL ? &checked->cancel.meeting
                                             : NULL;
}

/* NULL unless the line declares the nodes of a file. */
static inline const CheckedTable *table_of(const Checked *checked) {
    return checked->kind == CHECKED_TABLE    ? &checked->table
           : checked->kind == CHECKED_IMPORT ? &checked->import.table
                                             : NULL;
}

#endif
