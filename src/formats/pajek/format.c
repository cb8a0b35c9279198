#include "formats/pajek/pajek.h"

static Evidence probe_pajek(const Glimpse *glimpse) {
    bool begins = slice_starts_with(glimpse->line, "*vertices") ||
                  slice_starts_with(glimpse->line, "*network");
    return begins ? BY_SIGNATURE : NO_EVIDENCE;
}

static Evidence probe_ten(const Glimpse *glimpse) {
    return slice_starts_with(glimpse->line, "%Ianus") ? BY_SIGNATURE : NO_EVIDENCE;
}

const Format pajek_format = {
    .name = "pajek",
    .title = "Pajek",
    .extension = ".net",
    .unit = "link",
    .holds = HAS_ARCS | HAS_VALUES | HAS_LOOPS | HAS_LABELS | HAS_COORDINATES | HAS_TWO_MODES |
             HAS_LIFETIMES | HAS_TIME_NAMES,
    .flags = HAS_NETWORKS | HEEDS_STATIC | HEEDS_STEP | HEEDS_RELATIONS | HEEDS_UTF8,
    .probe = probe_pajek,
    .read = read_pajek,
    .write = write_pajek,
};

const Format ten_format = {.name = "ten", .title = "TEN", .probe = probe_ten, .read = read_pajek};
