/* The semantic pass: a Statement in, a Checked statement out.
 *
 * It reports every error in a scenario. A faulty line gets one and declares nothing, and the lines
 * that need what it failed to declare are left out without an error of their own. */
#ifndef CGC_FRONT_SEMA_SCOPE_H
#define CGC_FRONT_SEMA_SCOPE_H

#include "front/sema/checked.h"
#include "front/sema/declarations.h"
#include "front/sema/definitions.h"
#include "front/sema/symbols.h"
#include "options/types.h"

/* Gives an editor's unsaved text of a file, if it has one. */
typedef struct {
    bool (*find)(void *context, FileIdentity identity, Slice *text); /* may be NULL */
    void *context;
} OpenTexts;

/* TITLE, TIMEZONE or SEED. */
typedef struct {
    Span given, first_use;
    bool broken;
} Setting;

/* What is known of a group, beside its members. */
typedef struct {
    Span name;
    uint64_t identity;
    bool broken, used, parts_used, has_pairs;
} GroupInfo;

typedef struct Inclusion {
    const Source *source;
    const struct Inclusion *parent;
    int depth;
    uint64_t inclusions_before;
} Inclusion;

typedef struct {
    FileIdentity identity;
    uint32_t base;
    uint64_t inclusions; /* itself, and all that it leads to */
} IncludedFile;

/* Which node has which label, as far as the annotations have been looked at. */
typedef struct {
    Names names; /* in their usual spelling */
    Keys ids;    /* that of name number n is at n - 1 */
    NodeSet labelled;
    size_t annotations_seen;
} LabelIndex;

/* Set the first six fields, and leave the rest zero. */
typedef struct {
    Sources *sources; /* gets the included files */
    Diagnostics *diagnostics;
    OptionalCount overriding_seed;
    Words overrides;         /* each as name=VALUE */
    bool *defined_overrides; /* as in a Scenario */
    OpenTexts open_texts;

    Symbols symbols;
    VEC(GroupInfo) groups; /* in step with the symbols' */
    Declarations declarations;
    Definitions parameters, calendars;
    Arena arena; /* for those */
    Expansion expansion;
    LabelIndex labels;
    Keys drawable;      /* attribute times 2^32 plus each value that a CHOICE may give it */
    uint64_t next_id;   /* above all so far; 0 before the first node */
    Group listed_parts; /* after a rule's `EACH [` */
    struct {
        Mixing mixing;
        Keys everyone;
        VEC(double) weights, matrix;
    } drawing;                   /* of this line */
    uint32_t file_base;          /* of the file that this line names */
    Contacts recording;          /* of this line */
    VEC(Times) spells;           /* of this line */
    VEC(Slice) cancelled_layers; /* which later lines may still define */
    Spans cancelled_layer_spans;
    bool has_draws;   /* beside those of rules and groups */
    bool lost_a_node; /* to a faulty line, so a label or an attribute may be missing too */
    Setting title, zone, seed;
    uint64_t stated_seed, membership;
    const Inclusion *file; /* the one being read */
    VEC(IncludedFile) included;
    uint64_t inclusions;
    uint64_t rule_count;
    uint64_t dependent_lines;  /* left out only because a line that they need is faulty */
    bool is_beyond_classic;    /* contactgraphgen would have found an error by now */
    bool lost_a_file;          /* so an unknown name may well have been declared */
    bool has_repeated_members; /* on this line */
    struct {
        Schedule schedule;
        int64_t latest;
        uint64_t most;
    } last_counted;          /* often what the next rule needs too */
    Numbers attribute_lines; /* by attribute: a place on the last line that gave it */
    Keys members, others, scratch;
    Text text;
} Scope;

/* Call these around the statements of each file. `file` must last from one to the other. */
void enter_file(Scope *scope, Inclusion *file, const Source *source);
void leave_file(Scope *scope);

/* For a line that is not empty. */
void check_statement(Scope *scope, const Statement *statement, Checked *checked);
/* Gives the help that needs the whole scenario. */
void finish_checking(Scope *scope);
void scope_free(Scope *scope);

#endif
