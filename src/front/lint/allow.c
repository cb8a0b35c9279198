/* `# cgc: allow CODE, CODE` silences warnings: on its own line if it follows a command, in the
 * whole file if it comes before the first command, and otherwise on the next command. */
#include "front/compiler.h"

static bool take_word(Slice *rest, const char *word) {
    *rest = trim(*rest);
    if (!slice_starts_with(*rest, word))
        return false;
    *rest = slice_from(*rest, strlen(word));
    return true;
}

static void allow_code(Compiler *compiler, Span name, Span scope) {
    Slice text = text_of(compiler, name);
    Code code = code_named(text);
    if (code != CODE_COUNT && code_severity(code) == SEVERITY_WARNING) {
        allow_in(compiler->diagnostics, code, scope);
        return;
    }
    Diagnostic *diagnostic = report(compiler->diagnostics, CODE_UNKNOWN_CODE, name,
                                    "there is no warning `%s`", excerpt(text).text);
    if (code == CODE_COUNT && nearest_code(text))
        add_suggestion(diagnostic, nearest_code(text));
    else
        add_help(diagnostic, "`cgc explain` lists the warnings; put a reason after ` -- `");
}

/* The codes in a comment; absent if it is an ordinary one. */
static Span find_codes(const Compiler *compiler, Span comment) {
    Slice rest = text_of(compiler, comment);
    const char *begin = rest.bytes;
    if (!take_word(&rest, "#") || !take_word(&rest, "cgc:") || !take_word(&rest, "allow"))
        return (Span){0};
    return (Span){comment.begin + (uint32_t)(rest.bytes - begin), comment.end};
}

static void allow_codes(Compiler *compiler, Span codes, Span scope) {
    Slice text = text_of(compiler, codes);
    for (uint32_t at = 0; at < text.length; at++) {
        uint32_t begin = at;
        while (at < text.length && !is_one_of(text.bytes[at], ", \t"))
            at++;
        if (at > begin && is_one_of(text.bytes[begin], "-#("))
            return;
        if (at > begin)
            allow_code(compiler, (Span){codes.begin + begin, codes.begin + at}, scope);
    }
}

void note_allowances(Compiler *compiler, const Statement *statement) {
    Inclusion *file = compiler->file;
    Span codes =
        is_present(statement->comment) ? find_codes(compiler, statement->comment) : (Span){0};
    if (is_present(codes))
        need(compiler, VEC_PUSH(&compiler->waiting_allowances, codes));
    bool ends_file = statement->line.end == file->source->base + file->source->text.bytes.count;
    if (file->has_commands && !is_present(statement->span) && !ends_file)
        return;
    Span scope = statement->line;
    if (!file->has_commands && !is_present(statement->span))
        scope = (Span){file->source->base,
                       file->source->base + (uint32_t)file->source->text.bytes.count};
    for (size_t i = 0; i < compiler->waiting_allowances.count; i++)
        allow_codes(compiler, compiler->waiting_allowances.items[i], scope);
    compiler->waiting_allowances.count = 0;
    file->has_commands |= is_present(statement->span);
}
