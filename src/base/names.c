#include "base/names.h"

#include "base/hash.h"
#include "base/suggest.h"

static NameIndex *slot_of(const Names *names, Slice string, uint32_t hash) {
    size_t mask = names->slot_count - 1;
    for (size_t at = hash & mask;; at = (at + 1) & mask) {
        NameIndex *slot = &names->slots[at];
        if (!slot->number ||
            (slot->hash == hash && slice_equals(names_at(names, slot->number), string)))
            return slot;
    }
}

uint32_t names_find(const Names *names, Slice string) {
    if (string.length == 0)
        return 0;
    uint32_t number =
        names->slots ? slot_of(names, string, (uint32_t)hash_text(0, string))->number : 0;
    return number ? number : NO_NAME;
}

static bool grow_table(Names *names) {
    size_t slot_count = MAX(names->slot_count * 2, 16);
    NameIndex *slots = slot_count <= UINT32_MAX ? NEW_ARRAY(NameIndex, slot_count) : NULL;
    if (!slots)
        return false;
    for (size_t i = 0; i < names->slot_count; i++) {
        if (!names->slots[i].number)
            continue;
        size_t at = names->slots[i].hash & (slot_count - 1);
        while (slots[at].number)
            at = (at + 1) & (slot_count - 1);
        slots[at] = names->slots[i];
    }
    free(names->slots);
    names->slots = slots;
    names->slot_count = slot_count;
    return true;
}

static uint32_t append(Names *names, Slice string) {
    Slice copy = {arena_string(&names->arena, string.bytes, string.length), string.length};
    return copy.bytes && names->strings.count < NO_NAME - 1 && VEC_PUSH(&names->strings, copy)
               ? (uint32_t)names->strings.count
               : NO_NAME;
}

uint32_t names_add_unlisted(Names *names, Slice string) {
    uint32_t number = append(names, string);
    names->unlisted += number != NO_NAME;
    return number;
}

uint32_t names_add(Names *names, Slice string) {
    if (string.length == 0)
        return 0;
    if (names->strings.count - names->unlisted >= names->slot_count / 2 && !grow_table(names))
        return NO_NAME;
    uint32_t hash = (uint32_t)hash_text(0, string);
    NameIndex *slot = slot_of(names, string, hash);
    if (slot->number)
        return slot->number;
    uint32_t number = append(names, string);
    if (number != NO_NAME)
        *slot = (NameIndex){number, hash};
    return number;
}

const char *names_nearest(const Names *names, Slice typed) {
    Suggestion suggestion = {.typed = typed};
    for (uint32_t number = 1; number < names_count(names); number++)
        suggest(&suggestion, names_at(names, number).bytes);
    return suggestion.best;
}

static int compare_strings(const void *a, const void *b) {
    return compare_naturally(*(const Slice *)a, *(const Slice *)b);
}

uint32_t *names_sort(Names *names) {
    size_t count = names->strings.count;
    uint32_t *renumbered = NEW_ARRAY(uint32_t, count + 1);
    Slice *sorted = NEW_ARRAY(Slice, count);
    if (renumbered && sorted && count) {
        qsort(memcpy(sorted, names->strings.items, count * sizeof *sorted), count, sizeof *sorted,
              compare_strings);
        for (uint32_t i = 0; i < count; i++)
            renumbered[names_find(names, sorted[i])] = i + 1;
        memcpy(names->strings.items, sorted, count * sizeof *sorted);
        for (size_t i = 0; i < names->slot_count; i++)
            names->slots[i].number = renumbered[names->slots[i].number];
    }
    if (!sorted) {
        free(renumbered);
        return NULL;
    }
    free(sorted);
    return renumbered;
}

void names_free(Names *names) {
    VEC_FREE(&names->strings);
    free(names->slots);
    arena_free(&names->arena);
    *names = (Names){0};
}
