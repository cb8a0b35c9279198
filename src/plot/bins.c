#include "plot/bins.h"

#include "plot/axis.h"

bool bins_init(Bins *bins, const Plot *plot, size_t rows, int64_t most) {
    enum { MOST_DAYS_BY_THE_HOUR = 60 }; /* past this, each day would be a hairline */
    *bins = (Bins){.zone = plot->dates ? plot->network->zone : NULL,
                   .length = round_length(plot, most),
                   .rows = rows};
    if (plot->dates && plot->end - plot->start > MOST_DAYS_BY_THE_HOUR * DAY)
        bins->length = MAX(bins->length, DAY);
    bins->period = period_at(bins->zone, plot->start);
    bins->origin = round_down(plot, plot->start, bins->length) + bins->period->offset;
    bins->count =
        (size_t)((MAX(plot->end + period_at(bins->zone, plot->end)->offset, bins->origin) -
                  bins->origin) /
                 bins->length) +
        1;
    bins->seconds = NEW_ARRAY(double, rows *(bins->count + 1));
    bins->covering = NEW_ARRAY(double, rows *(bins->count + 1));
    return bins->seconds && bins->covering;
}

void bins_finish(Bins *bins) {
    double covering = 0; /* back at 0 after each row */
    for (size_t i = 0; i < bins->rows * (bins->count + 1); i++) {
        covering += bins->covering[i];
        bins->seconds[i] += covering * (double)bins->length;
    }
}

void bins_free(Bins *bins) {
    free(bins->seconds);
    free(bins->covering);
}
