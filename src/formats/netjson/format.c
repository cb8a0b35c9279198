#include "formats/netjson/netjson.h"

static Evidence probe_netjson(const Glimpse *glimpse) {
    Slice line = glimpse->line;
    bool opens = line.bytes[0] == '{' || slice_is(line, "[") || slice_starts_with(line, "[{");
    return glimpse->is_first && opens ? BY_SIGNATURE : NO_EVIDENCE;
}

const Format netjson_format = {
    .name = "netjson",
    .title = "netJSON",
    .extension = ".json",
    .unit = "link",
    .holds = ALL_TRAITS,
    .flags = IS_READ_WHOLE | HEEDS_STATIC | HEEDS_STEP | HEEDS_UTF8,
    .probe = probe_netjson,
    .read = read_netjson,
    .write = write_netjson,
};
