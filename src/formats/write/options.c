#include "formats/write/options.h"

#include "formats/formats.h"
#include "network/network.h"

#define FIELD(name) .field = offsetof(WriteOptions, name)

static const Option write_rows[] = {
    {"cut", "LENGTH", &length_type, FIELD(cut), "cut contacts at multiples of this, such as 1h"},
    {"static", NULL, &flag_type, FIELD(is_static), "drop time; weigh links by contact-seconds"},
    {"step", "LENGTH", &length_type, FIELD(step), "count time in ticks of this length, such as 1h"},
    {"relations", NULL, &flag_type, FIELD(relations), "keep layers apart in Pajek and GEXF"},
    {"utf8", NULL, &flag_type, FIELD(utf8), "write non-ASCII text unescaped in Pajek and netJSON"},
};
const OptionTable write_options = OPTION_TABLE(TOPIC_OWN, WriteOptions, write_rows);

static const char *format_name(size_t index) {
    return output_format_at(index) ? output_format_at(index)->name : NULL;
}

static bool set_format(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    size_t chosen = 0;
    bool found = choose_name(value, format_name, &chosen, refusal);
    *(const Format **)field = output_format_at(chosen);
    return found;
}

static const Option format_rows[] = {
    {"format", "FORMAT", SET_BY(set_format),
     .help = "replay, netjson, pajek, csv or gexf; else by extension", .letter = 'f'},
};
const OptionTable format_options = OPTION_TABLE(TOPIC_OUTPUT, const Format *, format_rows);

static const Option time_format_rows[] = {
    {"time-format", "auto|iso|number", &choice_type,
     .help = "how times are shown; auto follows the input"},
};
const OptionTable time_format_options = OPTION_TABLE(TOPIC_OUTPUT, TimeFormat, time_format_rows);

unsigned heeded_by(const Format *format) {
    return format->flags | (format->holds & HAS_LAYERS ? HEEDS_RELATIONS : 0);
}

static Phrase formats_that_heed(FormatFlag flag) {
    const char *titles[16];
    size_t count = 0;
    for (size_t i = 0; output_format_at(i) && count < COUNT_OF(titles); i++)
        if (output_format_at(i)->flags & flag)
            titles[count++] = output_format_at(i)->title;
    return listed(titles, count, "and");
}

bool check_write_options(const WriteOptions *options, unsigned heeded, Refusal *refusal) {
    const struct {
        bool given;
        FormatFlag flag;
        const char *name;
    } particular[] = {
        {options->cut > 0, HEEDS_CUT, "cut"},    {options->is_static, HEEDS_STATIC, "static"},
        {options->step > 0, HEEDS_STEP, "step"}, {options->relations, HEEDS_RELATIONS, "relations"},
        {options->utf8, HEEDS_UTF8, "utf8"},
    };
    for (size_t i = 0; i < COUNT_OF(particular); i++)
        if (particular[i].given && !(heeded & particular[i].flag))
            return refuse_misuse(refusal, "`--%s` is for %s, and no output is one of those",
                                 particular[i].name, formats_that_heed(particular[i].flag).text);
    return !(options->is_static && options->step) ||
           refuse_misuse(refusal, "`--static` drops time, so it cannot go with `--step`");
}
