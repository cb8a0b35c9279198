#include "formats/formats.h"

#include "formats/gexf/gexf.h"
#include "formats/gtfs/gtfs.h"
#include "formats/netjson/netjson.h"
#include "formats/pajek/pajek.h"
#include "formats/replay/replay.h"
#include "formats/table/table.h"
#include "formats/xlsx/xlsx.h"
#include "io/gzip.h"

/* Its probe is the front end's, which knows the commands. */
const Format scenario_format = {
    .name = "scenario", .title = "scenario", .flags = IS_SCENARIO | IS_READ_WHOLE};

static const Format *const formats[] = {
    &scenario_format, &replay_format, &netjson_format, &pajek_format,         &ten_format,
    &csv_format,      &gexf_format,   &table_format,   &sociopatterns_format, &snap_format,
    &konect_format,   &xlsx_format,   &gtfs_format,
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

void warn_of_extension(Diagnostics *diagnostics, const char *path, const char *title) {
    Slice others = slice_of("arrow bz2 cg db dl dot feather gdf gif gml graphml gv h5 hdf5 html "
                            "jsonl mat mtx ndjson npy npz "
                            "ods paj parquet pdf pickle pkl png rdata rds sqlite svg tab ten tsv "
                            "xls xlsx xml xz yaml yml zip zst");
    for (Slice name; split_off(&others, ' ', &name);) {
        Phrase extension = phrase(".%s", excerpt(name).text);
        if (has_extension(path, extension.text))
            add_help(report(diagnostics, CODE_MISLEADING_EXTENSION, (Span){0},
                            "cgc does not write %s here, so %s holds %s text", extension.text, path,
                            title),
                     "use another extension: .txt, .csv, .json, .net or .gexf for a network, and "
                     ".csv or .json for a table");
    }
}
