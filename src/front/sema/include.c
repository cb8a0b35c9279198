/* INCLUDE. A file is read once, however many others include it. */
#include "front/compiler.h"
#include "io/output_file.h"

#include <errno.h>
#include <sys/stat.h>

enum { MAX_INCLUDE_DEPTH = 64, MAX_INCLUSIONS = 10000 };

static bool find_path(Compiler *compiler, const Statement *statement, Text *path) {
    Slice written;
    if (!read_text(compiler, statement->name, &written))
        return false;
    const char *including = compiler->file->source->name;
    if (written.bytes[0] != '/')
        text_append(path, (Slice){including, directory_length(including)});
    text_append(path, written);
    return need(compiler, !path->failed);
}

static bool refuse_file(Compiler *compiler, Span span, const char *path, const char *why) {
    add_help(report(compiler->diagnostics, CODE_UNREADABLE_INCLUDE, span, "cannot include %s: %s",
                    path, why),
             "give the path of a scenario, relative to the file that includes it");
    return false;
}

static void describe_chain(Text *chain, const Inclusion *file, const Inclusion *from) {
    if (file != from)
        describe_chain(chain, file->parent, from);
    text_printf(chain, "%s -> ", file->source->name);
}

static bool check_no_cycle(Compiler *compiler, Span span, FileIdentity identity) {
    const Inclusion *open = compiler->file;
    while (open && !same_file(open->source->identity, identity))
        open = open->parent;
    if (!open)
        return true;
    Text chain = {0};
    describe_chain(&chain, compiler->file, open);
    add_help(report(compiler->diagnostics, CODE_INCLUDE_CYCLE, span,
                    "files include each other: %s%s", text_string(&chain), open->source->name),
             "remove this line, or move what they share into a file of its own");
    need(compiler, !chain.failed);
    text_free(&chain);
    return false;
}

static bool count_inclusions(Compiler *compiler, Span span, uint64_t count) {
    compiler->inclusions += count;
    if (compiler->inclusions <= MAX_INCLUSIONS && compiler->file->depth < MAX_INCLUDE_DEPTH)
        return true;
    add_help(
        report(compiler->diagnostics, CODE_TOO_MANY_INCLUDES, span, "there are too many includes"),
        "nest them at most %d deep, and have at most %s in all", MAX_INCLUDE_DEPTH,
        with_commas(MAX_INCLUSIONS).text);
    compiler->inclusions = MAX_INCLUSIONS + 1;
    return false;
}

static int open_source(Compiler *compiler, const char *path, FileIdentity identity,
                       Source **source) {
    const Scenario *scenario = compiler->scenario;
    Slice text;
    if (!scenario->find_open_text || !scenario->find_open_text(scenario->context, identity, &text))
        return sources_open(compiler->sources, path, source);
    int error = sources_add(compiler->sources, path, text, source);
    if (!error)
        (*source)->identity = identity;
    return error;
}

static bool include_file(Compiler *compiler, Span span, const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return refuse_file(compiler, span, path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return refuse_file(compiler, span, path, "it is not a regular file");
    FileIdentity identity = identify_path(path);
    if (!check_no_cycle(compiler, span, identity))
        return false;
    for (size_t i = 0; i < compiler->included.count; i++) {
        const IncludedFile *earlier = &compiler->included.items[i];
        if (same_file(earlier->identity, identity)) {
            add_mark(compiler, (Mark){MARK_INCLUDE, span, span, .included = earlier->base});
            return count_inclusions(compiler, span, earlier->inclusions);
        }
    }
    uint64_t before = compiler->inclusions;
    if (!count_inclusions(compiler, span, 1))
        return false;
    Source *source = NULL;
    int error = open_source(compiler, path, identity, &source);
    if (error)
        return need(compiler, error != ENOMEM) &&
               refuse_file(compiler, span, path, strerror(error));
    add_mark(compiler, (Mark){MARK_INCLUDE, span, span, .included = source->base});
    compile_file(compiler, source);
    return need(compiler,
                VEC_PUSH(&compiler->included,
                         (IncludedFile){identity, source->base, compiler->inclusions - before}));
}

bool compile_include(Compiler *compiler, const Statement *statement) {
    if (compiler->inclusions > MAX_INCLUSIONS)
        return leave_out_quietly(compiler);
    Text path = {0};
    bool included = find_path(compiler, statement, &path) &&
                    include_file(compiler, statement->name, text_string(&path));
    text_free(&path);
    return included;
}
