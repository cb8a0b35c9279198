#include "analysis/paths/source_sets.h"

static uint32_t source_count(const SourceSets *sets) {
    return sets->first_row - FIRST_SINGLE;
}

bool source_sets_init(SourceSets *sets, uint32_t count, size_t budget) {
    size_t words = ((size_t)count + 127) / 128 * 2;
    *sets = (SourceSets){words, FIRST_SINGLE + count, budget,
                         .singles = NEW_ARRAY(uint64_t, 2 * words)};
    for (size_t bit = count; sets->singles && bit < 64 * words; bit++)
        sets->singles[words + bit / 64] = sets->singles[bit / 64] |= UINT64_C(1) << bit % 64;
    return sets->singles;
}

void source_sets_free(SourceSets *sets) {
    free(sets->singles);
    VEC_FREE(&sets->rows);
    VEC_FREE(&sets->holders);
    VEC_FREE(&sets->spare);
}

/* EMPTY_SET after a failure. */
static SourceSet take_row(SourceSets *sets) {
    if (sets->spare.count)
        return hold_set(sets, sets->spare.items[--sets->spare.count]);
    size_t row = sets->holders.count;
    sets->is_over_budget |= sets->rows.count > sets->budget / sizeof(uint64_t);
    sets->failed |= sets->is_over_budget || row >= INT32_MAX ||
                    !VEC_RESERVE(&sets->rows, sets->words) || !VEC_RESERVE(&sets->spare, row + 1) ||
                    !VEC_PUSH(&sets->holders, 1);
    if (sets->failed)
        return EMPTY_SET;
    sets->rows.count += sets->words;
    return sets->first_row + (SourceSet)row;
}

/* Sets a single's bit in one of the two rows for that, or clears it again. */
static const uint64_t *flip_bits(SourceSets *sets, SourceSet set, size_t which) {
    if (set >= sets->first_row)
        return row_of(sets, set);
    uint64_t *row = sets->singles + which * sets->words;
    row[(set - FIRST_SINGLE) / 64] ^= UINT64_C(1) << (set - FIRST_SINGLE) % 64;
    return row;
}

typedef struct {
    bool has_gained, had_more, is_full;
} Union;

/* `result` may be `have`. */
static Union unite(uint64_t *result, const uint64_t *have, const uint64_t *more, size_t words) {
    typedef uint64_t Lanes __attribute__((vector_size(16), aligned(8), may_alias));
    Lanes gained = {0};
    Lanes extra = {0};
    Lanes common = ~gained;
    for (size_t i = 0; i < words; i += 2) {
        Lanes old = *(const Lanes *)&have[i];
        Lanes added = *(const Lanes *)&more[i];
        gained |= added & ~old;
        extra |= old & ~added;
        common &= *(Lanes *)&result[i] = old | added;
    }
    return (Union){gained[0] | gained[1], extra[0] | extra[1],
                   (common[0] & common[1]) == UINT64_MAX};
}

void replace_set(SourceSets *sets, SourceSet *held, SourceSet by) {
    hold_set(sets, by);
    drop_set(sets, *held);
    *held = by;
}

bool absorb(SourceSets *sets, SourceSet *to, SourceSet from) {
    SourceSet old = *to;
    if (!could_add(old, from))
        return false;
    if (old == EMPTY_SET || from == FULL_SET) {
        replace_set(sets, to, from);
        return true;
    }
    bool is_own = old >= sets->first_row && sets->holders.items[old - sets->first_row] == 1;
    SourceSet result = is_own ? hold_set(sets, old) : take_row(sets);
    if (result == EMPTY_SET)
        return false;
    Union found =
        unite(row_of(sets, result), flip_bits(sets, old, 0), flip_bits(sets, from, 1), sets->words);
    (void)flip_bits(sets, old, 0);
    (void)flip_bits(sets, from, 1);
    replace_set(sets, to,
                found.is_full      ? FULL_SET
                : !found.had_more  ? from
                : found.has_gained ? result
                                   : old);
    drop_set(sets, result);
    return found.has_gained;
}

void add_sizes(const SourceSets *sets, const SourceSet *each, size_t count, uint32_t *sizes) {
    for (size_t i = 0; i < count; i++) {
        uint32_t size = each[i] == EMPTY_SET                                ? 0
                        : each[i] == FULL_SET || each[i] >= sets->first_row ? source_count(sets)
                                                                            : 1;
        for (size_t word = 0; each[i] >= sets->first_row && word < sets->words; word++)
            size -= (uint32_t)__builtin_popcountll(~row_of(sets, each[i])[word]);
        __atomic_fetch_add(&sizes[i], size, __ATOMIC_RELAXED);
    }
}

enum { ROWS_AT_ONCE = 255 };

/* Eight sums share a word, a byte each. */
static void count_columns(const SourceSets *sets, const uint64_t *const *rows, size_t count,
                          uint32_t *counts) {
    const uint64_t low_bits = UINT64_C(0x0101010101010101);
    for (size_t word = 0; count && word < sets->words; word++) {
        uint64_t sums[8] = {0};
        for (size_t row = 0; row < count; row++) {
            uint64_t bits = rows[row][word];
#pragma GCC unroll 8
            for (size_t shift = 0; shift < 8; shift++)
                sums[shift] += bits >> shift & low_bits;
        }
        for (size_t bit = 0; bit < 64 && 64 * word + bit < source_count(sets); bit++)
            counts[64 * word + bit] += sums[bit % 8] >> bit / 8 * 8 & 0xFF;
    }
}

void count_memberships(const SourceSets *sets, const SourceSet *each, size_t count,
                       uint32_t *counts) {
    const uint64_t *rows[ROWS_AT_ONCE];
    size_t row_count = 0;
    uint32_t full = 0;
    memset(counts, 0, source_count(sets) * sizeof *counts);
    for (size_t i = 0; i < count; i++) {
        full += each[i] == FULL_SET;
        if (each[i] >= sets->first_row)
            rows[row_count++] = row_of(sets, each[i]);
        else if (each[i] >= FIRST_SINGLE)
            counts[each[i] - FIRST_SINGLE]++;
        if (row_count == ROWS_AT_ONCE || i + 1 == count) {
            count_columns(sets, rows, row_count, counts);
            row_count = 0;
        }
    }
    for (uint32_t source = 0; source < source_count(sets); source++)
        counts[source] += full;
}
