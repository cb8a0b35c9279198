#include "front/lint/allow.h"

static bool take_word(Slice *rest, const char *word) {
    *rest = trim(*rest);
    if (!slice_starts_with(*rest, word))
        return false;
    *rest = slice_from(*rest, strlen(word));
    return true;
}

static void allow_code(Allowances *file, Span name, Span scope) {
    Slice text = span_text(file->diagnostics->sources, name);
    Code code = code_named(text);
    if (code != CODE_COUNT && code_severity(code) == SEVERITY_WARNING) {
        allow_in(file->diagnostics, code, scope);
        return;
    }
    Diagnostic *diagnostic = report(file->diagnostics, CODE_UNKNOWN_CODE, name,
                                    "there is no warning `%s`", excerpt(text).text);
    if (code == CODE_COUNT && nearest_code(text))
        add_suggestion(diagnostic, nearest_code(text));
    else
        add_help(diagnostic, "`cgc explain` lists the warnings; put a reason after ` -- `");
}

/* The codes in a comment; absent if it is an ordinary one. */
static Span find_codes(const Allowances *file, Span comment) {
    Slice rest = span_text(file->diagnostics->sources, comment);
    const char *begin = rest.bytes;
    if (!take_word(&rest, "#") || !take_word(&rest, "cgc:") || !take_word(&rest, "allow") ||
        leading_letters(rest).length)
        return (Span){0};
    return (Span){comment.begin + (uint32_t)(rest.bytes - begin), comment.end};
}

static void allow_codes(Allowances *file, Span codes, Span scope) {
    Slice text = span_text(file->diagnostics->sources, codes);
    for (uint32_t at = 0; at < text.length; at++) {
        uint32_t begin = at;
        while (at < text.length && !is_one_of(text.bytes[at], ", \t"))
            at++;
        if (at > begin && is_one_of(text.bytes[begin], "-#("))
            return;
        if (at > begin)
            allow_code(file, (Span){codes.begin + begin, codes.begin + at}, scope);
    }
}

void note_allowances(Allowances *file, const Statement *statement) {
    Span codes = is_present(statement->comment) ? find_codes(file, statement->comment) : (Span){0};
    if (is_present(codes))
        has_memory(file->diagnostics, VEC_PUSH(&file->waiting, codes));
    bool ends_file = statement->line.end == file->source->base + file->source->text.bytes.count;
    if (file->has_commands && !is_present(statement->span) && !ends_file)
        return;
    Span scope = statement->line;
    if (!file->has_commands && !is_present(statement->span))
        scope = (Span){file->source->base,
                       file->source->base + (uint32_t)file->source->text.bytes.count};
    for (size_t i = 0; i < file->waiting.count; i++)
        allow_codes(file, file->waiting.items[i], scope);
    file->waiting.count = 0;
    file->has_commands |= is_present(statement->span);
}
