/* The words and time sets of Pajek's .net and of Ianus TEN, which is a dialect of it. */
#ifndef CGC_FORMATS_PAJEK_WORDS_H
#define CGC_FORMATS_PAJEK_WORDS_H

#include "formats/read/time_sets.h"

/* Takes a word, a quoted label with its quotes, or a time set with its brackets. */
bool take_pajek_word(Slice *rest, Slice *word);

/* Reads Pajek's inclusive [1-5,8,9-*], or TEN's half-open [(1, 6, 2.5), ...]. False after an error.
 */
bool read_time_set(Reader *reader, Slice set, TimePieces *pieces);

#endif
