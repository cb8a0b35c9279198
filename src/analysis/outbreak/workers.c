/* Threads take runs a few at a time. Each counts into findings of its own, and waits for its turn
 * only if rows are to be written. */
#include "analysis/outbreak/study.h"
#include "base/threads.h"

#include <stdatomic.h>

typedef struct {
    Study *study;
    uint64_t end, chunk;
    _Atomic uint64_t next;
    atomic_bool has_stopped;
    pthread_mutex_t lock;
    pthread_cond_t turn_moved;
    uint64_t turn; /* the run whose rows come next */
} Crew;

typedef struct {
    Crew *crew;
    Epidemic *epidemics; /* by arm, as is the next */
    Findings *findings;
    VEC(RunResult) results;
    Cases cases; /* of those, one after another */
} Worker;

static bool keep_result(Worker *worker, const Arm *arm, uint64_t run, const Epidemic *epidemic) {
    bool ok = VEC_PUSH(&worker->results, (RunResult){arm, run, epidemic->begin, epidemic->size,
                                                     NULL, epidemic->cases.count});
    for (size_t i = 0; ok && i < epidemic->cases.count; i++)
        ok = VEC_PUSH(&worker->cases, epidemic->cases.items[i]);
    return ok;
}

static bool run_chunk(Worker *worker, uint64_t first, uint64_t end) {
    const Study *study = worker->crew->study;
    bool ok = true;
    worker->results.count = worker->cases.count = 0;
    for (uint64_t run = first; run < end; run++) {
        for (size_t i = 0; ok && i < study->job->input_count; i++) {
            Epidemic *epidemic = &worker->epidemics[i];
            ok = run_epidemic(epidemic, run) &&
                 note_run(&worker->findings[i], &study->arms[i].questions, epidemic,
                          worker->epidemics->size) &&
                 (!study->take_run || keep_result(worker, &study->arms[i], run, epidemic));
        }
    }
    return ok;
}

static bool hand_in(Worker *worker, uint64_t first, uint64_t end) {
    Crew *crew = worker->crew;
    pthread_mutex_lock(&crew->lock);
    while (crew->turn != first && !crew->has_stopped)
        pthread_cond_wait(&crew->turn_moved, &crew->lock);
    bool ok = !crew->has_stopped;
    for (size_t i = 0, at = 0; ok && i < worker->results.count; i++) {
        RunResult result = worker->results.items[i];
        result.cases = result.case_count ? worker->cases.items + at : NULL;
        at += result.case_count;
        ok = crew->study->take_run(crew->study->context, &result);
    }
    crew->turn = ok ? end : crew->turn;
    pthread_cond_broadcast(&crew->turn_moved);
    pthread_mutex_unlock(&crew->lock);
    return ok;
}

static bool take_runs(Worker *worker, size_t thread) {
    Crew *crew = worker->crew;
    const Study *study = crew->study;
    bool ok = true;
    for (uint64_t first = 0; ok && !crew->has_stopped &&
                             (first = atomic_fetch_add(&crew->next, crew->chunk)) < crew->end;) {
        uint64_t end = MIN(first + crew->chunk, crew->end);
        ok = !is_cancelled(study->job->progress) && run_chunk(worker, first, end) &&
             (!study->take_run || hand_in(worker, first, end));
        if (thread == 0)
            tell_progress(study->job->progress, "running", end, study->runs);
    }
    return ok;
}

static void work(void *context, size_t thread) {
    Crew *crew = context;
    Study *study = crew->study;
    size_t count = study->job->input_count;
    Worker worker = {crew, NEW_ARRAY(Epidemic, count), NEW_ARRAY(Findings, count), {0}, {0}};
    bool has_arrays = worker.epidemics && worker.findings;
    bool ok = has_arrays;
    for (size_t i = 0; ok && i < count; i++)
        ok = epidemic_init(&worker.epidemics[i], &study->arms[i].premise) &&
             findings_init(&worker.findings[i], &study->arms[i].questions);
    ok = ok && take_runs(&worker, thread);
    pthread_mutex_lock(&crew->lock);
    for (size_t i = 0; has_arrays && i < count; i++) {
        ok = ok && add_findings(&study->arms[i].findings, &worker.findings[i]);
        epidemic_free(&worker.epidemics[i]);
        findings_free(&worker.findings[i]);
    }
    if (!ok)
        crew->has_stopped = true;
    pthread_cond_broadcast(&crew->turn_moved);
    pthread_mutex_unlock(&crew->lock);
    free(worker.epidemics);
    free(worker.findings);
    VEC_FREE(&worker.results);
    VEC_FREE(&worker.cases);
}

bool run_on_all_cores(Study *study, uint64_t first, uint64_t end) {
    enum { NODES_PER_CHUNK = 4096, CHUNKS_PER_CORE = 8 };
    size_t cores = (size_t)MIN(core_count(), end - first);
    uint64_t chunk = MIN(NODES_PER_CHUNK / MAX(study->job->network->node_count, 1),
                         (end - first) / (cores * CHUNKS_PER_CORE));
    Crew crew = {.study = study,
                 .end = end,
                 .chunk = MAX(chunk, 1),
                 .next = first,
                 .lock = PTHREAD_MUTEX_INITIALIZER,
                 .turn_moved = PTHREAD_COND_INITIALIZER,
                 .turn = first};
    run_in_parallel(cores, work, &crew);
    pthread_mutex_destroy(&crew.lock);
    pthread_cond_destroy(&crew.turn_moved);
    return !crew.has_stopped;
}
