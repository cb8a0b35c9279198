#include "analysis/result_table.h"

#include "base/json.h"
#include "base/real.h"
#include "formats/table/csv_cell.h"

#include <errno.h>
#include <math.h>
#include <uniwidth.h>

enum { ROWS_MEASURED = 5000 };

static size_t width_of(const char *cell) {
    return (size_t)u8_strwidth((const uint8_t *)cell, "UTF-8");
}

static void write_held_rows(ResultTable *table) {
    Text *line = &table->row;
    const char *end = text_string(&table->held) + table->held.bytes.count;
    size_t column = 0;
    for (const char *cell = text_string(&table->held); cell < end; cell += strlen(cell) + 1) {
        size_t padding = table->widths[column] - width_of(cell);
        text_repeat(line, ' ', (column ? 2 : 0) + (table->is_text[column] ? 0 : padding));
        text_add(line, cell);
        text_repeat(line, ' ', table->is_text[column] ? padding : 0);
        if (++column < table->column_count)
            continue;
        while (line->bytes.count && line->bytes.items[line->bytes.count - 1] == ' ')
            line->bytes.count--;
        text_add(line, "\n");
        sink_write(table->sink, text_slice(line));
        text_clear(line);
        column = 0;
    }
    text_clear(&table->held);
}

static void hold_cell(ResultTable *table, Slice text) {
    size_t begin = table->held.bytes.count;
    for (size_t at = 0; at < text.length;)
        text_add_character(&table->held, visible_character(next_character(text, &at)));
    text_repeat(&table->held, '\0', 1);
    size_t width = table->held.failed ? 0 : width_of(table->held.bytes.items + begin);
    table->widths[table->column] = MAX(table->widths[table->column], width);
}

static void add_json_cell(ResultTable *table, ValueKind kind, Slice text) {
    const char *before = table->column ? ", " : table->row_count ? ",\n {" : "\n {";
    text_add(&table->row, before);
    text_add_json(&table->row, json_text(slice_of(table->headings[table->column])));
    text_add(&table->row, ": ");
    if (kind == VALUE_TEXT)
        text_add_json(&table->row, json_text(text));
    else
        text_append(&table->row, kind == VALUE_NONE ? slice_of("null") : text);
}

static void end_row(ResultTable *table) {
    table->column = 0;
    table->row_count++;
    if (table->row.failed || table->held.failed) {
        sink_fail(table->sink, ENOMEM);
    } else if (table->style != STYLE_ALIGNED) {
        sink_write(table->sink, text_slice(&table->row));
        sink_add(table->sink, table->style == STYLE_JSON ? "}" : "\n");
        text_clear(&table->row);
    } else if (table->row_count % ROWS_MEASURED == 0) {
        write_held_rows(table);
    }
}

static void add_cell(ResultTable *table, ValueKind kind, Slice text) {
    if (table->style == STYLE_ALIGNED) {
        table->is_text[table->column] |= kind == VALUE_TEXT;
        hold_cell(table, text);
    } else if (table->style == STYLE_JSON) {
        add_json_cell(table, kind, text);
    } else {
        text_repeat(&table->row, ',', table->column > 0);
        (kind == VALUE_TEXT || kind == VALUE_JSON ? text_add_csv_cell : text_append)(&table->row,
                                                                                     text);
    }
    if (++table->column == table->column_count)
        end_row(table);
}

static size_t take_column(ResultTable *table) {
    size_t column = table->column;
    table->column = column + 1 < table->column_count ? column + 1 : 0;
    return column;
}

static void add_gap(ResultTable *table, CellType type) {
    if (table->columns)
        columns_add_gap(table->columns, take_column(table), type);
    else
        add_cell(table, VALUE_NONE, slice_of(""));
}

void table_begin(ResultTable *table, const char *const *headings, size_t count) {
    *table =
        (ResultTable){table->sink,  table->columns,  table->style,         table->network,
                      table->dates, table->progress, .headings = headings, .column_count = count};
    clear_progress(table->progress);
    if (table->columns) {
        columns_begin(table->columns, headings, count);
        return;
    }
    if (table->style == STYLE_JSON)
        sink_add(table->sink, "[");
    for (size_t i = 0; table->style != STYLE_JSON && i < count; i++)
        add_cell(table, table->style == STYLE_CSV ? VALUE_TEXT : VALUE_NONE, slice_of(headings[i]));
}

void table_end(ResultTable *table) {
    if (!table->held.failed)
        write_held_rows(table);
    if (table->style == STYLE_JSON)
        sink_add(table->sink, table->row_count ? "\n]\n" : "]\n");
    if (table->row.failed || table->held.failed)
        sink_fail(table->sink, ENOMEM);
    text_free(&table->row);
    text_free(&table->held);
}

void table_text(ResultTable *table, Slice text) {
    if (table->columns)
        columns_add_text(table->columns, take_column(table), text);
    else
        add_cell(table, VALUE_TEXT, text);
}

/* For a person, two decimals or three digits are enough. */
void table_number(ResultTable *table, double number) {
    double size = fabs(number);
    if (table->style == STYLE_ALIGNED && size > 1e-12 && size < 1e12) {
        double scale = 100;
        while (size * scale < 100)
            scale *= 10;
        number = round(number * scale) / scale;
    }
    if (isnan(number))
        add_gap(table, TYPE_REAL);
    else if (table->columns)
        columns_add(table->columns, take_column(table), TYPE_REAL, (TypedCell){.real = number});
    else
        add_cell(table, VALUE_NUMBER, slice_of(format_real(number).text));
}

static void add_whole(ResultTable *table, int64_t number, bool is_date) {
    if (table->columns)
        columns_add(table->columns, take_column(table), is_date ? TYPE_TIME : TYPE_INTEGER,
                    (TypedCell){.integer = number});
    else
        add_cell(table, is_date ? VALUE_TEXT : VALUE_NUMBER,
                 slice_of(time_text(number, is_date).text));
}

void table_integer(ResultTable *table, int64_t number) {
    add_whole(table, number, false);
}

void table_value(ResultTable *table, Value value) {
    TypedCell number = {0};
    if (value.kind == VALUE_NONE)
        add_gap(table, TYPE_UNKNOWN);
    else if (!table->columns)
        add_cell(table, value.kind, value.text);
    else if (value.kind == VALUE_NUMBER && parse_integer(value.text, &number.integer))
        table_integer(table, number.integer);
    else if (value.kind == VALUE_NUMBER && parse_real(value.text, &number.real))
        table_number(table, number.real);
    else
        table_text(table, value.text);
}

/* A column has one type, so where some nodes have labels, the IDs of the rest are text too. */
void table_node(ResultTable *table, Node node) {
    bool is_text = table->network->traits & HAS_LABELS;
    Phrase buffer;
    if (node == NO_NODE)
        add_gap(table, is_text ? TYPE_TEXT : TYPE_INTEGER);
    else if (is_text)
        table_text(table, name_of(table->network, node, &buffer));
    else if (table->columns)
        table_integer(table, (int64_t)table->network->ids[node]);
    else
        add_cell(table, VALUE_NUMBER, name_of(table->network, node, &buffer));
}

void table_time(ResultTable *table, int64_t time) {
    if (time == NEVER || table->network->time_kind == TIME_NONE)
        add_gap(table, table->dates ? TYPE_TIME : TYPE_INTEGER);
    else
        add_whole(table, time, table->dates);
}
