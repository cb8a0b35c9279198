#include "diagnostics/options.h"

#include "diagnostics/render.h"

bool find_code(Slice name, Code *code, Refusal *refusal) {
    *code = code_named(name);
    return *code < CODE_COUNT || refuse_unknown(refusal, "diagnostic", name, nearest_code(name));
}

static bool allow_codes(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    Slice rest = slice_of(value);
    for (Slice name; split_off(&rest, ',', &name);) {
        Code code = 0;
        if (!find_code(trim(name), &code, refusal))
            return false;
        if (code_severity(code) == SEVERITY_ERROR)
            return refuse_value(refusal, "only warnings", code_name(code));
        ((bool *)field)[code] = true;
    }
    return true;
}

static const char *renderer_name(size_t index) {
    return renderer_at(index) ? renderer_at(index)->name : NULL;
}

static bool set_renderer(void *field, const Option *option, const char *value, Refusal *refusal) {
    (void)option;
    size_t chosen = 0;
    bool found = choose_name(value, renderer_name, &chosen, refusal);
    *(const Renderer **)field = renderer_at(chosen);
    return found;
}

static const Option error_limit[] = {
    {"max-errors", "N", &count_type, .help = "show N errors and count the rest (50; 0 shows all)",
     .initial = "50"},
};
const OptionTable error_limit_options = OPTION_TABLE(TOPIC_DIAGNOSTICS, uint64_t, error_limit);

static const Option allow[] = {
    {"allow", "CODE", SET_BY(allow_codes), .help = "silence a warning; may be repeated"},
};
const OptionTable allow_options = OPTION_TABLE(TOPIC_DIAGNOSTICS, bool[CODE_COUNT], allow);

static const Option renderer[] = {
    {"diagnostics", "FORM", SET_BY(set_renderer),
     .help = "pretty (the default), gcc, json or sarif", .initial = "pretty"},
};
const OptionTable renderer_options = OPTION_TABLE(TOPIC_DIAGNOSTICS, const Renderer *, renderer);
