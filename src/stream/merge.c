#include "stream/merge.h"

static const Option rows[] = {
    {"merge", NULL, &flag_type, .help = "join a pair's overlapping or touching contacts"},
};
const OptionTable merge_options = OPTION_TABLE(TOPIC_SELECTION, bool, rows);

static bool merge_link(LinkStream *stream, Link link, Contacts *contacts) {
    Contact *last = NULL;
    for (Interval next; link_stream_read(stream, &next);) {
        if (last && next.start <= last->end) {
            last->end = MAX(last->end, next.end);
            last->value = MAX(last->value, next.value);
            continue;
        }
        if (!VEC_PUSH(contacts, (Contact){next.start, next.end, next.value, link.u, link.v,
                                          link.layer, link.direction}))
            return false;
        last = &contacts->items[contacts->count - 1];
    }
    return true;
}

bool merge_contacts(const Network *network, LinkOptions links, Network *merged) {
    *merged = *network;
    merged->rules.count = 0;
    merged->contacts = (Contacts){0};
    LinkStream stream;
    link_stream_open(&stream, network, links);
    bool ok = true;
    for (Link link; ok && link_stream_next(&stream, &link);)
        ok = merge_link(&stream, link, &merged->contacts);
    return link_stream_close(&stream) && ok && sort_contacts(&merged->contacts, KEEP_ONE);
}
