/* uchardet tells scripts apart well, but takes a few Western names for almost any Latin code page.
 * So it chooses only where the words do not look Latin, and elsewhere can only raise a doubt. */
#include "io/code_page.h"

#include "base/library.h"
#include "base/names.h"

#include <errno.h>
#include <iconv.h>
#include <uchardet/uchardet.h>

enum { SURE_BYTES = 200, MOST_WORDS = 4000, REPEATS = 20 };

typedef enum { LATIN, ALPHABET, DOUBLE_BYTE } Script;

/* Each Windows page holds the standard that uchardet names, and is what files are saved in. */
static const struct {
    const char *found, *page;
    Script script;
} pages[] = {
    {"WINDOWS-1250", "WINDOWS-1250", LATIN},
    {"ISO-8859-2", "WINDOWS-1250", LATIN},
    {"ISO-8859-9", "WINDOWS-1254", LATIN},
    {"WINDOWS-1257", "WINDOWS-1257", LATIN},
    {"ISO-8859-13", "WINDOWS-1257", LATIN},
    {"WINDOWS-1251", "WINDOWS-1251", ALPHABET},
    {"MAC-CYRILLIC", "WINDOWS-1251", ALPHABET},
    {"KOI8-R", "KOI8-R", ALPHABET},
    {"IBM866", "IBM866", ALPHABET},
    {"ISO-8859-5", "ISO-8859-5", ALPHABET},
    {"WINDOWS-1253", "WINDOWS-1253", ALPHABET},
    {"ISO-8859-7", "WINDOWS-1253", ALPHABET},
    {"WINDOWS-1255", "WINDOWS-1255", ALPHABET},
    {"ISO-8859-8", "WINDOWS-1255", ALPHABET},
    {"WINDOWS-1256", "WINDOWS-1256", ALPHABET},
    {"TIS-620", "WINDOWS-874", ALPHABET},
    {"GB18030", "GB18030", DOUBLE_BYTE},
    {"BIG5", "CP950", DOUBLE_BYTE},
    {"SHIFT_JIS", "CP932", DOUBLE_BYTE},
    {"EUC-JP", "EUC-JP", DOUBLE_BYTE},
    {"UHC", "CP949", DOUBLE_BYTE},
    {"EUC-KR", "CP949", DOUBLE_BYTE},
};

/* The different words that have a byte beyond ASCII. */
typedef struct {
    Names words;
    size_t high_bytes;
    size_t unlatin_bytes; /* in runs that no Latin word would have */
    size_t kanji_words;   /* whose first byte leads a character in Shift JIS, and little else */
} Sample;

static bool is_high(char byte) {
    return (unsigned char)byte >= 0x80;
}

static void weigh_word(Sample *sample, Slice word) {
    unsigned char first = (unsigned char)word.bytes[0];
    sample->kanji_words += first >= 0x82 && first <= 0x9F;
    for (size_t at = 0, run = 0; at <= word.length; at++) {
        if (at < word.length && is_high(word.bytes[at])) {
            run++;
            continue;
        }
        sample->high_bytes += run;
        sample->unlatin_bytes += run > 2 || (run == 2 && word.length == 2) ? run : 0;
        run = 0;
    }
}

/* No double-byte page has a second byte below `@`, so those end a word in all of them. */
static bool take_sample(Slice text, Sample *sample) {
    for (size_t at = 0, end = 0; at < text.length && sample->words.strings.count < MOST_WORDS;
         at = end + 1) {
        for (end = at; end < text.length && (unsigned char)text.bytes[end] >= '@';)
            end++;
        Slice word = {text.bytes + at, end - at};
        if (is_ascii(word) || names_find(&sample->words, word) != NO_NAME)
            continue;
        if (names_add(&sample->words, word) == NO_NAME)
            return false;
        weigh_word(sample, word);
    }
    return true;
}

typedef struct {
    LIBRARY_MEMBER(uchardet_new);
    LIBRARY_MEMBER(uchardet_handle_data);
    LIBRARY_MEMBER(uchardet_data_end);
    LIBRARY_MEMBER(uchardet_get_charset);
    LIBRARY_MEMBER(uchardet_delete);
} Uchardet;

