#include "cli/progress_bar.h"

#include "cli/console.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { CALLS_PER_LOOK = 64, WIDEST_BAR = 30, DEFAULT_COLUMNS = 80 };
static const double FIRST_DRAW = 1.0;
static const double REDRAW = 0.1;

static double seconds_now(void) {
    struct timespec now = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static Phrase time_left(double seconds) {
    if (seconds < 100)
        return phrase("%d s", (int)seconds + 1);
    if (seconds < 100 * 60)
        return phrase("%.0f min", seconds / 60);
    return phrase("%.0f h", seconds / 3600);
}

static Phrase progress_line(const char *task, double fraction, double elapsed, int columns) {
    Phrase estimate = phrase("%3d%%, about %s left", (int)(fraction * 100),
                             time_left(elapsed * (1 - fraction) / fraction).text);
    int width = MIN(columns - (int)(strlen(task) + strlen(estimate.text)) - 5, WIDEST_BAR);
    if (width < 1)
        return phrase("%.*s", columns - 1, estimate.text);
    char bar[WIDEST_BAR + 1] = {0};
    for (int i = 0; i < width; i++)
        bar[i] = i < fraction * width ? '#' : '.';
    return phrase("%s [%s] %s", task, bar, estimate.text);
}

static int terminal_columns(void) {
    struct winsize size = {0};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col ? size.ws_col
                                                                       : DEFAULT_COLUMNS;
}

static void show(Progress *progress, const char *task, uint64_t done, uint64_t total) {
    ProgressBar *bar = (ProgressBar *)progress;
    if (task != bar->task || done < bar->last_done)
        bar->task_began = seconds_now();
    bar->task = task;
    bar->last_done = done;
    if (++bar->calls % CALLS_PER_LOOK != 0 || done == 0)
        return;
    double now = seconds_now();
    if (now < bar->next_draw)
        return;
    bar->next_draw = now + REDRAW;
    bar->drawn = true;
    double fraction = (double)done / (double)MAX(total, done);
    (void)fprintf(stderr, "\r%s\033[K",
                  progress_line(task, fraction, now - bar->task_began, terminal_columns()).text);
}

static void erase(Progress *progress) {
    ProgressBar *bar = (ProgressBar *)progress;
    if (bar->drawn)
        (void)fputs("\r\033[K", stderr);
    bar->drawn = false;
}

Progress *progress_bar_start(ProgressBar *bar) {
    *bar = (ProgressBar){.progress = {.show = show, .clear = erase},
                         .next_draw = seconds_now() + FIRST_DRAW};
    return is_terminal(STDERR_FILENO) ? &bar->progress : NULL;
}
