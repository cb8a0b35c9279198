#include "analysis/paths/reach_block.h"

#include "analysis/paths/components.h"
#include "analysis/paths/deliveries.h"
#include "analysis/paths/source_sets.h"

typedef struct {
    Moments moments;
    SetShape shape;
    uint64_t *sets;
    size_t node_count;
    size_t unfilled; /* nodes that some source has not reached */
    bool *dirty;     /* its set has grown since its open contacts were last crossed */
    Nodes queue;
    Components components;
    Deliveries deliveries;
} Block;

static uint64_t *set_of(const Block *block, size_t node) {
    return block->sets + node * (block->shape.words + 1);
}

static bool grow_node(Block *block, Node node, const uint64_t *from) {
    uint64_t *set = set_of(block, node);
    bool was_full = *set == FULL_SET;
    bool changed = absorb(&block->shape, set, from);
    block->unfilled -= !was_full && *set == FULL_SET;
    return changed;
}

static bool cross(Block *block, const Opening *opening) {
    if (!grow_node(block, opening->target, set_of(block, opening->source)) ||
        block->dirty[opening->target])
        return true;
    block->dirty[opening->target] = true;
    return VEC_PUSH(&block->queue, opening->target);
}

static bool pass_on(Block *block, Node node) {
    bool ok = true;
    if (!block->dirty[node])
        return true;
    block->dirty[node] = false;
    for (Opening *opening = NULL; ok && (opening = next_opening(&block->moments, node, opening));)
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
            (void)grow_node(block, *first, set_of(block, *member));
        for (const Node *member = first + 1; member < end; member++)
            block->dirty[*member] |= grow_node(block, *member, set_of(block, *first));
        block->dirty[*first] = true;
        for (const Node *member = first; ok && member < end; member++)
            ok = pass_on(block, *member);
    }
    return ok;
}

/* A queue touches only what changes, which is little at most moments. */
static bool spread(Block *block) {
    enum { QUEUE_ALLOWANCE = 256 };
    Moments *moments = &block->moments;
    bool ok = true;
    block->queue.count = 0;
    for (size_t i = moments->first_new; ok && i < moments->openings.count; i++)
        ok = cross(block, &moments->openings.items[i]);
    for (size_t i = 0; ok && i < block->queue.count; i++) {
        if (i == QUEUE_ALLOWANCE)
            return spread_by_components(block);
        ok = pass_on(block, block->queue.items[i]);
    }
    return ok;
}

static bool board(Block *block, Node from, Node to, int64_t arrival) {
    const uint64_t *set = set_of(block, from);
    if (!could_add(set_of(block, to), set))
        return true;
    uint64_t *cargo = find_cargo(&block->deliveries, to, arrival);
    if (cargo)
        (void)absorb(&block->shape, cargo, set);
    else if ((cargo = send_cargo(&block->deliveries, to, arrival)))
        memcpy(cargo, set, (block->shape.words + 1) * sizeof *set);
    return cargo != NULL;
}

static void deliver_until(Block *block, int64_t time) {
    for (Delivery delivery; take_delivery(&block->deliveries, time, &delivery);)
        (void)grow_node(block, delivery.node, cargo_of(&block->deliveries, delivery));
}

static bool run(Block *block) {
    Moments *moments = &block->moments;
    bool ok = true;
    while (ok && block->unfilled && moments_next(moments)) {
        deliver_until(block, moments->now);
        ok = spread(block);
        for (size_t i = 0; ok && i < moments->trips.count; i++) {
            const Contact *trip = &moments->trips.items[i];
            ok = (trip->direction == V_TO_U || board(block, trip->u, trip->v, trip->end)) &&
                 (trip->direction == U_TO_V || board(block, trip->v, trip->u, trip->end));
        }
    }
    deliver_until(block, NEVER);
    return ok;
}

/* Counts each column of bits. Eight sums share a word, a byte each, for up to 255 rows at a time.
 */
static void count_columns(const Block *block, size_t node_count, uint32_t *reach,
                          size_t source_count) {
    enum { ROWS = 255 };
    const uint64_t low_bits = UINT64_C(0x0101010101010101);
    memset(reach, 0, source_count * sizeof *reach);
    for (size_t first = 0; first < node_count; first += ROWS) {
        for (size_t word = 0; word < block->shape.words; word++) {
            uint64_t sums[8] = {0};
            for (size_t node = first; node < MIN(first + ROWS, node_count); node++) {
                uint64_t bits = set_of(block, node)[1 + word];
                for (size_t shift = 0; bits && shift < 8; shift++)
                    sums[shift] += bits >> shift & low_bits;
            }
            for (size_t bit = 0; bit < 64 && 64 * word + bit < source_count; bit++)
                reach[64 * word + bit] += sums[bit % 8] >> bit / 8 * 8 & 0xFF;
        }
    }
}

static void count_rows(const Block *block, uint32_t *reach, size_t source_count) {
    for (size_t node = 0; node < block->node_count; node++) {
        const uint64_t *set = set_of(block, node);
        size_t missing = 0;
        for (size_t word = 1; word <= block->shape.words; word++)
            missing += (size_t)__builtin_popcountll(~set[word]);
        __atomic_fetch_add(&reach[node], (uint32_t)(source_count - missing), __ATOMIC_RELAXED);
    }
}

static bool plant(Block *block, size_t node_count, Node first, Node count, size_t budget) {
    size_t words = (count + 63) / 64 | 1;
    block->shape = (SetShape){.words = words, .stamps = FULL_SET};
    block->sets = allocate_array(node_count, (words + 1) * sizeof(uint64_t));
    block->dirty = NEW_ARRAY(bool, node_count);
    if (!block->sets || !block->dirty ||
        !deliveries_init(&block->deliveries, node_count, words + 1, budget))
        return false;
    for (size_t node = 0; node < node_count; node++) {
        uint64_t *set = set_of(block, node);
        for (size_t word = count / 64; word < words; word++)
            set[1 + word] = word == count / 64 ? UINT64_MAX << count % 64 : UINT64_MAX;
    }
    for (Node source = 0; source < count; source++) {
        uint64_t *set = set_of(block, first + source);
        *set = ++block->shape.stamps;
        set[1 + source / 64] |= UINT64_C(1) << source % 64;
    }
    return true;
}

BlockResult count_block(const Network *network, PathOptions options, Node first, Node count,
                        size_t budget, uint32_t *reach) {
    Block block = {.node_count = network->node_count, .unfilled = network->node_count};
    moments_open(&block.moments, network, options);
    bool ok = plant(&block, network->node_count, first, count, budget) && run(&block);
    ok = moments_close(&block.moments) && ok;
    if (ok && options.heading == INWARD)
        count_rows(&block, reach, count);
    else if (ok)
        count_columns(&block, network->node_count, reach + first, count);
    free(block.sets);
    free(block.dirty);
    VEC_FREE(&block.queue);
    components_free(&block.components);
    deliveries_free(&block.deliveries);
    return ok                                ? BLOCK_DONE
           : block.deliveries.is_over_budget ? BLOCK_TOO_LARGE
                                             : BLOCK_OUT_OF_MEMORY;
}
