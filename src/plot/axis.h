/* Axes with ticks at round numbers and round dates. */
#ifndef CGC_PLOT_AXIS_H
#define CGC_PLOT_AXIS_H

#include "plot/plot.h"

enum { AXIS_HEIGHT = 62 };

/* The least of 1, 2, 5, 10, 20 and so on that is at least `least`, which is positive. */
double round_number(double least);
/* A round length of time that cuts the plot's span into at most `parts`. */
int64_t round_length(const Plot *plot, int64_t parts);
/* The last whole multiple of `length` on the local clock that is not after `time`. */
int64_t round_down(const Plot *plot, int64_t time, int64_t length);

static inline double x_of_time(const Plot *plot, Box area, int64_t time) {
    time = MAX(plot->start, MIN(time, plot->end));
    return area.left + (area.right - area.left) * (double)(time - plot->start) /
                           (double)(plot->end - plot->start);
}

/* Below the area, with grid lines across it. */
void add_time_axis(const Plot *plot, Scene *scene, Box area);
/* Likewise, but it counts from the start of the plot. */
void add_elapsed_axis(const Plot *plot, Scene *scene, Box area);
/* Left of the area, from 0. Returns the value at its top, which is at least `most`. */
double add_count_axis(Scene *scene, Box area, double most, const char *title);

/* False, after an error, for a network without times. */
bool check_has_time(const Plot *plot);

#endif
