/* The times of a table's row: a start with an end or a duration, or one of Gephi's sets. */
#include "formats/read/spelling.h"
#include "formats/table/rows.h"

void settle_date_order(Table *table) {
    Reader *reader = table->reader;
    LinePlace ahead = reader->lines.place;
    bool in_doubt = false;
    while (!reader->options.date_order && lines_peek(&reader->lines, &ahead, &reader->line)) {
        split_row(&table->row, reader->line);
        for (Role role = COLUMN_START; role <= COLUMN_END && !is_comment(reader->line); role++) {
            Slice cell = cell_of(table, role);
            LooseDate date;
            Spelling spelling = parse_loose_date(cell, DATES_UNKNOWN, &date);
            bool year_first =
                cell.length >= 4 && is_digit(cell.bytes[2]) && is_digit(cell.bytes[1]);
            in_doubt |= spelling == SPELT_AMBIGUOUSLY;
            if (spelling == SPELT_WELL && date.settles && !reader->options.date_order)
                reader->options.date_order = date.settles;
            else if (!in_doubt &&
                     (spelling == SPELT_OTHERWISE ? looks_like_time(cell) : year_first))
                return;
        }
    }
}

static void warn_if_time_for_length(Table *table, Slice cell, const TimePiece *piece) {
    Reader *reader = table->reader;
    if (table->warned_of_lengths || !is_time_for_length(piece->start, piece->end - piece->start))
        return;
    table->warned_of_lengths = true;
    add_help(report(reader->diagnostics, CODE_TIME_AS_LENGTH,
                    span_of(reader, CODE_TIME_AS_LENGTH, cell),
                    "this duration is as large as the start, so it looks like an end"),
             "if the column holds ends, say so with `--columns`, as in `--columns end=duration`");
}

/* R writes NA for a spell whose end was not seen. */
static bool is_open(Slice cell, bool is_start) {
    return cell.length && !is_digit(cell.bytes[cell.length - 1]) &&
           (slice_is(cell, "NA") || is_infinity(cell, is_start));
}

static bool read_end(Table *table, Role ending, TimePiece *piece) {
    Reader *reader = table->reader;
    Slice cell = cell_of(table, ending);
    /* A stay without an end is still going on. */
    if (is_open(cell, false) || (cell.length == 0 && table->columns.are_visits)) {
        table->has_open_ends = true;
        piece->end = OPEN_END;
        return true;
    }
    if (cell.length == 0) {
        add_help(ROW_ERROR(reader, CODE_INVALID_TIME, cell, "this row has no %s",
                           ending == COLUMN_END ? "end" : "duration"),
                 "fill it in, write Inf if it never ends, or give such rows a length as in "
                 "`--duration 20s`");
        return false;
    }
    TimeUnit unit = table->columns.lengths_in_seconds ? (TimeUnit){0} : reader->options.unit;
    int64_t length = 0;
    if (ending == COLUMN_END ? !read_time(reader, cell, &piece->end)
                             : !read_length(reader, cell, unit, &length))
        return false;
    if (length < 0) {
        add_help(ROW_ERROR(reader, CODE_BACKWARDS_RANGE, cell, "this duration is negative"),
                 "correct it, or remove the row if it marks a contact that did not happen");
        return false;
    }
    if (ending == COLUMN_DURATION) {
        piece->end = piece->start + length;
        warn_if_time_for_length(table, cell, piece);
    }
    return check_order(reader, cell, piece->start, piece->end);
}

static bool read_piece(Table *table, TimePiece *piece) {
    Reader *reader = table->reader;
    Slice start = cell_of(table, COLUMN_START);
    Role ending = has_column(table, COLUMN_END) ? COLUMN_END : COLUMN_DURATION;
    int64_t length = reader->options.duration;
    bool lacks_end =
        !has_column(table, ending) ||
        (length && (cell_of(table, ending).length == 0 || slice_is(cell_of(table, ending), "NA")));
    if (!lacks_end && ending == COLUMN_END && is_open(start, true)) {
        table->has_open_ends = true;
        piece->start = OPEN_START;
    } else if (!read_time(reader, start, &piece->start)) {
        return false;
    }
    if (!lacks_end)
        return read_end(table, ending, piece);
    if (ending == COLUMN_END && has_column(table, COLUMN_DURATION) &&
        cell_of(table, COLUMN_DURATION).length)
        note_unread(reader, "the durations of rows that lack an end");
    piece->start -= table->before;
    piece->end = piece->start + (table->before ? table->before : length);
    return check_order(reader, start, piece->start, piece->end);
}

/* In Gephi, an edge without times is always there. */
static bool read_set(Table *table) {
    Reader *reader = table->reader;
    TimePieces *times = &table->times;
    table->has_open_ends = true;
    if (!read_gephi_set(reader, cell_of(table, COLUMN_START), table->columns.sets_are_instants,
                        times))
        return false;
    for (size_t i = 0; table->columns.sets_are_instants && i < times->count; i++) {
        times->items[i].end += reader->options.duration;
        if (!check_order(reader, cell_of(table, COLUMN_START), times->items[i].start,
                         times->items[i].end))
            return false;
    }
    return times->count || require(reader, VEC_PUSH(times, (TimePiece){OPEN_START, OPEN_END, 1}));
}

bool read_row_times(Table *table) {
    TimePiece piece = {0};
    table->times.count = 0;
    if (table->columns.has_time_sets)
        return read_set(table);
    return (!has_column(table, COLUMN_START) || read_piece(table, &piece)) &&
           require(table->reader, VEC_PUSH(&table->times, piece));
}
