#include "analysis/paths/reach_block.h"

#include "analysis/paths/components.h"
#include "analysis/paths/deliveries.h"
#include "analysis/paths/huddles.h"
#include "analysis/paths/source_sets.h"

typedef struct {
    Moments moments;
    SourceSets sets;
    SourceSet *set_of;   /* by node, as are the next two */
    bool *dirty;         /* its set has grown since its open contacts were last crossed */
    int64_t *open_until; /* the latest end of those that opened before this moment */
    size_t node_count;
    size_t unfilled; /* nodes that some source has not reached */
    Nodes queue;
    Components components;
    Huddles huddles;
    Deliveries deliveries; /* each holds a set */
} Block;

static bool grow_node(Block *block, Node node, SourceSet from) {
    SourceSet *set = &block->set_of[node];
    if (!could_add(*set, from))
        return false;
    bool has_gained = absorb(&block->sets, set, from);
    block->unfilled -= *set == FULL_SET;
    return has_gained;
}

static bool mark_dirty(Block *block, Node node) {
    bool was_dirty = block->dirty[node];
    block->dirty[node] = true;
    return was_dirty || VEC_PUSH(&block->queue, node);
}

static bool cross(Block *block, Opening opening) {
    return !grow_node(block, opening.target, block->set_of[opening.source]) ||
           mark_dirty(block, opening.target);
}

static bool pass_on(Block *block, Node node) {
    bool ok = true;
    if (!block->dirty[node])
        return true;
    block->dirty[node] = false;
    for (Opening opening = {0}; ok && next_opening(&block->moments, node, &opening);)
        ok = cross(block, opening);
    return ok;
}

/* The members of a component all end up with the same set, so each open contact is crossed once. A
 * queue would need a round for each link of a chain. */
static bool spread_by_components(Block *block) {
    const Components *components = &block->components;
    bool ok =
        find_components(&block->components, &block->moments, block->node_count, &block->queue);
    for (size_t i = components->ends.count; ok && i-- > 0;) {
        const Node *first = components->members.items + (i ? components->ends.items[i - 1] : 0);
        const Node *end = components->members.items + components->ends.items[i];
        for (const Node *member = first + 1; member < end; member++)
            (void)grow_node(block, *first, block->set_of[*member]);
        for (const Node *member = first + 1; member < end; member++)
            block->dirty[*member] |= grow_node(block, *member, block->set_of[*first]);
        block->dirty[*first] = true;
        for (const Node *member = first; ok && member < end; member++)
            ok = pass_on(block, *member);
    }
    return ok;
}

static void pool_sets(Block *block, bool of_cliques_only) {
    const Huddles *huddles = &block->huddles;
    for (size_t i = 0; i < huddles->members.count; i++) {
        Node member = huddles->members.items[i];
        Huddle *huddle = huddle_of(huddles, member);
        if (!of_cliques_only || is_clique(huddle))
            (void)absorb(&block->sets, &huddle->set, block->set_of[member]);
    }
}

static void disband(Block *block) {
    for (size_t i = 0; i < block->huddles.list.count; i++)
        drop_set(&block->sets, block->huddles.list.items[i].set);
    huddles_clear(&block->huddles);
}

/* New edges are crossed a huddle at a time, if there are more than a few. */
static bool spread_in_huddles(Block *block) {
    const Moments *moments = &block->moments;
    Huddles *huddles = &block->huddles;
    bool ok = true;
    for (size_t i = moments->first_new; ok && i < moments->open.count; i++) {
        const OpenContact *contact = &moments->open.items[i];
        ok = moments->terms.items[contact->terms].direction != UNDIRECTED ||
             add_to_huddles(huddles, contact->ends[0], contact->ends[1], 0);
    }
    pool_sets(block, false);
    for (size_t i = 0; ok && i < huddles->members.count; i++) {
        Node member = huddles->members.items[i];
        SourceSet *set = &block->set_of[member];
        SourceSet pooled = huddle_of(huddles, member)->set;
        if (*set == pooled)
            continue;
        replace_set(&block->sets, set, pooled);
        block->unfilled -= pooled == FULL_SET;
        ok = block->open_until[member] <= moments->now || mark_dirty(block, member);
    }
    disband(block);
    return ok && !block->sets.failed;
}

/* A queue touches only what changes, which is little at most moments. */
static bool spread(Block *block) {
    enum { FEW_CONTACTS = 5, QUEUE_ALLOWANCE = 256 };
    Moments *moments = &block->moments;
    block->queue.count = 0;
    bool ok = moments->open.count - moments->first_new <= FEW_CONTACTS || spread_in_huddles(block);
    for (Opening opening = {0}; ok && next_new_opening(moments, &opening);) {
        int64_t *until = &block->open_until[opening.source];
        *until = MAX(*until, terms_of(moments, opening)->end);
        ok = cross(block, opening);
    }
    for (size_t i = 0; ok && i < block->queue.count; i++) {
        if (i == QUEUE_ALLOWANCE)
            return spread_by_components(block);
        ok = pass_on(block, block->queue.items[i]);
    }
    return ok;
}

