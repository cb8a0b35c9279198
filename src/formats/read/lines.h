/* The lines of a file, through a window that slides along it. */
#ifndef CGC_FORMATS_READ_LINES_H
#define CGC_FORMATS_READ_LINES_H

#include "io/inflow.h"

#define MAX_LINE_BYTES 256000000

/* A place between two lines. A copy can look ahead without losing anything. */
typedef struct {
    size_t offset; /* in the window */
    size_t lines_before;
} LinePlace;

typedef struct {
    Inflow *inflow;
    Text window;
    bool is_borrowed; /* it is the whole text, and stays as it is */
    LinePlace place;
    int error; /* 0, or an errno value that ended the reading: E2BIG for a line over the limit */
} Lines;

/* Gives the line at `place`, without its end, and moves `place` past it. Any call may move the
 * window, and so spoil the lines given before. False at the end. */
bool lines_peek(Lines *lines, LinePlace *place, Slice *line);

/* Likewise from the present place. It lets go of all before it, which spoils other places. */
bool lines_next(Lines *lines, Slice *line);

#endif
