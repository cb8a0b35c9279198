/* INCLUDE. A file is read once, however many others include it. */
#include "front/sema/checks.h"
#include "front/syntax/probe.h"
#include "io/output_file.h"

#include <errno.h>
#include <sys/stat.h>

enum { MAX_INCLUDE_DEPTH = 64, MAX_INCLUSIONS = 10000 };

bool find_path(Scope *scope, Span span, Text *path) {
    Slice written;
    if (!read_text(scope, span, &written))
        return false;
    const char *including = scope->file->source->name;
    if (written.bytes[0] != '/')
        text_append(path, (Slice){including, directory_length(including)});
    text_append(path, written);
    return need(scope, !path->failed);
}

static bool refuse_file(Scope *scope, Span span, const char *path, const char *why) {
    add_help(report(scope->diagnostics, CODE_UNREADABLE_INCLUDE, span, "cannot include %s: %s",
                    path, why),
             "give the path of a scenario, relative to the file that includes it");
    return false;
}

static void describe_chain(Text *chain, const Inclusion *file, const Inclusion *from) {
    if (file != from)
        describe_chain(chain, file->parent, from);
    text_printf(chain, "%s -> ", file->source->name);
}

static bool check_no_cycle(Scope *scope, Span span, FileIdentity identity) {
    const Inclusion *open = scope->file;
    while (open && !same_file(open->source->identity, identity))
        open = open->parent;
    if (!open)
        return true;
    Text chain = {0};
    describe_chain(&chain, scope->file, open);
    add_help(report(scope->diagnostics, CODE_INCLUDE_CYCLE, span, "files include each other: %s%s",
                    text_string(&chain), open->source->name),
             "remove this line, or move what they share into a file of its own");
    need(scope, !chain.failed);
    text_free(&chain);
    return false;
}

static bool count_inclusions(Scope *scope, Span span, uint64_t count) {
    scope->inclusions += count;
    if (scope->inclusions <= MAX_INCLUSIONS && scope->file->depth < MAX_INCLUDE_DEPTH)
        return true;
    add_help(
        report(scope->diagnostics, CODE_TOO_MANY_INCLUDES, span, "there are too many includes"),
        "nest them at most %d deep, and have at most %s in all", MAX_INCLUDE_DEPTH,
        with_commas(MAX_INCLUSIONS).text);
    scope->inclusions = MAX_INCLUSIONS + 1;
    return false;
}

static int open_source(Scope *scope, const char *path, FileIdentity identity, Source **source) {
    OpenTexts open = scope->open_texts;
    Slice text;
    if (!open.find || !open.find(open.context, identity, &text))
        return sources_open(scope->sources, path, source);
    int error = sources_add(scope->sources, path, text, source);
    if (!error)
        (*source)->identity = identity;
    return error;
}

static bool include_file(Scope *scope, Span span, const char *path, CheckedInclude *result) {
    struct stat status;
    if (stat(path, &status) != 0)
        return refuse_file(scope, span, path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return refuse_file(scope, span, path, "it is not a regular file");
    FileIdentity identity = identify_path(path);
    if (!check_no_cycle(scope, span, identity))
        return false;
    for (size_t i = 0; i < scope->included.count; i++) {
        const IncludedFile *earlier = &scope->included.items[i];
        if (same_file(earlier->identity, identity)) {
            *result = (CheckedInclude){NULL, earlier->base};
            return count_inclusions(scope, span, earlier->inclusions);
        }
    }
    if (!count_inclusions(scope, span, 1))
        return false;
    Source *source = NULL;
    int error = open_source(scope, path, identity, &source);
    if (error)
        return need(scope, error != ENOMEM) && refuse_file(scope, span, path, strerror(error));
    Phrase kind;
    if (!need(scope, find_other_kind(source, &kind)))
        return false;
    if (*kind.text)
        return refuse_file(scope, span, path,
                           phrase("it is %s, and not a scenario", kind.text).text);
    *result = (CheckedInclude){source, source->base};
    return true;
}

bool check_include(Scope *scope, const Statement *statement, Checked *checked) {
    if (scope->inclusions > MAX_INCLUSIONS)
        return leave_out_quietly(scope);
    Text path = {0};
    bool included = find_path(scope, statement->name, &path) &&
                    include_file(scope, statement->name, text_string(&path), &checked->include);
    checked->kind = CHECKED_INCLUDE;
    text_free(&path);
    return included;
}

void enter_file(Scope *scope, Inclusion *file, const Source *source) {
    *file = (Inclusion){source, scope->file, scope->file ? scope->file->depth + 1 : 0,
                        scope->inclusions};
    scope->file = file;
}

void leave_file(Scope *scope) {
    const Inclusion *file = scope->file;
    IncludedFile read = {file->source->identity, file->source->base,
                         1 + scope->inclusions - file->inclusions_before};
    need(scope, VEC_PUSH(&scope->included, read));
    scope->file = file->parent;
}
