#include "analysis/mixing.h"

#include "options/types.h"
#include "stream/link_stream.h"

enum { MOST_PARTS = 2000 };

static const Option rows[] = {
    {"by", "NAME", &word_type,
     .help = "the attribute or split group whose parts a matrix compares"}};
const OptionTable mixing_options = OPTION_TABLE(TOPIC_OWN, const char *, rows);

bool check_mixing_options(const void *name, Refusal *refusal) {
    return *(const char *const *)name ||
           refuse_misuse(refusal, "say what to compare, with `--by` and an attribute or a group");
}

typedef struct {
    const Zone *zone;
    Window window;
    int64_t first_day, last_day;
} DaySpan;

/* Of one pair, by direction. */
typedef struct {
    Mix cells[DIRECTION_COUNT];
    int64_t counted_until[DIRECTION_COUNT]; /* the last day, for the two arcs */
} Meetings;

static int64_t day_of(const DaySpan *days, int64_t time) {
    time = MAX(days->window.from, MIN(time, days->window.to - 1));
    return floor_divide(time + period_at(days->zone, time)->offset, DAY);
}

/* An edge counts for the days of both arcs. */
static void add_contact(Meetings *meetings, DaySpan *days, Interval contact, Direction direction) {
    Mix *cell = &meetings->cells[direction];
    cell->pairs = 1;
    cell->contacts++;
    cell->seconds += (double)(contact.end - contact.start);
    int64_t first = day_of(days, contact.start);
    int64_t last = MAX(first, day_of(days, contact.end - 1));
    days->first_day = MIN(days->first_day, first);
    days->last_day = MAX(days->last_day, last);
    for (Direction way = U_TO_V; way <= V_TO_U; way++) {
        int64_t *until = &meetings->counted_until[way];
        if ((direction == UNDIRECTED || direction == way) && last > *until) {
            meetings->cells[way].partner_days += (double)(last - MAX(first - 1, *until));
            *until = last;
        }
    }
}

static void add_mix(Mix *sum, const Mix *more) {
    sum->pairs += more->pairs;
    sum->contacts += more->contacts;
    sum->seconds += more->seconds;
    sum->partner_days += more->partner_days;
}

static void add_pair(Mixing *mixing, Link pair, const Mix *cells) {
    const Partition *partition = &mixing->partition;
    for (size_t i = partition->firsts[pair.u]; i < partition->firsts[pair.u + 1]; i++) {
        for (size_t j = partition->firsts[pair.v]; j < partition->firsts[pair.v + 1]; j++) {
            uint32_t a = (uint32_t)partition->memberships.items[i];
            uint32_t b = (uint32_t)partition->memberships.items[j];
            add_mix(mix_of(mixing, a, b), &cells[U_TO_V]);
            add_mix(mix_of(mixing, b, a), &cells[V_TO_U]);
            add_mix(mix_of(mixing, a, b), &cells[UNDIRECTED]);
            if (a != b)
                add_mix(mix_of(mixing, b, a), &cells[UNDIRECTED]);
        }
    }
}

bool measure_mixing(const Network *network, Window window, const char *name, Progress *progress,
                    Mixing *mixing, Refusal *refusal) {
    *mixing = (Mixing){0};
    if (!partition_by(network, name, &mixing->partition, refusal))
        return false;
    size_t count = mixing->partition.parts.count;
    if (count > MOST_PARTS)
        return refuse(refusal,
                      "`%s` has %s parts, and a matrix has at most %s; select some with `--nodes`, "
                      "or make bands with `GROUP … BY … AT`",
                      excerpt(slice_of(name)).text, with_commas(count).text,
                      with_commas(MOST_PARTS).text);
    mixing->cells = NEW_ARRAY(Mix, count * count);
    if (!mixing->cells)
        return false;
    DaySpan days = {network->zone, window, TIME_BOUND, -TIME_BOUND};
    LinkStream stream;
    link_stream_open(&stream, network, (LinkOptions){.progress = progress});
    for (Link pair; link_stream_next(&stream, &pair);) {
        Meetings meetings = {.counted_until = {0, -TIME_BOUND, -TIME_BOUND}};
        if (pair.u == pair.v)
            continue;
        for (Interval contact; link_stream_read(&stream, &contact);)
            add_contact(&meetings, &days, contact, direction_of_kind(stream.kind_read));
        add_pair(mixing, pair, meetings.cells);
    }
    mixing->days = MAX(days.last_day - days.first_day + 1, 0);
    return link_stream_close(&stream);
}

void mixing_free(Mixing *mixing) {
    partition_free(&mixing->partition);
    free(mixing->cells);
}
