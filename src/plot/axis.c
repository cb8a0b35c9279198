#include "plot/axis.h"

enum { TICK_SPACING = 85, MEAN_MONTH = 2629746 };

double round_number(double least) {
    double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

int64_t round_length(const Plot *plot, int64_t parts) {
    static const int64_t lengths[] = {
        1,          2,          5,           10,          15,          30,   MINUTE,
        2 * MINUTE, 5 * MINUTE, 10 * MINUTE, 15 * MINUTE, 30 * MINUTE, HOUR, 2 * HOUR,
        3 * HOUR,   6 * HOUR,   12 * HOUR,   DAY,         2 * DAY,     WEEK, 2 * WEEK};
    int64_t least = (plot->end - plot->start - 1) / parts + 1;
    for (size_t i = 0; plot->dates && i < COUNT_OF(lengths); i++)
        if (lengths[i] >= least)
            return lengths[i];
    return plot->dates ? (least + WEEK - 1) / WEEK * WEEK
                       : (int64_t)fmin(round_number((double)least), (double)TIME_BOUND);
}

static int64_t clock_at(const Plot *plot, int64_t time) {
    return time + (plot->dates ? period_at(plot->network->zone, time)->offset : 0);
}

static int64_t round_clock(const Plot *plot, int64_t clock, int64_t length) {
    int64_t monday = plot->dates && length % WEEK == 0 ? 4 * DAY : 0;
    return floor_divide(clock - monday, length) * length + monday;
}

int64_t round_down(const Plot *plot, int64_t time, int64_t length) {
    int64_t clock = clock_at(plot, time);
    return time - (clock - round_clock(plot, clock, length));
}

typedef struct {
    const Plot *plot;
    Scene *scene;
    Box area;
    Phrase context; /* the second line of the tick before, which is not repeated */
    double free_from;
} Axis;

static void add_tick(Axis *axis, int64_t clock, Phrase label, Phrase context) {
    const Plot *plot = axis->plot;
    int64_t time = plot->dates ? instant_of_clock(plot->network->zone, clock, NULL) : clock;
    double x = x_of_time(plot, axis->area, time);
    double half_width = text_width(axis->scene, label.text, 11) / 2;
    if (time < plot->start || time > plot->end || x - half_width < axis->free_from)
        return;
    axis->free_from = x + half_width + 6;
    add_line(axis->scene, DECOR, (Point){x, axis->area.top}, (Point){x, axis->area.bottom},
             SOLID(INK_GRID), 0.8);
    add_line(axis->scene, DECOR, (Point){x, axis->area.bottom}, (Point){x, axis->area.bottom + 5},
             SOLID(INK_TEXT), 0.8);
    Lettering lettering = {.size = 11, .anchor = 0.5};
    add_text(axis->scene, DECOR, (Point){x, axis->area.bottom + 15}, lettering, label.text);
    lettering.rgb = INK_FAINT;
    if (strcmp(context.text, axis->context.text) != 0)
        add_text(axis->scene, DECOR, (Point){x, axis->area.bottom + 29}, lettering, context.text);
    axis->context = context;
}

static void add_month_ticks(Axis *axis, int64_t least) {
    const Plot *plot = axis->plot;
    double months = (double)least / MEAN_MONTH;
    int step = months <= 1   ? 1
               : months <= 3 ? 3
               : months <= 6 ? 6
                             : 12 * (int)fmax(round_number(months / 12), 1);
    int last_year = date_of_day(floor_divide(plot->end, DAY) + 1).year;
    for (int month = date_of_day(floor_divide(plot->start, DAY)).year * 12 / step * step;
         month / 12 <= last_year; month += step) {
        Date date = {month / 12, month % 12 + 1, 1};
        Phrase year = phrase("%d", date.year);
        add_tick(axis, day_of_date(date) * DAY,
                 step < 12 ? phrase("%.3s", month_name(date.month)) : year,
                 step < 12 ? year : (Phrase){{0}});
    }
}

static void add_even_ticks(Axis *axis, int64_t step) {
    const Plot *plot = axis->plot;
    for (int64_t clock = round_clock(plot, clock_at(plot, plot->start), step);
         clock <= clock_at(plot, plot->end); clock += step) {
        if (!plot->dates) {
            add_tick(axis, clock, time_text(clock, false), (Phrase){{0}});
            continue;
        }
        Date date = date_of_day(floor_divide(clock, DAY));
        Phrase day = phrase("%d %.3s", date.day, month_name(date.month));
        if (step >= DAY)
            add_tick(axis, clock, day, phrase("%d", date.year));
        else
            add_tick(axis, clock, phrase("%.*s", step < MINUTE ? 8 : 5, iso_time(clock).text + 11),
                     phrase("%s %d", day.text, date.year));
    }
}

static void finish_time_axis(Scene *scene, Box area, double below, Phrase title) {
    add_line(scene, DECOR, (Point){area.left, area.bottom}, (Point){area.right, area.bottom},
             SOLID(INK_TEXT), 0.8);
    add_text(scene, DECOR, (Point){(area.left + area.right) / 2, area.bottom + below},
             (Lettering){.size = 12, .anchor = 0.5}, title.text);
}

void add_time_axis(const Plot *plot, Scene *scene, Box area) {
    Axis axis = {.plot = plot, .scene = scene, .area = area};
    int64_t ticks = (int64_t)((area.right - area.left) / TICK_SPACING);
    int64_t step = round_length(plot, ticks);
    if (plot->dates && step > 2 * WEEK)
        add_month_ticks(&axis, (plot->end - plot->start) / ticks);
    else
        add_even_ticks(&axis, step);
    Phrase title =
        phrase("Time (%s)", plot->dates ? zone_name_of(plot->network) : "in the input's units");
    finish_time_axis(scene, area, plot->dates ? 48 : 36, title);
}

void add_elapsed_axis(const Plot *plot, Scene *scene, Box area) {
    int64_t length = plot->end - plot->start;
    int64_t unit = !plot->dates          ? 1
                   : length > 3 * DAY    ? DAY
                   : length > 3 * HOUR   ? HOUR
                   : length > 3 * MINUTE ? MINUTE
                                         : 1;
    Plot counting = *plot;
    counting.dates = false;
    Axis axis = {.plot = &counting, .scene = scene, .area = area};
    double ticks = (area.right - area.left) / TICK_SPACING;
    int64_t step = (int64_t)fmax(round_number((double)length / (double)unit / ticks), 1);
    for (int64_t count = 0; count <= length / unit; count += step)
        add_tick(&axis, plot->start + count * unit, time_text(count, false), (Phrase){{0}});
    finish_time_axis(scene, area, 36,
                     phrase("%s since the beginning", !plot->dates     ? "Time"
                                                      : unit == DAY    ? "Days"
                                                      : unit == HOUR   ? "Hours"
                                                      : unit == MINUTE ? "Minutes"
                                                                       : "Seconds"));
}

double add_count_axis(Scene *scene, Box area, double most, const char *title) {
    double step = most > 0 ? round_number(most / 6) : 1;
    step = most >= 1 ? fmax(step, 1) : step;
    int steps = (int)fmax(ceil(most / step - 1e-9), 1);
    for (int i = 0; i <= steps; i++) {
        double y = area.bottom - (area.bottom - area.top) * i / steps;
        add_line(scene, DECOR, (Point){area.left, y}, (Point){area.right, y}, SOLID(INK_GRID), 0.8);
        add_text(scene, DECOR, (Point){area.left - 8, y}, (Lettering){.size = 11, .anchor = 1},
                 step >= 1 ? with_commas((uint64_t)(i * step)).text : phrase("%g", i * step).text);
    }
    add_text(scene, DECOR, (Point){MARGIN + 4, (area.top + area.bottom) / 2},
             (Lettering){.size = 12, .anchor = 0.5, .angle = -M_PI / 2}, title);
    return steps * step;
}

bool check_has_time(const Plot *plot) {
    if (plot->network->time_kind == TIME_NONE)
        add_help(report(plot->diagnostics, CODE_NO_TIME, (Span){0},
                        "the input has no times, and this plot needs them"),
                 "plot it as `circle` or `nodelink`, without `--every`");
    return plot->network->time_kind != TIME_NONE;
}
