#include "time/zone.h"

#include "base/descriptor.h"
#include "base/suggest.h"
#include "time/tzif.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum { LONGEST_NAME = 100, LARGEST_FILE = 1 << 20, DEEPEST_FOLDER = 3 };

/* Zones begin with a capital. That leaves out `localtime`, which is the machine's own. */
static bool is_zone_name(Slice name) {
    for (size_t i = 0; i < name.length; i++) {
        char c = name.bytes[i];
        if (!is_letter(c) && !is_digit(c) && !is_one_of(c, "/_+-"))
            return false;
    }
    return name.length && name.length <= LONGEST_NAME && name.bytes[0] >= 'A' &&
           name.bytes[0] <= 'Z';
}

static int open_in(const char *database, const char *name, int flags) {
    char path[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", database, name);
    return open(path, flags | O_RDONLY | O_CLOEXEC);
}

/* Every copy of the database has this folder. */
static int explain_absence(const char *database) {
    int descriptor = open_in(database, "Europe", O_DIRECTORY);
    if (descriptor >= 0)
        (void)close(descriptor);
    return descriptor >= 0 ? ENOENT : ENODATA;
}

Phrase zone_fault(int error) {
    if (error == ENODATA)
        return phrase("there is no time-zone database in %s", ZONE_DIRECTORY);
    return phrase("this zone's file in %s %s", ZONE_DIRECTORY,
                  error == EINVAL || error == EFBIG ? "is damaged" : "cannot be read");
}

int zone_load_from(const char *database, Slice name, Zone **zone) {
    *zone = NULL;
    if (slice_is(name, "UTC"))
        return 0;
    if (!is_zone_name(name))
        return ENOENT;
    int descriptor = open_in(database, phrase("%.*s", (int)name.length, name.bytes).text, 0);
    if (descriptor < 0)
        return errno == ENOENT || errno == ENOTDIR ? explain_absence(database) : errno;
    Text file = {0};
    int error = read_all(descriptor, LARGEST_FILE, &file);
    (void)close(descriptor);
    if (!error) {
        *zone = NEW(Zone);
        error = *zone ? parse_tzif(text_slice(&file), *zone) : ENOMEM;
    }
    text_free(&file);
    if (error) {
        zone_free(*zone);
        *zone = NULL;
    }
    return error == EISDIR ? ENOENT : error;
}

void zone_free(Zone *zone) {
    if (zone)
        VEC_FREE(zone);
    free(zone);
}

typedef struct {
    Slice typed;
    Phrase best;
    size_t distance;
} ZoneSearch;

static void offer_zone(ZoneSearch *search, const char *name, const char *city) {
    Suggestion suggestion = {.typed = search->typed};
    suggest(&suggestion, name);
    suggest(&suggestion, city);
    /* Ties go by name, since a folder lists its files in any order. */
    if (suggestion.best &&
        (suggestion.distance < search->distance ||
         (suggestion.distance == search->distance && strcmp(name, search->best.text) < 0))) {
        search->best = phrase("%s", name);
        search->distance = suggestion.distance;
    }
}

static bool search_folder(ZoneSearch *search, const char *prefix, int depth) {
    int descriptor = depth < DEEPEST_FOLDER ? open_in(ZONE_DIRECTORY, prefix, O_DIRECTORY) : -1;
    DIR *folder = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (descriptor >= 0 && !folder)
        (void)close(descriptor);
    if (!folder)
        return false;
    for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
        Phrase name = phrase("%s%s", prefix, entry->d_name);
        if (is_zone_name(slice_of(name.text)) &&
            !search_folder(search, phrase("%s/", name.text).text, depth + 1))
            offer_zone(search, name.text, entry->d_name);
    }
    (void)closedir(folder);
    return true;
}

Phrase nearest_zone(Slice name) {
    ZoneSearch search = {.typed = name, .distance = SIZE_MAX};
    /* A near miss of BST or GMT+2 is a zone that is hours away. */
    bool names_a_place = false;
    for (size_t i = 0; i < name.length; i++)
        names_a_place |= name.length > 4 && name.bytes[i] >= 'a' && name.bytes[i] <= 'z';
    if (names_a_place && !is_digit(name.bytes[name.length - 1]))
        (void)search_folder(&search, "", 0);
    return search.best;
}

const Period *period_at(const Zone *zone, int64_t instant) {
    static const Period utc = {INT64_MAX, 0};
    if (!zone)
        return &utc;
    const Period *period = zone->items;
    for (size_t left = zone->count; left > 1; left -= left / 2)
        period += period[left / 2 - 1].end <= instant ? left / 2 : 0;
    return period;
}

/* In both doubtful cases the offset from before the change is the one to use. */
int64_t instant_of_clock(const Zone *zone, int64_t clock, ClockReading *reading) {
    const Period *period = period_at(zone, clock - 2 * DAY);
    while (period->end != INT64_MAX &&
           clock >= period->end + MAX(period[0].offset, period[1].offset))
        period++;
    if (reading) {
        *reading = CLOCK_ONCE;
        if (period->end != INT64_MAX &&
            clock >= period->end + MIN(period[0].offset, period[1].offset))
            *reading = period[1].offset > period[0].offset ? CLOCK_SKIPPED : CLOCK_REPEATED;
    }
    return clock - period->offset;
}
