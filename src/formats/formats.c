#include "formats/formats.h"

#include "formats/gexf/gexf.h"
#include "formats/netjson/netjson.h"
#include "formats/pajek/pajek.h"
#include "formats/replay/replay.h"
#include "formats/table/table.h"
#include "io/gzip.h"

/* Its probe is the front end's, which knows the commands. */
const Format scenario_format = {
    .name = "scenario", .title = "scenario", .flags = IS_SCENARIO | IS_READ_WHOLE};

static const Format *const formats[] = {
    &scenario_format,      &replay_format, &netjson_format, &pajek_format,
    &ten_format,           &csv_format,    &gexf_format,    &table_format,
    &sociopatterns_format, &snap_format,   &konect_format,
};

const Format *input_format_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if ((formats[i]->read || formats[i]->flags & IS_SCENARIO) && index-- == 0)
            return formats[i];
    return NULL;
}

const Format *output_format_at(size_t index) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->write && index-- == 0)
            return formats[i];
    return NULL;
}

const Format *format_named_by(const char *path) {
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        if (formats[i]->extension && has_extension(path, formats[i]->extension))
            return formats[i];
    return NULL;
}

const Format *output_format_for(const char *path) {
    const Format *named = format_named_by(path);
    return named ? named : &replay_format;
}
