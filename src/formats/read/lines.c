#include "formats/read/lines.h"

#include <errno.h>

bool lines_peek(Lines *lines, LinePlace *place, Slice *line) {
    size_t end = place->offset;
    for (;;) {
        const char *text = text_string(&lines->window);
        size_t count = lines->window.bytes.count;
        while ((end += strcspn(text + end, "\r\n")) < count && text[end] == '\0')
            end++;
        if (!lines->error && end - place->offset > MAX_LINE_BYTES)
            lines->error = E2BIG;
        if (lines->error || (place->offset == count && lines->inflow->ended))
            return false;
        /* A CR at the end of the window may be half of a line end. */
        if (end + 1 < count || lines->inflow->ended) {
            *line = (Slice){text + place->offset, end - place->offset};
            if (line->length >= 3 && memcmp(line->bytes, "\xEF\xBB\xBF", 3) == 0)
                *line = slice_from(*line, 3); /* where files were joined */
            place->offset = MIN(end + 1 + (text[end] == '\r' && text[end + 1] == '\n'), count);
            place->lines_before++;
            return true;
        }
        lines->error = inflow_read(lines->inflow, &lines->window);
    }
}

bool lines_next(Lines *lines, Slice *line) {
    size_t used = lines->place.offset;
    if (!lines->is_borrowed && used / 16 > lines->window.bytes.count - used) {
        text_replace(&lines->window, 0, used, slice_of(""));
        lines->place.offset = 0;
    }
    return lines_peek(lines, &lines->place, line);
}
