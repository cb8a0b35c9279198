#include "formats/table/header.h"
#include "formats/table/table.h"
#include "io/gzip.h"

static Evidence probe_table(const Glimpse *glimpse) {
    bool has_cells = false;
    for (size_t i = 0; !has_cells && i < glimpse->line.length; i++)
        has_cells = is_one_of(glimpse->line.bytes[i], SEPARATORS);
    if (glimpse->is_comment || !has_cells)
        return NO_EVIDENCE;
    if (glimpse->is_first && is_known_header(glimpse->line))
        return BY_SIGNATURE;
    return has_extension(glimpse->file_name, ".csv") || has_extension(glimpse->file_name, ".tsv")
               ? BY_EXTENSION
               : BY_SHAPE;
}

static Evidence probe_konect(const Glimpse *glimpse) {
    Slice remark =
        glimpse->line.bytes[0] == '%' ? trim(slice_from(glimpse->line, 1)) : slice_of("");
    Slice kind;
    bool names_a_kind = take_blank_separated(&remark, &kind) &&
                        (slice_is(kind, "sym") || slice_is(kind, "asym") || slice_is(kind, "bip"));
    return glimpse->is_first && names_a_kind ? BY_SIGNATURE : NO_EVIDENCE;
}

const Format csv_format = {
    .name = "csv",
    .title = "CSV",
    .extension = ".csv",
    .unit = "contact",
    .holds = HAS_ARCS | HAS_LAYERS | HAS_VALUES | HAS_LOOPS | HAS_LABELS,
    .flags = HAS_COLUMNS | HEEDS_CUT,
    .read = read_table,
    .write = write_csv,
};

const Format table_format = {.name = "table",
                             .title = "table",
                             .flags = HAS_COLUMNS,
                             .probe = probe_table,
                             .read = read_table};
const Format sociopatterns_format = {
    .name = "sociopatterns", .flags = HAS_COLUMNS, .read = read_sociopatterns};
const Format snap_format = {.name = "snap", .flags = HAS_COLUMNS, .read = read_snap};
const Format konect_format = {.name = "konect",
                              .title = "KONECT",
                              .flags = HAS_COLUMNS,
                              .probe = probe_konect,
                              .read = read_konect};
