/* TITLE, TIMEZONE and SEED: each at most once, and before anything that depends on it. */
#include "front/compiler.h"
#include "front/syntax/keywords.h"

#include <errno.h>

bool use_setting(Compiler *compiler, Setting *setting, Span user) {
    if (!is_present(setting->first_use))
        setting->first_use = user;
    return !setting->broken || leave_out_quietly(compiler);
}

static bool give_setting(Compiler *compiler, Setting *setting, const Statement *statement) {
    const char *keyword = command_keywords[statement->kind];
    if (is_present(setting->given)) {
        Diagnostic *diagnostic = report(compiler->diagnostics, CODE_REPEATED_SETTING,
                                        statement->keyword, "%s is already set", keyword);
        add_help(diagnostic, "keep either this one or the one on %s",
                 line_of(diagnostic, setting->given).text);
        return false;
    }
    setting->given = statement->span;
    if (is_present(setting->first_use)) {
        Diagnostic *diagnostic = report(compiler->diagnostics, CODE_SETTING_TOO_LATE,
                                        statement->keyword, "%s comes too late", keyword);
        add_help(diagnostic, "move it above %s, which depends on it",
                 line_of(diagnostic, setting->first_use).text);
        return false;
    }
    return true;
}

bool compile_title(Compiler *compiler, const Statement *statement) {
    Text *title = &compiler->builder.network.title;
    Slice text;
    if (!give_setting(compiler, &compiler->title, statement) ||
        !read_text(compiler, statement->name, &text))
        return false;
    text_append(title, text);
    return need(compiler, !title->failed);
}

bool compile_seed(Compiler *compiler, const Statement *statement) {
    if (!give_setting(compiler, &compiler->seed, statement))
        return false;
    if (!compiler->scenario->overrides_seed)
        compiler->seed_value = (uint64_t)statement->seed.value;
    return true;
}

bool compile_timezone(Compiler *compiler, const Statement *statement) {
    Slice name;
    if (!give_setting(compiler, &compiler->zone, statement) ||
        !read_text(compiler, statement->name, &name))
        return false;
    int error = zone_load(name, &compiler->builder.network.zone);
    Text *zone_name = &compiler->builder.network.zone_name;
    text_append(zone_name, error ? slice_of("") : name);
    if (error != ENOENT)
        return need(compiler, error == 0 && !zone_name->failed);
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_UNKNOWN_ZONE, statement->name,
                                    "unknown time zone `%s`", excerpt(name).text);
    Phrase nearest = diagnostic ? nearest_zone(name) : (Phrase){{0}};
    if (*nearest.text)
        add_suggestion(diagnostic, nearest.text);
    else
        add_help(diagnostic, "name a place that the tzdata package knows, such as Europe/London");
    return false;
}
