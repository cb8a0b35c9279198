/* The cells of a result, held by column. A column takes the narrowest type that suits all its
 * cells. */
#ifndef CGC_ANALYSIS_COLUMNS_H
#define CGC_ANALYSIS_COLUMNS_H

#include "base/names.h"

typedef enum { TYPE_UNKNOWN, TYPE_INTEGER, TYPE_REAL, TYPE_TIME, TYPE_TEXT } CellType;

typedef union {
    int64_t integer; /* also a time, or the number of a text */
    double real;
} TypedCell;

typedef struct {
    const char *heading;
    CellType type;
    VEC(TypedCell) cells;
    VEC(unsigned char) is_missing;
    Names texts;
} TypedColumn;

typedef struct {
    VEC(TypedColumn) list;
    Arena arena;
    bool failed; /* for lack of memory */
} Columns;

void columns_begin(Columns *columns, const char *const *headings, size_t count);
void columns_add(Columns *columns, size_t column, CellType type, TypedCell cell);
void columns_add_text(Columns *columns, size_t column, Slice text);
/* `type` is what the cell would have had. */
void columns_add_gap(Columns *columns, size_t column, CellType type);
void columns_free(Columns *columns);

#endif
