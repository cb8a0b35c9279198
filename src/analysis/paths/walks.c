#include "analysis/paths/walks.h"

#include "analysis/paths/legs.h"
#include "base/blocks.h"
#include "base/heap.h"
#include "base/sort.h"
#include "stream/time_stream.h"

#define NO_VISIT UINT32_MAX

/* One can arrive over the leg at each second from `first` to `last`. */
typedef struct {
    int64_t first, last;
    uint32_t crossings; /* within the second `first` */
    uint32_t rank;      /* of the leg's source, by name */
    uint32_t leg;
    uint32_t before; /* the visit to that source; NO_VISIT for a root */
} Visit;

typedef struct {
    int64_t left_until;     /* all departures so far have been tried; INT64_MIN if not reached */
    int64_t due, due_until; /* the first arrival and last departure of a visit on its way */
} Host;

typedef struct {
    const Legs *legs;
    const uint32_t *ranks; /* NULL if it only counts */
    int64_t least, most;
    Host *hosts;
    VEC(Visit) heap;
    Nodes touched; /* whose hosts have changed */
    uint32_t reached;
    Node target;
    VEC(Visit) visits; /* the first to each node, or with a target all up to its first */
} Walks;

static int compare_visits(const Visit *a, const Visit *b) {
    return a->first != b->first           ? COMPARE(a->first, b->first)
           : a->crossings != b->crossings ? COMPARE(a->crossings, b->crossings)
           : a->rank != b->rank           ? COMPARE(a->rank, b->rank)
           : a->last != b->last           ? COMPARE(b->last, a->last)
           : a->leg != b->leg             ? COMPARE(a->leg, b->leg)
                                          : COMPARE(a->before, b->before);
}

static const Host unvisited = {INT64_MIN, NEVER, INT64_MIN};

static bool walks_init(Walks *walks, const Legs *legs) {
    Wait wait = legs->options.wait;
    *walks = (Walks){.legs = legs,
                     .least = (int64_t)wait.least.value,
                     .most = wait.most.given ? (int64_t)wait.most.value : 2 * TIME_BOUND,
                     .hosts = NEW_ARRAY(Host, legs->node_count),
                     .target = NO_NODE};
    for (size_t node = 0; walks->hosts && node < legs->node_count; node++)
        walks->hosts[node] = unvisited;
    return walks->hosts != NULL;
}

static void walks_free(Walks *walks) {
    free(walks->hosts);
    VEC_FREE(&walks->heap);
    VEC_FREE(&walks->touched);
    VEC_FREE(&walks->visits);
}

static int64_t leaving_until(const Walks *walks, const Visit *visit) {
    return MIN(visit->last + walks->most, TIME_BOUND);
}

/* A search that only counts need not tell visits apart, so it joins those that overlap. */
static bool joins_due(const Walks *walks, const Host *host, const Visit *visit) {
    return !walks->ranks && host->left_until < host->due_until && host->due <= visit->first &&
           visit->first + walks->least <= host->due_until + 1;
}

static bool offer(Walks *walks, Node node, Visit visit) {
    Host *host = &walks->hosts[node];
    int64_t until = leaving_until(walks, &visit);
    if (until <= host->left_until || (host->due < visit.first && until <= host->due_until))
        return true;
    if (joins_due(walks, host, &visit)) {
        host->due_until = MAX(host->due_until, until);
        return true;
    }
    if (!VEC_RESERVE(&walks->heap, 1) || (host->due == NEVER && !VEC_PUSH(&walks->touched, node)))
        return false;
    if (host->due_until <= host->left_until ||
        (visit.first <= host->due && until >= host->due_until))
        *host = (Host){host->left_until, visit.first, until};
    HEAP_PUSH_BY(&walks->heap, compare_visits, visit);
    return true;
}

/* `times` include their end. `by` is NULL at a root. */
typedef struct {
    Times times;
    const Visit *by;
    uint32_t number; /* of that visit */
} Leaving;

