#include "network/node_set.h"

#include "base/sort.h"

/* The part of first..last that lies in a block. */
static uint64_t bits_in_block(uint64_t number, uint64_t first, uint64_t last) {
    uint64_t bits = UINT64_MAX;
    if (number == first / 64)
        bits &= UINT64_MAX << first % 64;
    if (number == last / 64)
        bits &= UINT64_MAX >> (63 - last % 64);
    return bits;
}

static uint64_t bits_held(const NodeSet *set, uint64_t number) {
    uint32_t slot = set->slots ? *node_set_slot(set, number) : 0;
    return slot ? set->blocks.items[slot - 1].bits : 0;
}

bool node_set_find_any(const NodeSet *set, uint64_t first, uint64_t last, bool present,
                       uint64_t *id) {
    for (uint64_t number = first / 64; number <= last / 64; number++) {
        uint64_t held = bits_held(set, number);
        uint64_t found = bits_in_block(number, first, last) & (present ? held : ~held);
        if (found) {
            *id = number * 64 + lowest_bit(found);
            return true;
        }
    }
    return false;
}

bool node_set_has_room(const NodeSet *set, uint64_t first, uint64_t last) {
    if (last - first >= MAX_NODES)
        return false;
    uint64_t nodes = set->count;
    uint64_t blocks = set->blocks.count;
    for (uint64_t number = first / 64; number <= last / 64; number++) {
        uint64_t held = bits_held(set, number);
        nodes += (uint64_t)__builtin_popcountll(bits_in_block(number, first, last) & ~held);
        blocks += held == 0;
    }
    return nodes <= MAX_NODES && blocks <= MAX_NODE_BLOCKS;
}

static bool grow_table(NodeSet *set) {
    unsigned slot_bits = MAX(set->slot_bits + 1, 6);
    uint32_t *slots = NEW_ARRAY(uint32_t, (size_t)1 << slot_bits);
    if (!slots)
        return false;
    free(set->slots);
    set->slots = slots;
    set->slot_bits = slot_bits;
    for (uint32_t i = 0; i < set->blocks.count; i++)
        *node_set_slot(set, set->blocks.items[i].number) = i + 1;
    return true;
}

bool node_set_add(NodeSet *set, uint64_t first, uint64_t last) {
    for (uint64_t number = first / 64; number <= last / 64; number++) {
        if (2 * (set->blocks.count + 1) > (size_t)1 << set->slot_bits && !grow_table(set))
            return false;
        uint32_t *slot = node_set_slot(set, number);
        if (!*slot) {
            if (!VEC_PUSH(&set->blocks, (NodeBlock){.number = number}))
                return false;
            *slot = (uint32_t)set->blocks.count;
        }
        NodeBlock *block = &set->blocks.items[*slot - 1];
        uint64_t added = bits_in_block(number, first, last) & ~block->bits;
        block->bits |= added;
        set->count += (uint64_t)__builtin_popcountll(added);
    }
    return true;
}

void node_set_free(NodeSet *set) {
    VEC_FREE(&set->blocks);
    free(set->slots);
    *set = (NodeSet){0};
}

bool node_set_rank(const NodeSet *set, uint64_t *ids, Node *block_ranks) {
    Keys numbers = {0};
    Keys scratch = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < set->blocks.count; i++)
        ok = VEC_PUSH(&numbers, set->blocks.items[i].number);
    ok = ok && sort_keys(&numbers, 0, &scratch);
    Node rank = 0;
    for (size_t i = 0; ok && i < numbers.count; i++) {
        uint32_t block = *node_set_slot(set, numbers.items[i]) - 1;
        block_ranks[block] = rank;
        for (uint64_t bits = set->blocks.items[block].bits; bits; bits &= bits - 1)
            ids[rank++] = numbers.items[i] * 64 + lowest_bit(bits);
    }
    VEC_FREE(&numbers);
    VEC_FREE(&scratch);
    return ok;
}
