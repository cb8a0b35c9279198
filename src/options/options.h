/* Options as tables. Whoever heeds an option declares it, with a struct for the values. A door,
 * such as the command line or the C API, binds the tables that it takes and sets the values by
 * name. */
#ifndef CGC_OPTIONS_OPTIONS_H
#define CGC_OPTIONS_OPTIONS_H

#include "base/refusal.h"

struct Option;

/* A flag gets the value "". Fields may borrow the value. A refusal for misuse is what follows the
 * option's name, as in "takes a number". */
typedef bool OptionSetter(void *field, const struct Option *option, const char *value,
                          Refusal *refusal);

typedef struct {
    OptionSetter *set;
    void (*release)(void *field); /* may be NULL */
} OptionType;

typedef struct Option {
    const char *name;
    const char *value; /* its name in the help, or NULL for a flag */
    const OptionType *type;
    size_t field;                     /* its offset in the owner's struct */
    const char *help;                 /* NULL hides it */
    const char *initial;              /* the value until one is given; NULL leaves the field zero */
    char letter;                      /* or 0 */
    const struct OptionTable *nested; /* in place of all but the field: another owner's options */
} Option;

/* The headings of the help, in order. */
typedef enum {
    TOPIC_OWN,
    TOPIC_OUTPUT,
    TOPIC_SELECTION,
    TOPIC_READING,
    TOPIC_DIAGNOSTICS,
    TOPIC_GENERAL,
    TOPIC_COUNT
} OptionTopic;

typedef struct OptionTable {
    OptionTopic topic;
    const Option *rows;
    size_t count;
    size_t size; /* of the struct */
} OptionTable;

/* For rows: a type that only one option has. */
#define SET_BY(setter) (&(const OptionType){.set = (setter)})

#define OPTION_TABLE(topic, type, rows)                                                            \
    { topic, rows, COUNT_OF(rows), sizeof(type) }

typedef struct {
    const Option *option;
    OptionTopic topic;
    void *field;
} BoundOption;

enum { MAX_OPTIONS = 96 };

typedef struct {
    BoundOption items[MAX_OPTIONS];
    size_t count;
} OptionSet;

/* Adds the table's options, and gives them their initial values. `values` is zeroed, and must last
 * until release_options. */
void bind_options(OptionSet *set, const OptionTable *table, void *values);
void release_options(OptionSet *set);

/* NULL if there is none of that name. */
const BoundOption *find_option(const OptionSet *set, Slice name);
/* Messages spell the name after `dashes`. */
bool set_option(const BoundOption *bound, const char *dashes, const char *value, Refusal *refusal);

/* Lists those that are not hidden, by topic. */
void describe_options(Text *text, const OptionSet *set);

#endif