static inline bool take_leg(Walks *walks, uint32_t number, const Leaving *leaving) {
    const Leg *leg = &walks->legs->items[number];
    bool is_crossed = walks->legs->options.model == MODEL_CONTACT || leg->first == leg->last;
    Visit visit = {leg->last, leg->last,      0, walks->ranks ? walks->ranks[leg->source] : 0,
                   number,    leaving->number};
    if (is_crossed) {
        visit.first = MAX(leg->first, leaving->times.start);
        visit.last = MIN(leg->last, leaving->times.end);
        visit.crossings =
            1 + (leaving->by && leaving->by->first == visit.first ? leaving->by->crossings : 0);
    }
    return offer(walks, leg->target, visit);
}

/* First the legs that are open already, and then those that open in time. */
static bool leave(Walks *walks, Node node, Leaving leaving) {
    const Legs *legs = walks->legs;
    uint32_t later = first_leg_from(legs, node, leaving.times.start);
    bool ok = true;
    for (uint32_t i = later - 1; ok && i + 1 > legs->starts[node];) {
        bool is_open = last_departure(legs, &legs->items[i]) >= leaving.times.start;
        ok = !is_open || take_leg(walks, i, &leaving);
        i = is_open ? i - 1 : legs->items[i].outer;
    }
    for (; ok && later < legs->starts[node + 1] && legs->items[later].first <= leaving.times.end;
         later++)
        ok = take_leg(walks, later, &leaving);
    return ok;
}

static bool plant(Walks *walks, Node root) {
    walks->hosts[root] = (Host){TIME_BOUND, INT64_MIN, TIME_BOUND};
    walks->reached++;
    return VEC_PUSH(&walks->touched, root);
}

/* From the roots that have been planted. */
static bool run(Walks *walks) {
    bool ok = true;
    for (size_t i = 0; ok && i < walks->reached; i++)
        ok = leave(walks, walks->touched.items[i],
                   (Leaving){{-TIME_BOUND, TIME_BOUND}, NULL, NO_VISIT});
    while (ok && walks->heap.count && walks->reached < walks->legs->node_count &&
           (walks->target == NO_NODE || walks->hosts[walks->target].left_until == INT64_MIN)) {
        Visit visit = *walks->heap.items;
        HEAP_DROP_LEAST_BY(&walks->heap, compare_visits);
        Node node = walks->legs->items[visit.leg].target;
        Host *host = &walks->hosts[node];
        Times times = {MAX(visit.first + walks->least, host->left_until + 1),
                       leaving_until(walks, &visit)};
        if (joins_due(walks, host, &visit))
            times.end = MAX(times.end, host->due_until);
        if (times.end <= host->left_until)
            continue;
        bool is_first = host->left_until == INT64_MIN;
        walks->reached += is_first;
        host->left_until = times.end;
        if (walks->ranks && (is_first || walks->target != NO_NODE))
            ok = walks->visits.count < NO_VISIT && VEC_PUSH(&walks->visits, visit);
        ok = ok && leave(walks, node, (Leaving){times, &visit, (uint32_t)walks->visits.count - 1});
    }
    return ok;
}

typedef struct {
    Legs legs;
    uint32_t *reach;
} Counting;

static bool count_block(void *context, Node first, Node count, Progress *progress) {
    const Counting *counting = context;
    Walks walks;
    bool ok = walks_init(&walks, &counting->legs);
    for (Node root = first; ok && root < first + count; root++) {
        ok = plant(&walks, root) && run(&walks);
        counting->reach[root] = walks.reached;
        for (size_t i = 0; i < walks.touched.count; i++)
            walks.hosts[walks.touched.items[i]] = unvisited;
        walks.heap.count = walks.touched.count = walks.reached = 0;
        ok &= tell_progress(progress, "working", root + 1 - first, count);
    }
    walks_free(&walks);
    return ok;
}

bool count_reach_by_walks(const Network *network, PathOptions options, uint32_t *reach,
                          Refusal *refusal) {
    Counting counting = {.reach = reach};
    bool ok = legs_init(&counting.legs, network, options, refusal) &&
              work_in_blocks(network->node_count, network->node_count / 256 + 1, options.progress,
                             count_block, &counting);
    legs_free(&counting.legs);
    return ok;
}

