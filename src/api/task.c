#include "api/task.h"

#include "base/suggest.h"
#include "diagnostics/render.h"

#include <errno.h>

static const char *keep(Published *published, Text *text) {
    const char *kept =
        text->failed ? NULL : arena_string(&published->arena, text_string(text), text->bytes.count);
    text_free(text);
    return kept;
}

static bool publish_one(Published *published, const Diagnostic *diagnostic) {
    Rendering rendering = {.renderer = &pretty_renderer};
    Text message = {0};
    Text file = {0};
    Position begin;
    Position end;
    cgc_diagnostic *shown = ARENA_NEW(&published->arena, cgc_diagnostic, 1);
    if (!shown || !locate_span(&rendering, diagnostic->list, diagnostic->span, &begin, &end))
        return false;
    text_add(&file, begin.source->name);
    describe_diagnostic(&message, diagnostic);
    pretty_renderer.add(&rendering, diagnostic);
    *shown = (cgc_diagnostic){.file = keep(published, &file),
                              .line = begin.line,
                              .column = begin.column,
                              .end_line = end.line,
                              .end_column = end.column,
                              .is_error = code_severity(diagnostic->code) == SEVERITY_ERROR,
                              .code = code_name(diagnostic->code),
                              .message = keep(published, &message),
                              .text = keep(published, &rendering.text)};
    return shown->file && shown->message && shown->text && VEC_PUSH(&published->list, shown);
}

bool publish(Published *published, const Diagnostics *list, size_t first) {
    bool ok = !list->out_of_memory;
    for (size_t i = first; ok && i < list->kept.count; i++)
        ok = publish_one(published, list->kept.items[i]);
    return ok;
}

void published_free(Published *published) {
    VEC_FREE(&published->list);
    arena_free(&published->arena);
}

cgc_task *cgc_task_new(void) {
    return NEW(cgc_task);
}

void cgc_task_free(cgc_task *task) {
    if (task)
        published_free(&task->published);
    free(task);
}

void cgc_task_cancel(cgc_task *task) {
    task->is_cancelled = true;
}

const char *cgc_task_message(const cgc_task *task) {
    return task->refusal.text;
}

const cgc_diagnostic *cgc_task_diagnostic_at(const cgc_task *task, size_t index) {
    return index < task->published.list.count ? task->published.list.items[index] : NULL;
}

void begin_call(cgc_task *task) {
    published_free(&task->published);
    task->progress.cancellation = &task->is_cancelled;
    task->refusal = (Refusal){0};
    task->has_errors = task->is_out_of_memory = false;
}

bool hand_over(cgc_task *task, const Diagnostics *list) {
    uint64_t left_out = list->left_out[SEVERITY_ERROR] + list->left_out[SEVERITY_WARNING];
    task->is_out_of_memory |= !publish(&task->published, list, 0);
    task->has_errors |= list->counts[SEVERITY_ERROR] > 0;
    if (left_out && !*task->refusal.text)
        (void)refuse(&task->refusal, "%s not shown; `--max-errors 0` shows all",
                     counted(left_out, "more diagnostic").text);
    return !task->has_errors && !task->is_out_of_memory;
}

cgc_status end_call(cgc_task *task, bool succeeded) {
    const Refusal *refusal = &task->refusal;
    errno = refusal->error;
    if (succeeded && !task->is_out_of_memory && !task->has_errors)
        return CGC_OK;
    if (task->is_cancelled)
        return CGC_CANCELLED;
    if (task->is_out_of_memory || refusal->error == ENOMEM)
        return CGC_NO_MEMORY;
    return refusal->error     ? CGC_IO_ERROR
           : task->has_errors ? CGC_BAD_INPUT
           : *refusal->text   ? CGC_BAD_ARGUMENT
                              : CGC_NO_MEMORY;
}

static bool refuse_option(const OptionSet *set, Slice name, Refusal *refusal) {
    Suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < set->count; i++)
        suggest(&suggestion, set->items[i].option->name);
    return refuse_unknown(refusal, "option", name, suggestion.best);
}

bool set_named_options(NamedOptions *bound, const char *const *options, Refusal *refusal) {
    for (; options && *options; options += 2) {
        const BoundOption *option = find_option(&bound->set, slice_of(options[0]));
        if (!option)
            return refuse_option(&bound->set, slice_of(options[0]), refusal);
        if (!options[1])
            return refuse(refusal, "`%s` has no value", options[0]);
        const char *value = arena_string(&bound->values, options[1], strlen(options[1]));
        if (!value || !set_option(option, "", value, refusal))
            return false;
    }
    return true;
}

void named_options_free(NamedOptions *bound) {
    release_options(&bound->set);
    arena_free(&bound->values);
}
