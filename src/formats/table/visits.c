/* A sweep over the stays by start, with a list for each place of who is there. An arrival meets all
 * on the list and drops those who have left, so after sorting, the time is in rows plus contacts.
 */
#include "formats/table/visits.h"

#include "formats/read/lifetimes.h"

#include <assert.h>

#define NO_STAY SIZE_MAX

static int compare_by_start(const void *left, const void *right) {
    const Stay *a = left;
    const Stay *b = right;
    return a->start != b->start ? COMPARE(a->start, b->start) : COMPARE(a->line, b->line);
}

/* A stay of no length meets whoever is there in that second. */
static bool lasts_past(const Stay *stay, int64_t time) {
    return stay->end > time || stay->start == time;
}

/* Open stays reach to the edges of all the others. */
static void close_open_stays(Reader *reader, Visits *visits) {
    Times span = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < visits->stays.count; i++)
        widen_span(&span, visits->stays.items[i].start, visits->stays.items[i].end);
    span = span.start > span.end ? (Times){0, 0} : span;
    bool found = false;
    for (Stay *stay = visits->stays.items; stay < visits->stays.items + visits->stays.count;
         stay++) {
        found |= stay->start == OPEN_START || stay->end == OPEN_END;
        stay->start = MAX(stay->start, span.start);
        stay->end = MIN(stay->end, span.end);
    }
    if (found)
        note_open_ends(reader, span);
}

static void warn_of_two_places(Reader *reader, const Visits *visits, const Stay clash[2],
                               uint64_t count) {
    Diagnostic *diagnostic = report(
        reader->diagnostics, CODE_TWO_PLACES, reader->file,
        "`%s` is in `%s` and in `%s` at once, on lines %zu and %zu",
        excerpt(names_at(&reader->collector.keys, clash[0].person + 1)).text,
        excerpt(names_at(&visits->places, clash[0].place)).text,
        excerpt(names_at(&visits->places, clash[1].place)).text, clash[0].line, clash[1].line);
    if (count > 1)
        add_note(diagnostic, "%s begin during another of the same person",
                 counted(count, "stay").text);
    add_help(diagnostic,
             "correct the times; until then, that person meets the people of both places");
}

static bool check_one_place_each(Reader *reader, const Visits *visits) {
    const Stay **longest = NEW_ARRAY(const Stay *, reader->collector.network.node_count);
    Stay clash[2];
    uint64_t count = 0;
    for (size_t i = 0; longest && i < visits->stays.count; i++) {
        const Stay *stay = &visits->stays.items[i];
        const Stay **earlier = &longest[stay->person];
        if (*earlier && (*earlier)->place != stay->place &&
            MIN((*earlier)->end, stay->end) > stay->start && count++ == 0) {
            clash[0] = **earlier;
            clash[1] = *stay;
        }
        if (!*earlier || stay->end > (*earlier)->end)
            *earlier = stay;
    }
    if (count)
        warn_of_two_places(reader, visits, clash, count);
    free(longest);
    return longest != NULL;
}

typedef struct {
    Stay *stays;
    size_t *newest; /* by place */
    size_t *older;  /* by stay */
} Sweep;

/* Drops those who have left. Returns the arrival's own stay in that place if it lasts, or NULL. */
static Stay *clear_place(const Sweep *sweep, const Stay *arrival, uint64_t *present) {
    Stay *own = NULL;
    for (size_t *link = &sweep->newest[arrival->place]; *link != NO_STAY;) {
        Stay *stay = &sweep->stays[*link];
        if (!lasts_past(stay, arrival->start)) {
            *link = sweep->older[*link];
            continue;
        }
        own = stay->person == arrival->person ? stay : own;
        ++*present;
        link = &sweep->older[*link];
    }
    return own;
}

static void enter(const Sweep *sweep, size_t arrival) {
    size_t *newest = &sweep->newest[sweep->stays[arrival].place];
    sweep->older[arrival] = *newest;
    *newest = arrival;
}

static void empty_places(const Sweep *sweep, const Visits *visits) {
    for (uint32_t place = 0; place < names_count(&visits->places); place++)
        sweep->newest[place] = NO_STAY;
}

/* Joins the stays of one person that overlap in one place, and counts the contacts up to the limit.
 */
static uint64_t count_meetings(const Sweep *sweep, Visits *visits) {
    uint64_t count = 0;
    size_t kept = 0;
    empty_places(sweep, visits);
    for (size_t i = 0; i < visits->stays.count && count <= MAX_DERIVED_CONTACTS; i++) {
        Stay arrival = sweep->stays[i];
        uint64_t present = 0;
        Stay *own = clear_place(sweep, &arrival, &present);
        if (own) {
            own->end = MAX(own->end, arrival.end);
            continue;
        }
        count += present;
        sweep->stays[kept] = arrival;
        enter(sweep, kept++);
    }
    visits->stays.count = kept;
    return count;
}

static void add_meetings(const Sweep *sweep, const Visits *visits, Contacts *contacts) {
    empty_places(sweep, visits);
    for (size_t i = 0; i < visits->stays.count; i++) {
        const Stay *arrival = &sweep->stays[i];
        (void)clear_place(sweep, arrival, &(uint64_t){0});
        for (size_t at = sweep->newest[arrival->place]; at != NO_STAY; at = sweep->older[at]) {
            const Stay *other = &sweep->stays[at];
            assert(contacts->count < contacts->capacity);
            contacts->items[contacts->count++] =
                (Contact){arrival->start,
                          MIN(arrival->end, other->end),
                          1,
                          arrival->person,
                          other->person,
                          arrival->layer == other->layer ? arrival->layer : 0,
                          UNDIRECTED};
        }
        enter(sweep, i);
    }
}

void meet_visitors(Reader *reader, Visits *visits) {
    if (visits->stays.count == 0)
        return;
    close_open_stays(reader, visits);
    qsort(visits->stays.items, visits->stays.count, sizeof(Stay), compare_by_start);
    Contacts *contacts = &reader->collector.network.contacts;
    Sweep sweep = {visits->stays.items, NEW_ARRAY(size_t, names_count(&visits->places)),
                   NEW_ARRAY(size_t, visits->stays.count)};
    if (require(reader, sweep.newest && sweep.older && check_one_place_each(reader, visits))) {
        uint64_t count = count_meetings(&sweep, visits);
        if (check_derived_count(
                reader, count,
                "check that the column of places is the right one, or split the table by time") &&
            require(reader, VEC_RESERVE(contacts, count)))
            add_meetings(&sweep, visits, contacts);
    }
    free(sweep.newest);
    free(sweep.older);
}

void visits_free(Visits *visits) {
    VEC_FREE(&visits->stays);
    names_free(&visits->places);
}
