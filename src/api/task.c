#include "api/task.h"

#include <errno.h>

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
    task->is_out_of_memory |= !publish(&task->published, list);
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
