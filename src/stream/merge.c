#include "stream/merge.h"

static const Option rows[] = {
    {"merge", NULL, &flag_type, .help = "join a pair's overlapping or touching contacts"},
};
const OptionTable merge_options = OPTION_TABLE(TOPIC_SELECTION, bool, rows);

static void absorb(Contact *contact, int64_t end, double value) {
    contact->end = MAX(contact->end, end);
    contact->value = MAX(contact->value, value);
}

/* An instant at the end of a contact lies outside it, so it stays unless a later one covers it. */
static bool joins(const Contact *last, Interval next) {
    return next.start < last->end ||
           (next.start == last->end && (next.start < next.end || last->start == last->end));
}

static bool merge_link(LinkStream *stream, Link link, Contacts *contacts) {
    size_t first = contacts->count;
    for (Interval next; link_stream_read(stream, &next);) {
        Contact *last = contacts->count > first ? &contacts->items[contacts->count - 1] : NULL;
        if (!last || !joins(last, next)) {
            if (!VEC_PUSH(contacts, (Contact){next.start, next.end, next.value, link.u, link.v,
                                              link.layer, link.direction}))
                return false;
            continue;
        }
        absorb(last, next.end, next.value);
        if (contacts->count > first + 1 && joins(last - 1, (Interval){last->start, last->end, 0})) {
            absorb(last - 1, last->end, last->value);
            contacts->count--;
        }
    }
    return true;
}

bool merge_contacts(const Network *network, LinkOptions links, Network *merged) {
    *merged = *network;
    merged->is_merged = true;
    network_forget_rules(merged);
    merged->contacts = (Contacts){0};
    LinkStream stream;
    link_stream_open(&stream, network, links);
    bool ok = true;
    for (Link link; ok && link_stream_next(&stream, &link);)
        ok = merge_link(&stream, link, &merged->contacts);
    return link_stream_close(&stream) && ok && sort_contacts(&merged->contacts, KEEP_ONE);
}
