/* TITLE, TIMEZONE and SEED: each at most once, and before anything that depends on it. */
#include "front/sema/checks.h"
#include "front/syntax/keywords.h"

#include <errno.h>

bool use_setting(Scope *scope, Setting *setting, Span user) {
    if (!is_present(setting->first_use))
        setting->first_use = user;
    return !setting->broken || leave_out_quietly(scope);
}

static bool give_setting(Scope *scope, Setting *setting, const Statement *statement) {
    const char *keyword = command_keywords[statement->kind];
    if (is_present(setting->given)) {
        Diagnostic *diagnostic = report(scope->diagnostics, CODE_REPEATED_SETTING,
                                        statement->keyword, "%s is already set", keyword);
        add_help(diagnostic, "keep either this one or the one on %s",
                 line_of(diagnostic, setting->given).text);
        return false;
    }
    setting->given = statement->span;
    if (is_present(setting->first_use)) {
        Diagnostic *diagnostic = report(scope->diagnostics, CODE_SETTING_TOO_LATE,
                                        statement->keyword, "%s comes too late", keyword);
        add_help(diagnostic, "move it above %s, which depends on it",
                 line_of(diagnostic, setting->first_use).text);
        return false;
    }
    return true;
}

bool check_title(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    Text *title = &scope->symbols.title;
    Slice text;
    if (!give_setting(scope, &scope->title, statement) || !read_text(scope, statement->name, &text))
        return false;
    text_append(title, text);
    return need(scope, !title->failed);
}

bool check_seed(Scope *scope, const Statement *statement, Checked *checked) {
    (void)checked;
    if (!give_setting(scope, &scope->seed, statement))
        return false;
    scope->stated_seed = (uint64_t)statement->seed.value;
    return true;
}

bool check_timezone(Scope *scope, const Statement *statement, Checked *checked) {
    checked->kind = CHECKED_ZONE;
    Slice name;
    if (!give_setting(scope, &scope->zone, statement) || !read_text(scope, statement->name, &name))
        return false;
    int error = zone_load(name, &scope->symbols.zone);
    Text *zone_name = &scope->symbols.zone_name;
    text_append(zone_name, error ? slice_of("") : name);
    if (error && error != ENOENT && error != ENOMEM) {
        add_help(report(scope->diagnostics, CODE_UNREADABLE_ZONE, statement->name, "%s",
                        zone_fault(error).text),
                 "install the tzdata package, or install it anew");
        return false;
    }
    if (error != ENOENT)
        return need(scope, error == 0 && !zone_name->failed);
    Diagnostic *diagnostic = report(scope->diagnostics, CODE_UNKNOWN_ZONE, statement->name,
                                    "unknown time zone `%s`", excerpt(name).text);
    Phrase nearest = diagnostic ? nearest_zone(name) : (Phrase){{0}};
    if (*nearest.text)
        add_suggestion(diagnostic, nearest.text);
    else
        add_help(diagnostic, "name a place that the tzdata package knows, such as Europe/London");
    return false;
}
