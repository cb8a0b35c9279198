/* Diagnostics as data. Stages report into a list, and the renderers turn it into text. */
#ifndef CGC_DIAGNOSTICS_DIAGNOSTICS_H
#define CGC_DIAGNOSTICS_DIAGNOSTICS_H

#include "diagnostics/codes.h"
#include "io/source.h"

typedef struct Note {
    struct Note *next;
    const char *kind; /* "help" says what to do, "note" says why */
    const char *text;
    Span span; /* of a second place to show; usually absent */
} Note;

/* Replaces a span; an empty span inserts, and an empty replacement deletes. */
typedef struct Edit {
    struct Edit *next;
    Span span;
    const char *replacement;
} Edit;

typedef struct {
    struct Diagnostics *list;
    Code code;
    Span span; /* absent when it is about the input as a whole */
    const char *message;
    Note *notes;
    Edit *edits, *last_edit; /* in order of place, and not overlapping */
    bool is_safe;            /* the edits cannot change the output */
} Diagnostic;

typedef VEC(Span) Spans;

typedef struct Diagnostics {
    const Sources *sources;
    const struct Diagnostics *outer; /* may be NULL; what it allows is allowed here too */
    uint64_t limit;                  /* how many of each severity to keep; 0 keeps all */
    uint64_t limit_per_warning;      /* how many of each code; likewise */
    bool silenced[CODE_COUNT];
    VEC(Spans) allowed[CODE_COUNT]; /* by source: where comments silence each, in order */
    VEC(Diagnostic *) kept;
    uint64_t counts[SEVERITY_COUNT], left_out[SEVERITY_COUNT], by_code[CODE_COUNT];
    bool out_of_memory;
    Arena arena;
} Diagnostics;

/* Returns NULL for a diagnostic that is silenced or only counted. The functions below accept that
 * NULL. */
PRINTF_LIKE(4) Diagnostic *report(Diagnostics *list, Code code, Span span, const char *format, ...);
PRINTF_LIKE(2) void add_help(Diagnostic *diagnostic, const char *format, ...);
PRINTF_LIKE(2) void add_note(Diagnostic *diagnostic, const char *format, ...);
/* A note such as "it is defined on line 3", from "it is defined", that shows the place too. */
void add_related(Diagnostic *diagnostic, Span elsewhere, const char *what);
void add_edit(Diagnostic *diagnostic, Span span, const char *replacement);
void add_safe_edit(Diagnostic *diagnostic, Span span, const char *replacement);
/* Offers `word`, if not NULL, in place of the diagnostic's own span. */
void add_suggestion(Diagnostic *diagnostic, const char *word);

/* For a note that points elsewhere: "line 6", or "line 6 of staff.cg" in another file. */
Phrase line_of(const Diagnostic *diagnostic, Span elsewhere);

/* The message and its notes, a line each. */
void describe_diagnostic(Text *text, const Diagnostic *diagnostic);

/* Passes `succeeded` on, and remembers that memory ran out if it is false. */
static inline bool has_memory(Diagnostics *list, bool succeeded) {
    list->out_of_memory |= !succeeded;
    return succeeded;
}

bool would_keep(const Diagnostics *list, Code code);
/* The scopes of one file come in order. */
void allow_in(Diagnostics *list, Code code, Span scope);
bool is_allowed(const Diagnostics *list, Code code, Span span);

/* An empty list for more diagnostics about the same files. */
static inline Diagnostics diagnostics_within(const Diagnostics *outer) {
    return (Diagnostics){.sources = outer->sources, .outer = outer};
}

void diagnostics_free(Diagnostics *list);

#endif
