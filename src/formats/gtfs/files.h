/* The files of a feed, a row at a time, and the kinds of their cells. */
#ifndef CGC_FORMATS_GTFS_FILES_H
#define CGC_FORMATS_GTFS_FILES_H

#include "formats/gtfs/feed.h"
#include "formats/table/cells.h"

enum { MOST_FEED_COLUMNS = 12 };

struct FeedRow;

typedef struct {
    const char *name;
    enum { REQUIRED, OPTIONAL, READ_AGAIN /* so only `take` may report */ } need;
    void (*take)(Feed *feed, struct FeedRow *row);
    size_t required_count;                  /* of the columns, which come first */
    const char *columns[MOST_FEED_COLUMNS]; /* the functions below take a place in this list */
} FeedFile;

typedef struct FeedRow {
    const FeedFile *file;
    Reader reader;
    TableRow cells;
    size_t places[MOST_FEED_COLUMNS]; /* in the row; SIZE_MAX for a column that is not there */
} FeedRow;

/* Its path in the bundle, or NULL. */
const char *find_feed_file(const Feed *feed, const char *name);
/* False if the reading cannot go on. */
bool read_feed_file(Feed *feed, const FeedFile *file);

/* Names it in the warning, and keeps outputs from replacing it. */
void pass_feed_file_over(const Feed *feed, const char *path);

/* As it stands in the row. */
static inline Slice feed_cell(const FeedRow *row, size_t column) {
    return cell_at(&row->reader, &row->cells, row->places[column]).text;
}

/* Without doubled quotes. It lasts until the next call. */
static inline Slice feed_text(FeedRow *row, size_t column) {
    return cell_name(&row->cells, cell_at(&row->reader, &row->cells, row->places[column]));
}

/* The rest report what is wrong with the cell, and then return false or 0. */

bool refuse_cell(FeedRow *row, size_t column, const char *wanted);
/* Numbers an ID, which may have been seen before. */
uint32_t add_id(FeedRow *row, size_t column, Names *ids);
bool refuse_second_id(FeedRow *row, size_t column);
/* `home` is the file that lists these IDs. */
uint32_t find_id(FeedRow *row, size_t column, const Names *ids, const char *home);
/* As R and pandas may write it too. This one reports nothing. */
bool parse_whole_cell(const FeedRow *row, size_t column, int64_t *number);
/* Gives NO_TIME for a blank cell. */
bool read_clock(FeedRow *row, size_t column, int32_t *seconds);

Phrase clock_text(int32_t seconds);

#endif
