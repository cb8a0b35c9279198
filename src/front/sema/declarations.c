#include "front/sema/declarations.h"

bool remember_missing(Declarations *declarations, MissingNode missing) {
    return !missing.diagnostic || VEC_PUSH(&declarations->missing, missing);
}

bool remember_declared(Declarations *declarations, Declaration declaration) {
    return !declarations->missing.count || VEC_PUSH(&declarations->made, declaration);
}

static bool attempt(Declarations *declarations, uint64_t first, uint64_t last) {
    if (first == last && node_set_has_room(&declarations->attempted, first, last))
        return node_set_add(&declarations->attempted, first, last);
    if (declarations->attempted_end)
        first = MIN(first, declarations->attempted_from);
    declarations->attempted_from = first;
    declarations->attempted_end = MAX(declarations->attempted_end, last + 1);
    return true;
}

bool remember_attempted(Declarations *declarations, Slice line) {
    uint64_t previous = 0;
    for (size_t at = 0, previous_end = SIZE_MAX;
         at < line.length && !is_one_of(line.bytes[at], "\"=");) {
        size_t begin = at;
        while (at < line.length && is_digit(line.bytes[at]))
            at++;
        if (at == begin) {
            at++;
            continue;
        }
        int64_t number = 0;
        uint64_t id = parse_whole_number((Slice){line.bytes + begin, at - begin}, &number)
                          ? (uint64_t)number
                          : INT64_MAX;
        bool ends_range = previous_end < begin && is_one_of(line.bytes[begin - 1], ".-:");
        if (!attempt(declarations, ends_range ? MIN(previous, id) : id,
                     ends_range ? MAX(previous, id) : id))
            return false;
        previous = id;
        previous_end = at;
    }
    return true;
}

bool was_attempted(const Declarations *declarations, uint64_t id) {
    return node_set_has(&declarations->attempted, id) ||
           (declarations->attempted_from <= id && id < declarations->attempted_end);
}

static int compare_ids(const void *a, const void *b) {
    return COMPARE(((const MissingNode *)a)->id, ((const MissingNode *)b)->id);
}

/* Halves the path as it goes, so that each node is passed over only a few times. */
static size_t skip_matched(MissingNode *missing, size_t count, size_t at) {
    while (at < count && is_present(missing[at].late_declaration)) {
        size_t next = missing[at].next_unmatched;
        if (next < count && is_present(missing[next].late_declaration))
            next = missing[at].next_unmatched = missing[next].next_unmatched;
        at = next;
    }
    return at;
}

static void match_declaration(MissingNode *missing, size_t count, const Declaration *late) {
    size_t at = 0;
    for (size_t high = count; at < high;) {
        size_t middle = at + (high - at) / 2;
        if (missing[middle].id < late->first)
            at = middle + 1;
        else
            high = middle;
    }
    while ((at = skip_matched(missing, count, at)) < count && missing[at].id <= late->last) {
        missing[at].late_declaration = late->span;
        missing[at].next_unmatched = at + 1;
    }
}

static void advise(const MissingNode *missing) {
    Diagnostic *diagnostic = missing->diagnostic;
    if (is_present(missing->late_declaration)) {
        add_help(diagnostic, "it is declared too late, on %s; move that line above this one",
                 line_of(diagnostic, missing->late_declaration).text);
        return;
    }
    Phrase line = phrase("ADDNODE %s", range_text(missing->id, missing->last).text);
    add_help(diagnostic, "add `%s` above this line", line.text);
    add_edit(diagnostic, (Span){missing->line.begin, missing->line.begin},
             phrase("%s\n", line.text).text);
}

void advise_on_missing(Declarations *declarations) {
    MissingNode *missing = declarations->missing.items;
    size_t count = declarations->missing.count;
    if (count == 0)
        return;
    qsort(missing, count, sizeof *missing, compare_ids);
    for (size_t i = 0; i < declarations->made.count; i++)
        match_declaration(missing, count, &declarations->made.items[i]);
    for (size_t i = 0; i < count; i++)
        advise(&missing[i]);
}

void declarations_free(Declarations *declarations) {
    VEC_FREE(&declarations->missing);
    VEC_FREE(&declarations->made);
    VEC_FREE(&declarations->unknown_groups);
    node_set_free(&declarations->attempted);
}
