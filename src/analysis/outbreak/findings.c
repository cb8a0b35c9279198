#include "analysis/outbreak/findings.h"

#include "base/sort.h"

#include <math.h>

bool findings_init(Findings *findings, const Questions *questions) {
    Report report = questions->report;
    size_t count = report == REPORT_CURVE    ? STATE_COUNT * (questions->step_count + 1)
                   : report == REPORT_NODES  ? 3 * (size_t)questions->network->node_count
                   : report == REPORT_LAYERS ? names_count(&questions->network->layers)
                                             : 0;
    *findings = (Findings){.counts = NEW_ARRAY(int64_t, count),
                           .count = count,
                           .changes = NEW_ARRAY(int32_t, MOST_BANDS * (questions->step_count + 1))};
    return findings->counts && findings->changes;
}

void findings_free(Findings *findings) {
    histogram_free(&findings->sizes);
    histogram_free(&findings->differences);
    for (size_t band = 0; band < MOST_BANDS; band++)
        histogram_free(&findings->bands[band]);
    free(findings->counts);
    free(findings->changes);
}

/* The first step that shows a change at that time, or the number of steps. */
static size_t step_at(const Questions *questions, double elapsed) {
    double step = ceil(elapsed / (double)questions->every);
    return step < (double)questions->step_count ? (size_t)step : questions->step_count;
}

/* Also clears the changes, of which none lies after the last step. */
static bool note_bands(Findings *findings, const Questions *questions, size_t last) {
    bool ok = true;
    for (size_t band = 0; band < questions->band_count; band++) {
        int64_t count = 0;
        for (uint64_t step = 0; ok && step <= last; step++) {
            count += findings->changes[step * MOST_BANDS + band];
            ok = count == 0 || tally(&findings->bands[band], step << 32 | (uint64_t)count, 1);
        }
    }
    memset(findings->changes, 0, (last + 1) * MOST_BANDS * sizeof *findings->changes);
    return ok;
}

static bool note_curve(Findings *findings, const Questions *questions, const Epidemic *epidemic) {
    double begin = (double)(epidemic->begin - epidemic->premise->exposure->law.origin);
    size_t last = 0;
    for (size_t i = 0; i < epidemic->cases.count; i++) {
        const Case *own = &epidemic->cases.items[i];
        size_t steps[] = {step_at(questions, own->infected - begin),
                          step_at(questions, own->infectious - begin),
                          step_at(questions, own->recovered - begin),
                          step_at(questions, own->susceptible - begin)};
        for (size_t state = EXPOSED; state <= RECOVERED; state++) {
            findings->counts[steps[state] * STATE_COUNT + state]++;
            findings->counts[steps[state + 1] * STATE_COUNT + state]--;
        }
        findings->counts[steps[EXPOSED] * STATE_COUNT + EVER_INFECTED] += own->is_first_time;
        findings->changes[steps[INFECTIOUS] * MOST_BANDS + BAND_OF_INFECTIOUS]++;
        findings->changes[steps[RECOVERED] * MOST_BANDS + BAND_OF_INFECTIOUS]--;
        findings->changes[steps[EXPOSED] * MOST_BANDS + BAND_OF_EVER_INFECTED] +=
            own->is_first_time;
        last = MAX(last, steps[RECOVERED]);
    }
    return note_bands(findings, questions,
                      questions->band_count > 1 ? questions->step_count : last);
}

/* A selection by a drawn attribute gives each drawing nodes of its own. */
static void count_node(Findings *findings, const Questions *questions, const Network *drawing,
                       Node node, size_t column) {
    const Network *first = questions->network;
    size_t at = seek_key(first->ids, first->node_count, first->node_count, drawing->ids[node]);
    if (at < first->node_count && first->ids[at] == drawing->ids[node])
        findings->counts[3 * at + column]++;
}

