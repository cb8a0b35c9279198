/* Lowering: Checked statements into a network. It knows no diagnostics, and fails only when memory
 * runs out. */
#ifndef CGC_FRONT_LOWER_LOWER_H
#define CGC_FRONT_LOWER_LOWER_H

#include "front/sema/checked.h"
#include "front/sema/symbols.h"
#include "network/builder.h"
#include "network/random_rule.h"

typedef VEC(Pairs) PairsList;

/* The rows of EACH, which all rules on the group share. */
typedef struct {
    /* For irregular and for regular rules, which selection treats differently. Each has several
     * sets of rows only if parts share members. */
    PairsList sheets[2];
} GroupRows;

typedef struct {
    Builder builder;
    VEC(GroupRows) groups;            /* by the place of the group, as far as needed */
    const Chance *last_chance;        /* often what the next rule needs too */
    size_t first_rule, first_contact; /* of the statement last lowered */
} Lowering;

Lowering lowering_for(const Symbols *symbols);
MUST_CHECK bool lower_statement(Lowering *lowering, const Checked *checked);
/* A bound on the contacts of the statement last lowered. */
uint64_t contacts_lowered(const Lowering *lowering);
/* Moves the symbols and all that was lowered into `network`. Free all three afterwards. */
MUST_CHECK bool finish_lowering(Lowering *lowering, Symbols *symbols, Network *network);
void lowering_free(Lowering *lowering);

/* shapes.c: the rows of a rule, which may take several rules of the network. */
MUST_CHECK bool lower_rule(Lowering *lowering, const Meeting *meeting);

/* cuts.c */
MUST_CHECK bool lower_cancel(Builder *builder, const CheckedCancel *cancel);
MUST_CHECK bool lower_presence(Builder *builder, const CheckedPresence *presence);

/* recordings.c */
MUST_CHECK bool lower_import(Builder *builder, const CheckedImport *import);

/* sampling.c: gives a rule that has its rows the parameters of the meeting's mixing. `within` is
 * the number of its pairs that ACROSS leaves out. */
MUST_CHECK bool make_sampled(Builder *builder, const Meeting *meeting, uint64_t within, Rule *rule);

#endif
