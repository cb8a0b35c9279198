#include "front/declarations.h"

#include <inttypes.h>

bool remember_missing(Declarations *declarations, MissingNode missing) {
    return !missing.diagnostic || VEC_PUSH(&declarations->missing, missing);
}

bool remember_declared(Declarations *declarations, LateDeclaration declaration) {
    return declarations->missing.count == 0 || VEC_PUSH(&declarations->late, declaration);
}

bool remember_attempted(Declarations *declarations, Slice line) {
    for (size_t at = 0; at < line.length; at++) {
        size_t begin = at;
        while (at < line.length && is_digit(line.bytes[at]))
            at++;
        int64_t id = 0;
        if (parse_whole_number((Slice){line.bytes + begin, at - begin}, &id) &&
            node_set_has_room(&declarations->attempted, (uint64_t)id, (uint64_t)id) &&
            !node_set_add(&declarations->attempted, (uint64_t)id, (uint64_t)id))
            return false;
    }
    return true;
}

bool was_attempted(const Declarations *declarations, uint64_t id) {
    return node_set_has(&declarations->attempted, id);
}

static int compare_ids(const void *a, const void *b) {
    return COMPARE(((const MissingNode *)a)->id, ((const MissingNode *)b)->id);
}

static void match_declaration(MissingNode *missing, size_t count, const LateDeclaration *late) {
    size_t at = 0;
    for (size_t high = count; at < high;) {
        size_t middle = at + (high - at) / 2;
        if (missing[middle].id < late->first)
            at = middle + 1;
        else
            high = middle;
    }
    for (; at < count && missing[at].id <= late->last; at++)
        if (!is_present(missing[at].late_declaration))
            missing[at].late_declaration = late->span;
}

static void advise(const MissingNode *missing) {
    Diagnostic *diagnostic = missing->diagnostic;
    if (is_present(missing->late_declaration)) {
        add_help(diagnostic, "it is declared too late, on %s; move that line above this one",
                 line_of(diagnostic, missing->late_declaration).text);
        return;
    }
    add_help(diagnostic, "add `ADDNODE %" PRIu64 "` above this line", missing->id);
    add_edit(diagnostic, (Span){missing->line.begin, missing->line.begin},
             phrase("ADDNODE %" PRIu64 "\n", missing->id).text);
}

void advise_on_missing(Declarations *declarations) {
    MissingNode *missing = declarations->missing.items;
    size_t count = declarations->missing.count;
    if (count == 0)
        return;
    qsort(missing, count, sizeof *missing, compare_ids);
    for (size_t i = 0; i < declarations->late.count; i++)
        match_declaration(missing, count, &declarations->late.items[i]);
    for (size_t i = 0; i < count; i++)
        advise(&missing[i]);
}

void declarations_free(Declarations *declarations) {
    VEC_FREE(&declarations->missing);
    VEC_FREE(&declarations->late);
    node_set_free(&declarations->attempted);
}