static void note_cases(Findings *findings, const Questions *questions, const Epidemic *epidemic) {
    const Network *drawing = epidemic->premise->network;
    for (size_t i = 0; i < epidemic->cases.count; i++) {
        const Case *own = &epidemic->cases.items[i];
        if (questions->report == REPORT_LAYERS) {
            findings->counts[own->layer] += own->source != NO_NODE;
            continue;
        }
        if (own->is_first_time)
            count_node(findings, questions, drawing, own->node, 0);
        count_node(findings, questions, drawing, own->node, 1);
        if (own->source != NO_NODE)
            count_node(findings, questions, drawing, own->source, 2);
    }
}

bool note_run(Findings *findings, const Questions *questions, const Epidemic *epidemic,
              uint32_t first_size) {
    findings->total += epidemic->size;
    findings->population += epidemic->premise->network->node_count;
    findings->unfinished += epidemic->last_recovery > questions->length;
    if (questions->report == REPORT_NODES || questions->report == REPORT_LAYERS)
        note_cases(findings, questions, epidemic);
    return tally(&findings->sizes, epidemic->size, 1) &&
           tally(&findings->differences, DIFFERENCE_BASE + epidemic->size - first_size, 1) &&
           (questions->report != REPORT_CURVE || note_curve(findings, questions, epidemic));
}

bool add_findings(Findings *sum, const Findings *more) {
    sum->total += more->total;
    sum->population += more->population;
    sum->unfinished += more->unfinished;
    for (size_t i = 0; i < sum->count; i++)
        sum->counts[i] += more->counts[i];
    bool ok = add_histogram(&sum->sizes, &more->sizes) &&
              add_histogram(&sum->differences, &more->differences);
    for (size_t band = 0; ok && band < MOST_BANDS; band++)
        ok = add_histogram(&sum->bands[band], &more->bands[band]);
    return ok;
}

CurvePoint *trace_curve(Findings *findings, const Questions *questions, uint64_t runs) {
    CurvePoint *points = NEW_ARRAY(CurvePoint, questions->step_count);
    int64_t sums[STATE_COUNT] = {0};
    for (size_t step = 0; points && step < questions->step_count; step++) {
        for (size_t state = 0; state < STATE_COUNT; state++) {
            sums[state] += findings->counts[step * STATE_COUNT + state];
            points[step].means[state] = (double)sums[state] / (double)runs;
        }
        int64_t others = sums[EXPOSED] + sums[INFECTIOUS] + sums[RECOVERED];
        points[step].susceptible = ((double)findings->population - (double)others) / (double)runs;
    }
    for (size_t band = 0; points && band < questions->band_count; band++) {
        Tallies all = sort_histogram(&findings->bands[band]);
        for (size_t step = 0, at = 0; step < questions->step_count; step++) {
            Tallies own = {all.count ? all.items + at : NULL, 0, runs, (uint64_t)step << 32};
            for (; at < all.count && all.items[at].value >> 32 == step; at++)
                own.count++;
            points[step].bands[band] = own;
        }
    }
    return points;
}

static int compare_times(const void *a, const void *b) {
    return COMPARE(*(const double *)a, *(const double *)b);
}

bool find_course(const Case *cases, size_t count, Course *course) {
    *course = (Course){0, INFINITY, INFINITY};
    double *onsets = NEW_ARRAY(double, 2 * count);
    if (!onsets)
        return false;
    double *recoveries = onsets + count;
    for (size_t i = 0; i < count; i++) {
        onsets[i] = cases[i].infectious;
        recoveries[i] = cases[i].recovered;
    }
    qsort(onsets, count, sizeof *onsets, compare_times);
    qsort(recoveries, count, sizeof *recoveries, compare_times);
    for (size_t begun = 1, ended = 0; begun <= count; begun++) {
        while (ended < count && recoveries[ended] <= onsets[begun - 1])
            ended++;
        if (begun > ended + course->peak)
            *course = (Course){(uint32_t)(begun - ended), onsets[begun - 1], course->end};
    }
    course->end = count ? recoveries[count - 1] : course->end;
    free(onsets);
    return true;
}
