#include "write/put.h"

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

void name_table_next(NameTable *table) {
    table->text.failed |= !VEC_PUSH(&table->starts, table->text.bytes.count);
}

bool name_table_finish(NameTable *table) {
    name_table_next(table);
    text_repeat(&table->text, ' ', SHORT_NAME);
    return !table->text.failed;
}

void name_table_free(NameTable *table) {
    text_free(&table->text);
    VEC_FREE(&table->starts);
}
