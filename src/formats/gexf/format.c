#include "formats/gexf/gexf.h"

const Format gexf_format = {
    .name = "gexf",
    .title = "GEXF",
    .extension = ".gexf",
    .unit = "link",
    .holds = ALL_TRAITS & ~(unsigned)(HAS_LAYERS | HAS_TWO_MODES),
    .flags = HEEDS_STATIC | HEEDS_STEP | HEEDS_RELATIONS,
    .write = write_gexf,
};
