#include "formats/gexf/gexf.h"

/* The reader names any other kind of XML. */
static Evidence probe_gexf(const Glimpse *glimpse) {
    static const char *const starts[] = {"<?xml", "<gexf", "<graphml", "<!--", "<!DOCTYPE"};
    for (size_t i = 0; glimpse->is_first && i < COUNT_OF(starts); i++)
        if (slice_starts_with(glimpse->line, starts[i]))
            return BY_SIGNATURE;
    return NO_EVIDENCE;
}

const Format gexf_format = {
    .name = "gexf",
    .title = "GEXF",
    .extension = ".gexf",
    .unit = "link",
    .holds = ALL_TRAITS & ~(unsigned)(HAS_LAYERS | HAS_TWO_MODES),
    .flags = IS_READ_WHOLE | HEEDS_STATIC | HEEDS_STEP | HEEDS_RELATIONS,
    .probe = probe_gexf,
    .read = read_gexf,
    .write = write_gexf,
};