static bool board(Block *block, SourceSet set, Node to, int64_t arrival) {
    if (!could_add(block->set_of[to], set))
        return true;
    uint64_t *cargo = find_cargo(&block->deliveries, to, arrival);
    SourceSet held = cargo ? (SourceSet)*cargo : EMPTY_SET;
    if (!cargo && !(cargo = send_cargo(&block->deliveries, to, arrival)))
        return false;
    (void)absorb(&block->sets, &held, set);
    *cargo = held;
    return true;
}

/* In a clique, each is sent what all the others have. */
static bool board_trips(Block *block) {
    const Contacts *trips = &block->moments.trips;
    Huddles *huddles = &block->huddles;
    bool ok = true;
    for (const Contact *trip = trips->items; ok && trip < trips->items + trips->count; trip++)
        ok = trip->direction != UNDIRECTED || trip->u == trip->v ||
             add_to_huddles(huddles, trip->u, trip->v, trip->end);
    pool_sets(block, true);
    for (size_t i = 0; ok && i < huddles->members.count; i++) {
        const Huddle *huddle = huddle_of(huddles, huddles->members.items[i]);
        ok = board(block, huddle->set, huddles->members.items[i], huddle->end);
    }
    for (const Contact *trip = trips->items; ok && trip < trips->items + trips->count; trip++)
        ok = (lies_inside(huddles, trip->u, trip->v, trip->end) &&
              is_clique(huddle_of(huddles, trip->u))) ||
             ((trip->direction == V_TO_U ||
               board(block, block->set_of[trip->u], trip->v, trip->end)) &&
              (trip->direction == U_TO_V ||
               board(block, block->set_of[trip->v], trip->u, trip->end)));
    disband(block);
    return ok;
}

static void deliver_until(Block *block, int64_t time) {
    for (Delivery delivery; take_delivery(&block->deliveries, time, &delivery);) {
        SourceSet set = (SourceSet)*cargo_of(&block->deliveries, delivery);
        (void)grow_node(block, delivery.node, set);
        drop_set(&block->sets, set);
    }
}

static bool run(Block *block) {
    Moments *moments = &block->moments;
    bool ok = true;
    while (ok && block->unfilled && moments_next(moments)) {
        deliver_until(block, moments->now);
        ok = spread(block) && (moments->trips.count == 0 || board_trips(block)) &&
             !block->sets.failed;
    }
    if (ok)
        deliver_until(block, NEVER);
    return ok && !block->sets.failed;
}

static bool plant(Block *block, Node first, Node count, size_t budget) {
    size_t node_count = block->node_count;
    block->set_of = NEW_ARRAY(SourceSet, node_count);
    block->dirty = NEW_ARRAY(bool, node_count);
    block->open_until = NEW_ARRAY(int64_t, node_count);
    if (!block->set_of || !block->dirty || !block->open_until ||
        !source_sets_init(&block->sets, count, budget) ||
        !huddles_init(&block->huddles, node_count) ||
        !deliveries_init(&block->deliveries, node_count, 1))
        return false;
    for (Node node = 0; node < node_count; node++)
        block->open_until[node] = INT64_MIN;
    for (Node source = 0; source < count; source++)
        block->set_of[first + source] = FIRST_SINGLE + source;
    return true;
}

BlockResult count_block(const Network *network, PathOptions options, Node first, Node count,
                        size_t budget, uint32_t *reach) {
    Block block = {.node_count = network->node_count, .unfilled = network->node_count};
    moments_open(&block.moments, network, options);
    bool ok = plant(&block, first, count, budget) && run(&block);
    ok = moments_close(&block.moments) && ok;
    if (ok && options.heading == INWARD)
        add_sizes(&block.sets, block.set_of, block.node_count, reach);
    else if (ok)
        count_memberships(&block.sets, block.set_of, block.node_count, reach + first);
    source_sets_free(&block.sets);
    free(block.set_of);
    free(block.dirty);
    free(block.open_until);
    VEC_FREE(&block.queue);
    components_free(&block.components);
    huddles_free(&block.huddles);
    deliveries_free(&block.deliveries);
    return ok ? BLOCK_DONE : block.sets.is_over_budget ? BLOCK_TOO_LARGE : BLOCK_OUT_OF_MEMORY;
}
