/* Packs text into a workbook or a feed, so that tests and mutations reach the files inside it. */
#ifndef CGC_TESTS_ARCHIVES_H
#define CGC_TESTS_ARCHIVES_H

#include "base/text.h"

#include <zlib.h>

static inline void add_number(Text *zip, uint64_t number, size_t size) {
    for (size_t i = 0; i < size; i++)
        text_repeat(zip, (char)(number >> 8 * i), 1);
}

/* The fields that an entry's two headers share, for content that is stored as it is. */
static inline void add_header(Text *zip, Slice name, Slice content) {
    add_number(zip, 10, 2);
    add_number(zip, 0, 8);
    add_number(zip, crc32(0, (const Bytef *)content.bytes, (uInt)content.length), 4);
    add_number(zip, content.length, 4);
    add_number(zip, content.length, 4);
    add_number(zip, name.length, 4);
}

/* Each file has a name and a content, which the next of `parts` replaces. A `|` lies between them.
 */
static inline Text pack_files(const char *const files[][2], size_t count, Slice parts) {
    Text zip = {0};
    Text directory = {0};
    for (size_t i = 0; i < count; i++) {
        Slice name = slice_of(files[i][0]);
        Slice content = slice_of(files[i][1]);
        (void)split_off(&parts, '|', &content);
        add_number(&directory, 0x000A02014B50, 6);
        add_header(&directory, name, content);
        text_repeat(&directory, 0, 10);
        add_number(&directory, zip.bytes.count, 4);
        text_append(&directory, name);
        add_number(&zip, 0x04034B50, 4);
        add_header(&zip, name, content);
        text_append(&zip, name);
        text_append(&zip, content);
    }
    size_t directory_begin = zip.bytes.count;
    text_append(&zip, text_slice(&directory));
    add_number(&zip, 0x06054B50, 8);
    add_number(&zip, count << 16 | count, 4);
    add_number(&zip, directory.bytes.count, 4);
    add_number(&zip, directory_begin, 6);
    zip.failed |= directory.failed;
    text_free(&directory);
    return zip;
}

#define RELATION(type, target) "<r Id='" target "' Type='/" type "' Target='" target "'/>"

/* `parts` has the sheet, the strings, the styles and the list of sheets, with a `|` between them.
 */
static inline Text pack_workbook(Slice parts) {
    static const char *const files[][2] = {
        {"sheet", "<a/>"},
        {"strings", "<a/>"},
        {"styles", "<a/>"},
        {"book.xml", "<a><sheet name='a' id='sheet'/></a>"},
        {"_rels/book.xml.rels", "<a>" RELATION("worksheet", "sheet") RELATION("styles", "styles")
                                    RELATION("sharedStrings", "strings") "</a>"},
        {"_rels/.rels", RELATION("officeDocument", "book.xml")}};
    return pack_files(files, COUNT_OF(files), parts);
}

static inline Text pack_feed(Slice parts) {
    static const char *const files[][2] = {
        {"stop_times.txt", ""},
        {"stops.txt", "stop_id\na\nb"},
        {"frequencies.txt", ""},
        {"calendar_dates.txt", "service_id,date,exception_type\ns,20250330,1"},
        {"calendar.txt", ""},
        {"trips.txt", "trip_id,route_id,service_id\nt,r,s\nu,r,s"},
        {"routes.txt", "route_id\nr"},
        {"agency.txt", "agency_timezone\nEurope/London"}};
    return pack_files(files, COUNT_OF(files), parts);
}

#endif
