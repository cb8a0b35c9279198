#include "base/sort.h"

#include <string.h>

enum { INSERTION_LIMIT = 32, WIDEST_DIGIT = 11 };

static void insertion_sort(uint64_t *keys, size_t count, unsigned low_bit) {
    for (size_t i = 1; i < count; i++) {
        uint64_t key = keys[i];
        size_t at = i;
        for (; at > 0 && keys[at - 1] >> low_bit > key >> low_bit; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
}

static void sort_by_digit(const Keys *from, uint64_t *to, unsigned shift, unsigned width) {
    size_t starts[1 << WIDEST_DIGIT];
    const uint64_t *keys = from->items;
    size_t count = from->count;
    size_t mask = ((size_t)1 << width) - 1;
    memset(starts, 0, (mask + 1) * sizeof *starts);
    for (size_t i = 0; i < count; i++)
        starts[keys[i] >> shift & mask]++;
    size_t total = 0;
    for (size_t digit = 0; digit <= mask; digit++) {
        total += starts[digit];
        starts[digit] = total - starts[digit];
    }
    for (size_t i = 0; i < count; i++)
        to[starts[keys[i] >> shift & mask]++] = keys[i];
}

bool sort_keys(Keys *keys, unsigned low_bit, Keys *scratch) {
    size_t count = keys->count;
    if (count <= INSERTION_LIMIT) {
        insertion_sort(keys->items, count, low_bit);
        return true;
    }
    uint64_t varying = 0;
    bool sorted = true;
    for (size_t i = 1; i < count; i++) {
        varying |= keys->items[i] ^ keys->items[0];
        sorted &= keys->items[i - 1] >> low_bit <= keys->items[i] >> low_bit;
    }
    if (sorted)
        return true;
    scratch->count = 0;
    if (!VEC_RESERVE(scratch, count))
        return false;
    scratch->count = count;
    unsigned width = MIN(MAX(bit_length(count), 7), WIDEST_DIGIT);
    for (varying &= UINT64_MAX << low_bit; varying;) {
        unsigned shift = lowest_bit(varying);
        sort_by_digit(keys, scratch->items, shift, width);
        Keys sorted_further = *scratch;
        *scratch = *keys;
        *keys = sorted_further;
        varying &= UINT64_MAX << shift << width;
    }
    return true;
}

/* Keys that lie close together are sorted and made unique at once by setting a bit for each. */
static bool sort_by_bitmap(Keys *keys, uint64_t least, size_t word_count, Keys *scratch) {
    scratch->count = 0;
    if (!VEC_RESERVE(scratch, word_count))
        return false;
    uint64_t *words = memset(scratch->items, 0, word_count * sizeof *words);
    uint64_t *out = keys->items;
    for (size_t i = 0, count = keys->count; i < count; i++)
        words[(out[i] - least) / 64] |= UINT64_C(1) << (out[i] - least) % 64;
    for (size_t i = 0; i < word_count; i++)
        for (uint64_t bits = words[i]; bits; bits &= bits - 1)
            *out++ = least + 64 * i + lowest_bit(bits);
    keys->count = (size_t)(out - keys->items);
    return true;
}

bool sort_unique(Keys *keys, Keys *scratch) {
    if (keys->count == 2) { /* as in each line of a trace, where a branch would be a coin toss */
        uint64_t a = keys->items[0];
        uint64_t b = keys->items[1];
        keys->items[0] = MIN(a, b);
        keys->items[1] = MAX(a, b);
    }
    if (keys->count > INSERTION_LIMIT) {
        uint64_t least = UINT64_MAX;
        uint64_t greatest = 0;
        for (size_t i = 0; i < keys->count; i++) {
            least = MIN(least, keys->items[i]);
            greatest = MAX(greatest, keys->items[i]);
        }
        if ((greatest - least) / 64 < keys->count)
            return sort_by_bitmap(keys, least, (size_t)((greatest - least) / 64) + 1, scratch);
    }
    if (!sort_keys(keys, 0, scratch))
        return false;
    size_t kept = MIN(keys->count, 1);
    for (size_t i = 1; i < keys->count; i++)
        if (keys->items[i] != keys->items[kept - 1])
            keys->items[kept++] = keys->items[i];
    keys->count = kept;
    return true;
}

bool filter_keys(const Keys *keys, const Keys *others, bool wanted, Keys *result) {
    size_t count = keys->count;
    result->count = 0;
    if (!VEC_RESERVE(result, count))
        return false;
    for (size_t i = 0, other = 0; i < count; i++) {
        uint64_t key = keys->items[i];
        while (other < others->count && others->items[other] < key)
            other++;
        if ((other < others->count && others->items[other] == key) == wanted)
            result->items[result->count++] = key;
    }
    return true;
}

size_t seek_key(const uint64_t *keys, size_t count, size_t hint, uint64_t key) {
    if (count && key - keys[0] < count && keys[key - keys[0]] == key)
        return (size_t)(key - keys[0]);
    size_t low = hint < count && keys[hint] < key ? hint + 1 : 0;
    size_t high = count;
    for (size_t step = 1; low && low + step < count; step *= 2) {
        if (keys[low + step - 1] >= key) {
            high = low + step - 1;
            break;
        }
        low += step;
    }
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (keys[middle] < key)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
