#include "analysis/columns.h"

#include "base/real.h"
#include "time/dates.h"

void columns_begin(Columns *columns, const char *const *headings, size_t count) {
    for (size_t i = 0; !columns->failed && i < count; i++) {
        TypedColumn column = {.heading =
                                  arena_string(&columns->arena, headings[i], strlen(headings[i]))};
        columns->failed = !column.heading || !VEC_PUSH(&columns->list, column);
    }
}

static TypedCell text_cell(Columns *columns, TypedColumn *column, Slice text) {
    uint32_t number = names_add(&column->texts, text);
    columns->failed |= number == NO_NAME;
    return (TypedCell){.integer = number};
}

/* To the column's type, which is no narrower. */
static TypedCell widen(Columns *columns, TypedColumn *column, CellType type, TypedCell cell) {
    if (type == column->type)
        return cell;
    if (column->type == TYPE_REAL)
        return (TypedCell){.real = (double)cell.integer};
    Phrase text =
        type == TYPE_REAL ? format_real(cell.real) : time_text(cell.integer, type == TYPE_TIME);
    return text_cell(columns, column, slice_of(text.text));
}

static void admit_type(Columns *columns, TypedColumn *column, CellType type) {
    CellType before = column->type;
    if (type == before || type == TYPE_UNKNOWN)
        return;
    column->type = before == TYPE_UNKNOWN           ? type
                   : MAX(before, type) == TYPE_REAL ? TYPE_REAL
                                                    : TYPE_TEXT;
    for (size_t i = 0; column->type != before && i < column->cells.count; i++)
        if (!column->is_missing.items[i])
            column->cells.items[i] = widen(columns, column, before, column->cells.items[i]);
}

static void append(Columns *columns, size_t index, CellType type, const TypedCell *cell) {
    if (columns->failed)
        return;
    TypedColumn *column = &columns->list.items[index];
    admit_type(columns, column, type);
    TypedCell kept = cell ? widen(columns, column, type, *cell) : (TypedCell){0};
    columns->failed |= !VEC_PUSH(&column->cells, kept) || !VEC_PUSH(&column->is_missing, !cell);
}

void columns_add(Columns *columns, size_t column, CellType type, TypedCell cell) {
    append(columns, column, type, &cell);
}

void columns_add_text(Columns *columns, size_t column, Slice text) {
    if (!columns->failed)
        columns_add(columns, column, TYPE_TEXT,
                    text_cell(columns, &columns->list.items[column], text));
}

void columns_add_gap(Columns *columns, size_t column, CellType type) {
    append(columns, column, type, NULL);
}

void columns_free(Columns *columns) {
    for (size_t i = 0; i < columns->list.count; i++) {
        VEC_FREE(&columns->list.items[i].cells);
        VEC_FREE(&columns->list.items[i].is_missing);
        names_free(&columns->list.items[i].texts);
    }
    VEC_FREE(&columns->list);
    arena_free(&columns->arena);
}