/* `wanted` gets the number of its contact times 2^32, plus its own. */
static bool add_step(const Walks *walks, const Visit *visit, int64_t time, Steps *steps,
                     Keys *wanted) {
    const Leg *leg = &walks->legs->items[visit->leg];
    return VEC_PUSH(wanted, (uint64_t)leg->contact << 32 | steps->count) &&
           VEC_PUSH(steps, (Step){leg->target, {.arrival = time, .parent = leg->source}});
}

static bool add_root(const Walks *walks, Node root, Steps *steps) {
    return VEC_PUSH(steps, (Step){root, {.arrival = walks->legs->start, .parent = NO_NODE}});
}

/* From the target back to a root. Each node is arrived at as early as the next step allows. */
static bool retrace(const Walks *walks, Steps *steps, Keys *wanted) {
    if (walks->hosts[walks->target].left_until == INT64_MIN)
        return true;
    Node node = walks->target;
    int64_t departure = -TIME_BOUND;
    bool ok = true;
    for (uint32_t i = (uint32_t)walks->visits.count - 1; ok && i != NO_VISIT;) {
        const Visit *visit = &walks->visits.items[i];
        const Leg *leg = &walks->legs->items[visit->leg];
        int64_t arrival = MAX(visit->first, departure - walks->most);
        ok = add_step(walks, visit, arrival, steps, wanted);
        departure = MIN(arrival, last_departure(walks->legs, leg));
        node = leg->source;
        i = visit->before;
    }
    return ok && add_root(walks, node, steps);
}

/* Legs are kept small, so the stream is read again for the contacts behind them. */
static bool find_contacts(const Network *network, Keys *wanted, Steps *steps) {
    Keys scratch = {0};
    TimeStream stream;
    time_stream_open(&stream, network, NULL);
    bool ok = sort_keys(wanted, 32, &scratch);
    size_t found = 0;
    uint64_t passed = 0;
    for (Batch batch; ok && found < wanted->count && time_stream_read(&stream, &batch);
         passed += batch.count)
        for (; found < wanted->count && wanted->items[found] >> 32 < passed + batch.count; found++)
            steps->items[(uint32_t)wanted->items[found]].way.via =
                batch.items[(wanted->items[found] >> 32) - passed];
    VEC_FREE(&scratch);
    return time_stream_close(&stream) && ok;
}

static bool list_steps(const Network *network, const Walks *walks, const bool *roots,
                       Steps *steps) {
    Keys wanted = {0};
    bool ok = walks->target == NO_NODE || retrace(walks, steps, &wanted);
    if (walks->target == NO_NODE) {
        for (Node node = 0; ok && node < network->node_count; node++)
            ok = !roots[node] || add_root(walks, node, steps);
        for (size_t i = 0; ok && i < walks->visits.count; i++)
            ok = add_step(walks, &walks->visits.items[i], walks->visits.items[i].first, steps,
                          &wanted);
    }
    bool is_inward = walks->legs->options.heading == INWARD;
    ok = ok && (is_inward || find_contacts(network, &wanted, steps)) &&
         order_steps(network, walks->target != NO_NODE, steps);
    for (size_t i = 0; is_inward && i < steps->count; i++)
        steps->items[i].way.arrival *= -1;
    VEC_FREE(&wanted);
    return ok;
}

bool list_walks(const Network *network, const bool *roots, PathOptions options, Node target,
                Steps *steps, Refusal *refusal) {
    Legs legs;
    Walks walks = {0};
    uint32_t *ranks = rank_nodes_by_name(network);
    bool ok = legs_init(&legs, network, options, refusal) && ranks && walks_init(&walks, &legs);
    walks.ranks = ranks;
    walks.target = target;
    for (Node node = 0; ok && node < network->node_count; node++)
        ok = !roots[node] || plant(&walks, node);
    ok = ok && run(&walks) && list_steps(network, &walks, roots, steps);
    walks_free(&walks);
    legs_free(&legs);
    free(ranks);
    return ok;
}
