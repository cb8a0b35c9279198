#include "formats/read/lifetimes.h"

#include "formats/read/spelling.h"

void collect_lifetime(Reader *reader, Node node, TimePiece piece) {
    if (piece.value != 1)
        note_unread(reader, "the values in the times of nodes");
    require(reader, VEC_PUSH(&reader->collector.network.lifetimes,
                             (Spell){piece.start, MAX(piece.end, piece.start + 1), node}));
}

void collect_time_name(Reader *reader, int64_t time, Slice name) {
    Network *network = &reader->collector.network;
    const char *kept = arena_string(&network->arena, name.bytes, name.length);
    require(reader, kept && VEC_PUSH(&network->time_names, (TimeName){time, {kept, name.length}}));
}

bool read_time_name(Reader *reader, Slice text) {
    Slice word;
    int64_t time = 0;
    if (!take_blank_separated(&text, &word) || trim(text).length == 0 ||
        !(parse_integer(word, &time) || parse_date_time(word, &(DateTime){0}, &(Phrase){{0}})))
        return false;
    Text name = {0};
    if (read_time(reader, word, &time))
        collect_time_name(reader, time, unquote_label(trim(text), &name));
    require(reader, !name.failed);
    text_free(&name);
    return true;
}

void widen_span(Times *span, int64_t start, int64_t end) {
    if (start == OPEN_START && end == OPEN_END)
        return;
    span->start = MIN(span->start, start == OPEN_START ? end - 1 : start);
    span->end = MAX(span->end, end == OPEN_END ? start + 1 : end);
}

void note_open_ends(Reader *reader, Times span) {
    note_unread(reader, phrase("open ends (they now lie at %s and %s)",
                               time_text(span.start, reader->has_dates).text,
                               time_text(span.end, reader->has_dates).text)
                            .text);
}

static Times find_span(const Network *network, Times bounds) {
    Times span = {INT64_MAX, INT64_MIN};
    widen_span(&span, bounds.start, bounds.end);
    for (size_t i = 0; i < network->contacts.count; i++)
        widen_span(&span, network->contacts.items[i].start, network->contacts.items[i].end);
    for (size_t i = 0; i < network->lifetimes.count; i++)
        widen_span(&span, network->lifetimes.items[i].start, network->lifetimes.items[i].end);
    return span;
}

static bool follows_nodes(const Network *network, const Contact *link, Lifetime lives[2]) {
    if (link->start != OPEN_START || link->end != OPEN_END)
        return false;
    lives[0] = lifetime_of(&network->lifetimes, link->u);
    lives[1] = lifetime_of(&network->lifetimes, link->v);
    for (size_t i = 0; i < 2; i++)
        lives[i] = lives[i].first == lives[i].end ? lives[1 - i] : lives[i];
    return lives[0].first != lives[0].end;
}

static bool add_shared_spells(Contact link, Lifetime a, Lifetime b, Contacts *pieces) {
    while (a.first < a.end && b.first < b.end) {
        link.start = MAX(a.first->start, b.first->start);
        link.end = MIN(a.first->end, b.first->end);
        if (link.start < link.end && !VEC_PUSH(pieces, link))
            return false;
        ++*(a.first->end < b.first->end ? &a.first : &b.first);
    }
    return true;
}

static void time_links_by_nodes(Reader *reader) {
    Network *network = &reader->collector.network;
    Contacts *contacts = &network->contacts;
    Lifetime lives[2];
    uint64_t steps = 0;
    for (size_t i = 0; i < contacts->count; i++)
        if (follows_nodes(network, &contacts->items[i], lives))
            steps += (uint64_t)MAX(lives[0].end - lives[0].first, lives[1].end - lives[1].first);
    if (!steps || !check_derived_count(reader, steps, "give the links times of their own"))
        return;
    Contacts timed = {0};
    uint64_t never = 0;
    bool ok = true;
    for (size_t i = 0; ok && i < contacts->count; i++) {
        size_t before = timed.count;
        ok = follows_nodes(network, &contacts->items[i], lives)
                 ? add_shared_spells(contacts->items[i], lives[0], lives[1], &timed)
                 : VEC_PUSH(&timed, contacts->items[i]);
        never += timed.count == before;
    }
    VEC_FREE(contacts);
    *contacts = timed;
    if (require(reader, ok) && never)
        note_unread(
            reader,
            phrase("%s whose nodes never exist together", counted(never, "link").text).text);
}

static bool close_open_ends(Contacts *contacts, Times span) {
    bool found = false;
    for (size_t i = 0; i < contacts->count; i++) {
        Contact *contact = &contacts->items[i];
        found |= contact->start == OPEN_START || contact->end == OPEN_END;
        contact->start = MAX(contact->start, span.start);
        contact->end = MIN(contact->end, span.end);
    }
    return found;
}

/* Writers give each node the span of the contacts anyway, and that should follow a selection. */
static void forget_needless_lifetimes(Network *network, Times span) {
    Times covered = {INT64_MAX, INT64_MIN};
    for (size_t i = 0; i < network->contacts.count; i++) {
        const Contact *contact = &network->contacts.items[i];
        widen_span(&covered, contact->start, MAX(contact->end, contact->start + 1));
    }
    size_t kept = 0;
    for (size_t i = 0; i < network->lifetimes.count; i++) {
        Spell spell = network->lifetimes.items[i];
        if (covered.start > span.start || covered.end < span.end || spell.start != covered.start ||
            spell.end != covered.end)
            network->lifetimes.items[kept++] = spell;
    }
    network->lifetimes.count = kept;
}

static void settle_time_names(Reader *reader) {
    TimeNames *names = &reader->collector.network.time_names;
    sort_time_names(names);
    size_t kept = 0;
    for (size_t i = 0; i < names->count; i++)
        if (reader->collector.network.time_kind == TIME_NONE)
            note_unread(reader, "the names of times, since nothing has a time");
        else if (kept && names->items[kept - 1].time == names->items[i].time)
            note_unread(reader, "the second name of a time");
        else
            names->items[kept++] = names->items[i];
    names->count = kept;
}

void settle_times(Reader *reader, Times bounds) {
    Network *network = &reader->collector.network;
    Times span = find_span(network, bounds);
    if (span.start > span.end) {
        span = (Times){0, 0};
        network->lifetimes.count = 0;
        network->time_kind =
            reader->is_temporal && network->contacts.count == 0 ? TIME_PLAIN : TIME_NONE;
    }
    for (size_t i = 0; i < network->lifetimes.count; i++) {
        Spell *spell = &network->lifetimes.items[i];
        spell->start = MAX(spell->start, span.start);
        spell->end = MAX(MIN(spell->end, span.end), spell->start + 1);
    }
    settle_spells(&network->lifetimes);
    time_links_by_nodes(reader);
    if (close_open_ends(&network->contacts, span) && network->time_kind != TIME_NONE)
        note_open_ends(reader, span);
    forget_needless_lifetimes(network, span);
    settle_time_names(reader);
}
