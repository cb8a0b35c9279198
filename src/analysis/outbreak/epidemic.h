/* One run of an SEIR model on an index of exposure, exact in continuous time.
 *
 * When a node is infected, its periods are drawn, and for each partner an exponential threshold.
 * The time at which their exposure reaches that is found by bisection, and waits in a heap (compare
 * Holme, PLoS ONE 16, e0246961, 2021). So a run costs O(log contacts) for each partner of each
 * case. Where immunity wanes, each attempt is followed by another once its target can be infected
 * again.
 *
 * Every draw is keyed by the run, the IDs and how often the source has been infected. So no draw
 * depends on another's having been made, and two networks give the same run until they differ. */
#ifndef CGC_ANALYSIS_OUTBREAK_EPIDEMIC_H
#define CGC_ANALYSIS_OUTBREAK_EPIDEMIC_H

#include "analysis/outbreak/exposure.h"
#include "analysis/outbreak/options.h"

/* Times count from the law's origin, and are INFINITY for what never comes. */
typedef struct {
    double infected, infectious, recovered, susceptible;
    uint64_t key;
    Node node, source; /* a first case has NO_NODE */
    uint32_t layer;    /* if the index keeps them */
    bool is_first_time;
} Case;

typedef VEC(Case) Cases;

typedef struct {
    const Network *network;
    const Exposure *exposure;
    const DiseaseOptions *disease;
    Nodes roots; /* if none, the first cases are drawn */
    uint64_t seed;
    int64_t begin;
    uint64_t begin_spread; /* a run begins evenly within so many seconds from then */
} Premise;

typedef struct {
    uint64_t key;
    double due; /* its earliest infection so far, unless immunity wanes */
    double susceptible;
    uint32_t times_infected;
} Host;

typedef struct {
    double time;
    Node target;
    uint32_t source; /* a case */
    uint32_t timeline, segment;
    uint64_t number; /* of the attempts of this case on this target */
} Attempt;

typedef struct {
    uint64_t draw;
    Node node;
} Lot;

/* A thread's own state. */
typedef struct {
    const Premise *premise;
    Host *hosts;
    VEC(Attempt) attempts; /* a heap */
    VEC(Lot) lots;         /* a heap */
    Cases cases;           /* result, in order of infection */
    int64_t begin;         /* result */
    uint32_t size;         /* result: different nodes */
    double last_recovery;  /* result */
} Epidemic;

/* Free it even after a failure. */
MUST_CHECK bool epidemic_init(Epidemic *epidemic, const Premise *premise);
MUST_CHECK bool run_epidemic(Epidemic *epidemic, uint64_t run);
void epidemic_free(Epidemic *epidemic);

#endif
