/* Formatting for the bulk writers. Each `put` writes at `out` and returns the end. It may scribble
 * on the 32 bytes after that, because a fixed-width move is cheaper than an exact one. */
#ifndef CGC_FORMATS_WRITE_PUT_H
#define CGC_FORMATS_WRITE_PUT_H

#include "base/names.h"
#include "base/real.h"
#include "io/sink.h"
#include "network/contact.h"
#include "time/dates.h"

#define PUT_LITERAL(out, literal)                                                                  \
    ((char *)memcpy(out, literal, sizeof(literal) - 1) + sizeof(literal) - 1)

char *put_unsigned(char *out, uint64_t number);

static inline char *put_integer(char *out, int64_t number) {
    *out = '-';
    return put_unsigned(out + (number < 0), number < 0 ? -(uint64_t)number : (uint64_t)number);
}

static inline char *put_real(char *out, double number) {
    return is_whole(number) ? put_integer(out, (int64_t)number)
                            : stpcpy(out, format_real(number).text);
}

/* Remembers the text of recent days, which leaves a time with two table look-ups. */
typedef struct {
    struct DayText {
        uint64_t day; /* counted from FIRST_DAY; 0 in an unused entry */
        char text[16];
    } days[64];
    char minutes[24 * 60][8]; /* "hh:mm:" */
    char seconds[60][4];      /* "ssZ" */
} TimeText;

enum { FIRST_DAY = -719529 }; /* the day before year 0 */

void time_text_init(TimeText *cache);
void time_text_learn(struct DayText *entry, uint64_t day);

/* As iso_time. */
static inline char *put_time(char *out, TimeText *cache, int64_t time) {
    uint64_t elapsed = (uint64_t)(time - (int64_t)FIRST_DAY * DAY);
    uint64_t day = elapsed / DAY;
    uint32_t second = (uint32_t)(elapsed - day * DAY);
    struct DayText *entry = &cache->days[day % COUNT_OF(cache->days)];
    if (entry->day != day)
        time_text_learn(entry, day);
    memcpy(out, entry->text, 16);
    memcpy(out + 11, cache->minutes[second / MINUTE], 8);
    memcpy(out + 17, cache->seconds[second % MINUTE], 4);
    return out + 20;
}

/* A text for each node or layer, rendered once. A short one lies in its slot, so that in a large
 * network a name costs one cache miss at most. */
typedef struct {
    char text[15]; /* or, for a long name, its number among the long ones */
    uint8_t length;
} NameSlot;

enum { LONG_NAME = UINT8_MAX };

typedef struct {
    VEC(NameSlot) slots;
    Names long_names;
} NameTable;

MUST_CHECK bool name_table_add(NameTable *table, Slice name);
void name_table_free(NameTable *table);
char *put_long_name(char *out, Sink *sink, const NameTable *table, const NameSlot *slot);

/* `out` is reserved in the sink, and so is the result. */
static inline char *put_name(char *out, Sink *sink, const NameTable *table, size_t index) {
    const NameSlot *slot = &table->slots.items[index];
    size_t length = slot->length;
    if (length == LONG_NAME)
        return put_long_name(out, sink, table, slot);
    memcpy(out, slot, sizeof *slot);
    return out + length;
}

/* A large table does not fit the cache, so a writer asks for names some contacts ahead: for the
 * first of a batch all at once, and then for one with each that it writes. */
enum { NAMES_AHEAD = 24 };

static inline void prefetch_names_of(const NameTable *table, const Contact *contact) {
    prefetch(&table->slots.items[contact->u]);
    prefetch(&table->slots.items[contact->v]);
}

static inline void prefetch_first_names(const NameTable *table, Batch batch) {
    for (size_t i = 0; i < MIN(batch.count, NAMES_AHEAD); i++)
        prefetch_names_of(table, &batch.items[i]);
}

static inline void prefetch_name(const NameTable *table, const Contact *contact,
                                 const Contact *last) {
    prefetch_names_of(table, contact + MIN(last - contact, NAMES_AHEAD));
}

#endif
