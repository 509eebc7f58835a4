#include "ui/cli/arguments.h"

#include "lang/text/names.h"
#include "ui/status.h"

#include <getopt.h>
#include <limits.h>
#include <string.h>

enum { OPERAND_CODE = 1, FIRST_LONG_CODE = UCHAR_MAX + 1 };

/* An option may be cut short. Scripts rely on these, which newer options would make ambiguous. */
static const struct {
    const char *spelling, *name;
} KEPT_SHORT[] = {{"b", "batch"},  {"d", "dot"},          {"fi", "file"},         {"l", "length"},
                  {"o", "output"}, {"r", "replications"}, {"re", "replications"}, {"v", "version"}};

struct Arguments {
    const OptionList *known;
    int count;
    char **words;
    VECTOR(struct option) names;
    StringBuilder letters;
};

static void add_option(Arguments *arguments, const Option *option, int code)
{
    int argument = no_argument;
    if (option->value)
        argument = option->value[0] == '[' ? optional_argument : required_argument;
    VECTOR_PUSH(&arguments->names, (struct option){option->name, argument, NULL, code});
    for (size_t i = 0; i < COUNT_OF(KEPT_SHORT); i++)
        if (strcmp(KEPT_SHORT[i].name, option->name) == 0)
            VECTOR_PUSH(&arguments->names,
                        (struct option){KEPT_SHORT[i].spelling, argument, NULL, code});
    if (option->letter)
        string_format(&arguments->letters, "%c%s", option->letter,
                      argument == required_argument ? ":" : "");
}

Arguments *arguments_new(const OptionList *known, int argc, char **argv)
{
    Arguments *arguments = memory_zeroed(1, sizeof *arguments);
    *arguments = (Arguments){.known = known, .count = argc, .words = argv};
    /* Operands come back in their place, and a missing value differs from an unknown option. */
    string_add(&arguments->letters, "-:");
    for (size_t i = 0; i < known->count; i++)
        add_option(arguments, known->items[i], FIRST_LONG_CODE + (int)i);
    VECTOR_PUSH(&arguments->names, (struct option){0});
    return arguments;
}

void arguments_free(Arguments *arguments)
{
    VECTOR_FREE(&arguments->names);
    string_free(&arguments->letters);
    free(arguments);
}

static const Option *option_of_code(const OptionList *known, int code)
{
    for (size_t i = 0; i < known->count; i++)
        if (known->items[i]->letter == code)
            return known->items[i];
    return known->items[code - FIRST_LONG_CODE];
}

static void complain_of_unknown(const OptionList *known, const char *word)
{
    if (optopt >= FIRST_LONG_CODE) {
        status_complain("--%s takes no value", option_of_code(known, optopt)->name);
        return;
    }
    if (optopt > 0) {
        status_complain("unknown option '-%c'; see simnet --help", optopt);
        return;
    }
    const char *start = word + strspn(word, "-");
    char *name = memory_format("%.*s", (int)strcspn(start, "="), start);
    Suggestion suggestion = {.wanted = name};
    StringBuilder longer = {0};
    for (size_t i = 0; i < known->count; i++) {
        name_consider_suggestion(&suggestion, known->items[i]->name);
        if (*name && strncmp(known->items[i]->name, name, strlen(name)) == 0)
            string_format(&longer, "%s--%s", longer.length ? ", " : "", known->items[i]->name);
    }
    if (longer.length)
        status_complain("'%s' could be any of %s", word, longer.text);
    else if (suggestion.best)
        status_complain("unknown option '%s'; did you mean --%s?", word, suggestion.best);
    else
        status_complain("unknown option '%s'; see simnet --help", word);
    string_free(&longer);
    free(name);
}

static bool looks_like_range(const char *text)
{
    return text && *text != '-' && strchr(text, '-') && !text[strspn(text, "0123456789.eE+-")];
}

static bool take_option(const Arguments *arguments, const Option *option, Options *options)
{
    const char *text = option->value ? optarg : NULL;
    /* getopt_long finds an optional value only after an equals sign. */
    if (option->value && !text && looks_like_range(arguments->words[optind]))
        text = arguments->words[optind++];
    VECTOR_PUSH(&options->given, (GivenOption){option, text});
    return !option->read || option->read(options, option, text);
}

ArgumentStatus arguments_next(Arguments *arguments, Options *options)
{
    char **words = arguments->words;
    int code =
        getopt_long(arguments->count, words, arguments->letters.text, arguments->names.items, NULL);
    if (code == -1) {
        for (int i = optind; i < arguments->count; i++)
            VECTOR_PUSH(&options->operands, words[i]);
        return ARGUMENTS_ENDED;
    }
    if (code == OPERAND_CODE) {
        VECTOR_PUSH(&options->operands, optarg);
        return ARGUMENT_TAKEN;
    }
    if (code == ':')
        status_complain("%s needs a value", words[optind - 1]);
    else if (code == '?')
        complain_of_unknown(arguments->known, words[optind - 1]);
    else if (take_option(arguments, option_of_code(arguments->known, code), options))
        return ARGUMENT_TAKEN;
    return ARGUMENT_REFUSED;
}