/* Gives a row of `pages`, or their count. */
static int ask_uchardet(const Sample *sample, size_t repeats, size_t *row) {
    Uchardet library;
    const LibraryFunction functions[] = {LIBRARY_FUNCTION(&library, uchardet_new),
                                         LIBRARY_FUNCTION(&library, uchardet_handle_data),
                                         LIBRARY_FUNCTION(&library, uchardet_data_end),
                                         LIBRARY_FUNCTION(&library, uchardet_get_charset),
                                         LIBRARY_FUNCTION(&library, uchardet_delete)};
    int error =
        open_library((const char *[]){"libuchardet.so.0", NULL}, functions, COUNT_OF(functions));
    if (error)
        return error;
    Text words = {0};
    for (size_t i = 0; i < repeats * sample->words.strings.count; i++) {
        text_append(&words, sample->words.strings.items[i % sample->words.strings.count]);
        text_add(&words, " ");
    }
    uchardet_t detector = library.uchardet_new();
    bool ok = !words.failed &&
              library.uchardet_handle_data(detector, text_string(&words), words.bytes.count) == 0;
    library.uchardet_data_end(detector);
    Slice found = slice_of(library.uchardet_get_charset(detector));
    for (*row = 0; *row < COUNT_OF(pages) && !slice_is(found, pages[*row].found);)
        ++*row;
    library.uchardet_delete(detector);
    text_free(&words);
    return ok ? 0 : ENOMEM;
}

/* The character of one byte, or 0. */
static uint32_t character_in(iconv_t converter, char byte) {
    uint32_t character = 0;
    char *in = &byte;
    char *out = (char *)&character;
    (void)iconv(converter, &in, &(size_t){1}, &out, &(size_t){sizeof character});
    return character;
}

static bool reads_as_western(const Sample *sample, const char *page) {
    iconv_t converters[] = {iconv_open("UTF-8", page), iconv_open("UTF-8", WESTERN_CODE_PAGE)};
    bool same = (intptr_t)converters[0] != -1 && (intptr_t)converters[1] != -1;
    for (size_t i = 0; same && i < sample->words.strings.count; i++)
        for (const char *byte = sample->words.strings.items[i].bytes; *byte; byte++)
            same &= character_in(converters[0], *byte) == character_in(converters[1], *byte);
    for (size_t i = 0; i < COUNT_OF(converters); i++)
        if ((intptr_t)converters[i] != -1)
            (void)iconv_close(converters[i]);
    return same;
}

static int judge(const Sample *sample, CodePage *page) {
    bool looks_latin = 2 * sample->unlatin_bytes < sample->high_bytes;
    size_t row = 0;
    int error = ask_uchardet(sample, 1, &row);
    bool is_clear = row < COUNT_OF(pages);
    if (!error && !is_clear && !looks_latin) /* it gives no verdict on a short text */
        error = ask_uchardet(sample, sample->high_bytes < SURE_BYTES ? REPEATS : 1, &row);
    if (error)
        return error;
    Script script = row < COUNT_OF(pages) ? pages[row].script : LATIN;
    if (script == DOUBLE_BYTE || (script == ALPHABET && !looks_latin))
        *page = (CodePage){pages[row].page, NULL, is_clear && sample->high_bytes >= SURE_BYTES};
    else if (!looks_latin && 2 * sample->kanji_words > sample->words.strings.count)
        *page = (CodePage){"CP932", NULL, false};
    else if (row < COUNT_OF(pages) && script == LATIN && !reads_as_western(sample, pages[row].page))
        *page = (CodePage){WESTERN_CODE_PAGE, pages[row].page, false};
    else
        page->is_sure = looks_latin;
    return 0;
}

int guess_code_page(Slice text, CodePage *page) {
    *page = (CodePage){WESTERN_CODE_PAGE, NULL, true};
    if (memchr(text.bytes, '\0', text.length)) /* no text at all */
        return 0;
    Sample sample = {0};
    int error = take_sample(text, &sample) ? judge(&sample, page) : ENOMEM;
    names_free(&sample.words);
    return error;
}
