#include "formats/write/put.h"

static void put_two_digits(char *out, uint32_t number) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324"
                                "25262728293031323334353637383940414243444546474849"
                                "50515253545556575859606162636465666768697071727374"
                                "75767778798081828384858687888990919293949596979899";
    memcpy(out, pairs + (size_t)2 * number, 2);
}

static void put_eight_digits(char *out, uint32_t number) {
    put_two_digits(out, number / 1000000);
    put_two_digits(out + 2, number / 10000 % 100);
    put_two_digits(out + 4, number / 100 % 100);
    put_two_digits(out + 6, number % 100);
}

static char *put_leading_digits(char *out, uint32_t below_10_to_8) {
    uint32_t number = below_10_to_8;
    size_t length = 1;
    for (uint32_t power = 10; number >= power; power *= 10)
        length++;
    char *at = out + length;
    for (; number >= 10; number /= 100)
        put_two_digits(at -= 2, number % 100);
    if (at > out)
        *out = (char)('0' + number);
    return out + length;
}

char *put_unsigned(char *out, uint64_t number) {
    enum { EIGHT_DIGITS = 100000000 };
    if (number < EIGHT_DIGITS)
        return put_leading_digits(out, (uint32_t)number);
    out = put_unsigned(out, number / EIGHT_DIGITS);
    put_eight_digits(out, (uint32_t)(number % EIGHT_DIGITS));
    return out + 8;
}

void time_text_init(TimeText *cache) {
    memset(cache, 0, sizeof *cache);
    for (uint32_t minute = 0; minute < COUNT_OF(cache->minutes); minute++) {
        strcpy(cache->minutes[minute], "hh:mm:");
        put_two_digits(cache->minutes[minute], minute / 60);
        put_two_digits(cache->minutes[minute] + 3, minute % 60);
    }
    for (uint32_t second = 0; second < COUNT_OF(cache->seconds); second++) {
        put_two_digits(cache->seconds[second], second);
        cache->seconds[second][2] = 'Z';
    }
}

void time_text_learn(struct DayText *entry, uint64_t day) {
    Date date = date_of_day((int64_t)day + FIRST_DAY);
    *entry = (struct DayText){day, "YYYY-MM-DDT"};
    put_two_digits(entry->text, (uint32_t)date.year / 100);
    put_two_digits(entry->text + 2, (uint32_t)date.year % 100);
    put_two_digits(entry->text + 5, (uint32_t)date.month);
    put_two_digits(entry->text + 8, (uint32_t)date.day);
}

bool name_table_add(NameTable *table, Slice name) {
    NameSlot slot = {.length = LONG_NAME};
    if (name.length <= sizeof slot.text) {
        slot.length = (uint8_t)name.length;
        memcpy(slot.text, name.bytes, name.length);
    } else {
        uint32_t number = names_add(&table->long_names, name);
        if (number == NO_NAME)
            return false;
        memcpy(slot.text, &number, sizeof number);
    }
    return VEC_PUSH(&table->slots, slot);
}

void name_table_free(NameTable *table) {
    VEC_FREE(&table->slots);
    names_free(&table->long_names);
}

char *put_long_name(char *out, Sink *sink, const NameTable *table, const NameSlot *slot) {
    uint32_t number = 0;
    memcpy(&number, slot->text, sizeof number);
    sink->at = out;
    sink_write(sink, names_at(&table->long_names, number));
    return sink_reserve(sink);
}
