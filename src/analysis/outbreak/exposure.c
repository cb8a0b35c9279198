#include "analysis/outbreak/exposure.h"

#include "base/sort.h"
#include "stream/link_stream.h"

/* With the greater node of a pair. */
typedef struct {
    Node partner;
    uint32_t upward, downward; /* timelines */
} Tie;

typedef struct {
    Exposure *exposure;
    LinkStream stream;
    Contacts upward, downward;
    VEC(Tie) ties; /* by the lesser node */
    uint32_t *tie_counts;
} Indexing;

/* Clips and weighs the contact. False if it exposes nobody. */
static bool expose(Exposure *exposure, Contact *contact) {
    const Law *law = &exposure->law;
    exposure->contacts++;
    exposure->instants += contact->start == contact->end;
    exposure->end = MAX(exposure->end, MAX(contact->end, contact->start + 1));
    exposure->has_negative_values |= contact->value < 0;
    contact->value *= law->weights[contact->layer];
    if (law->per_contact)
        contact->end = contact->start + 1;
    contact->start = MAX(contact->start, law->window.start);
    contact->end = MIN(contact->end, law->window.end);
    return contact->start < contact->end && contact->value > 0;
}

static bool index_pair(Indexing *indexing, Link pair) {
    Exposure *exposure = indexing->exposure;
    bool may_differ = indexing->stream.gathered.network->traits & HAS_ARCS;
    indexing->upward.count = indexing->downward.count = 0;
    bool ok = true;
    for (Interval next; ok && link_stream_read(&indexing->stream, &next);) {
        uint64_t kind = indexing->stream.kind_read;
        Contact contact = {next.start, next.end, next.value, .layer = layer_of_kind(kind)};
        if (expose(exposure, &contact))
            ok = (direction_of_kind(kind) == V_TO_U || VEC_PUSH(&indexing->upward, contact)) &&
                 (!may_differ || direction_of_kind(kind) == U_TO_V ||
                  VEC_PUSH(&indexing->downward, contact));
    }
    Tie tie = {.partner = pair.v};
    ok = ok && add_timeline(&exposure->timelines, &exposure->law, &indexing->upward, &tie.upward);
    tie.downward = tie.upward;
    ok = ok && (!may_differ || add_timeline(&exposure->timelines, &exposure->law,
                                            &indexing->downward, &tie.downward));
    exposure->firsts[pair.u + 2] += tie.upward != NO_TIMELINE;
    exposure->firsts[pair.v + 2] += tie.downward != NO_TIMELINE;
    indexing->tie_counts[pair.u]++;
    return ok && VEC_PUSH(&indexing->ties, tie);
}

static bool sort_neighbours(Exposure *exposure, uint32_t node_count) {
    Keys own = {0};
    Keys scratch = {0};
    bool ok = true;
    for (Node node = 0; ok && node < node_count; node++) {
        uint64_t *neighbours = exposure->neighbours + exposure->firsts[node];
        size_t count = exposure->firsts[node + 1] - exposure->firsts[node];
        for (own.count = 0; ok && own.count < count;)
            ok = VEC_PUSH(&own, neighbours[own.count]);
        ok = ok && sort_keys(&own, 32, &scratch);
        for (size_t i = 0; ok && i < own.count; i++)
            neighbours[i] = own.items[i];
    }
    VEC_FREE(&own);
    VEC_FREE(&scratch);
    return ok;
}

static bool list_neighbours(const Indexing *indexing, uint32_t node_count) {
    Exposure *exposure = indexing->exposure;
    for (size_t i = 2; i < node_count + 2ULL; i++)
        exposure->firsts[i] += exposure->firsts[i - 1];
    size_t *next = exposure->firsts + 1;
    uint32_t *ranks = rank_timelines(&exposure->timelines);
    uint64_t *neighbours = exposure->neighbours = NEW_ARRAY(uint64_t, next[node_count]);
    bool ok = ranks && neighbours;
    size_t at = 0;
    for (Node node = 0; ok && node < node_count; node++) {
        for (size_t end = at + indexing->tie_counts[node]; at < end; at++) {
            Tie tie = indexing->ties.items[at];
            if (tie.upward != NO_TIMELINE)
                neighbours[next[node]++] = (uint64_t)ranks[tie.upward] << 32 | tie.partner;
            if (tie.downward != NO_TIMELINE)
                neighbours[next[tie.partner]++] = (uint64_t)ranks[tie.downward] << 32 | node;
        }
    }
    free(ranks);
    return ok && sort_neighbours(exposure, node_count);
}

static uint64_t bytes_with(const Timelines *timelines, uint64_t pairs) {
    return timelines->segments.count * BYTES_PER_SEGMENT +
           timelines->all.count * BYTES_PER_TIMELINE + pairs * BYTES_PER_PAIR;
}

bool index_exposure(const Network *network, Law law, uint64_t budget, Progress *progress,
                    Exposure *exposure) {
    *exposure = (Exposure){
        .law = law, .firsts = NEW_ARRAY(size_t, network->node_count + 2ULL), .end = INT64_MIN};
    Indexing indexing = {exposure, .tie_counts = NEW_ARRAY(uint32_t, network->node_count)};
    link_stream_open(&indexing.stream, network, (LinkOptions){.progress = progress});
    bool ok = exposure->firsts && indexing.tie_counts;
    for (Link pair; ok && link_stream_next(&indexing.stream, &pair);) {
        exposure->bytes = bytes_with(&exposure->timelines, indexing.ties.count);
        ok = exposure->bytes <= budget && (pair.u == pair.v || index_pair(&indexing, pair));
    }
    exposure->share_done =
        (double)exposure->contacts / (double)MAX(indexing.stream.gathered.bound, 1);
    ok = link_stream_close(&indexing.stream) && ok &&
         list_neighbours(&indexing, network->node_count);
    VEC_FREE(&indexing.upward);
    VEC_FREE(&indexing.downward);
    VEC_FREE(&indexing.ties);
    free(indexing.tie_counts);
    return ok;
}

void exposure_free(Exposure *exposure) {
    timelines_free(&exposure->timelines);
    free(exposure->neighbours);
    free(exposure->firsts);
    *exposure = (Exposure){0};
}
