#include "src/optimising/command.h"

#include "src/files/number_text.h"

#include <string.h>

typedef struct {
    StringBuilder text;
    size_t line_start, width;
} CommandLine;

static void add_quoted(StringBuilder *text, const char *word)
{
    static const char PLAIN[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
    if (*word && !word[strspn(word, PLAIN)]) {
        string_add(text, word);
        return;
    }
    string_add(text, "'");
    for (const char *quote; (quote = strchr(word, '\'')); word = quote + 1)
        string_format(text, "%.*s'\\''", (int)(quote - word), word);
    string_format(text, "%s'", word);
}

static void PRINTF_LIKE(3, 4)
    add_option(CommandLine *line, const char *name, const char *format, ...)
{
    static const char CONTINUATION[] = " \\";
    va_list arguments;
    va_start(arguments, format);
    char *value = memory_vformat(format, arguments);
    va_end(arguments);
    StringBuilder option = {0};
    string_format(&option, " --%s ", name);
    add_quoted(&option, value);
    if (line->text.length - line->line_start + option.length + strlen(CONTINUATION) > line->width) {
        string_format(&line->text, "%s\n", CONTINUATION);
        line->line_start = line->text.length;
        string_add(&line->text, "   ");
    }
    string_add(&line->text, option.text);
    string_free(&option);
    free(value);
}

static CommandLine begin(const UnitSetup *files, size_t width)
{
    CommandLine line = {.width = width};
    const char *path = files->model_path ? files->model_path : "MODEL";
    string_add(&line.text, path[0] == '-' && path[1] ? "simnet -b ./" : "simnet -b ");
    add_quoted(&line.text, path);
    return line;
}

static char *end(CommandLine *line, const Design *design, const UnitSetup *files)
{
    for (const DesignEntry *entry = design->entries.items;
         entry && entry < design->entries.items + design->entries.count; entry++)
        add_option(line, DESIGN_OPTION_NAMES[entry->field], "%s", entry->text);
    for (size_t i = 0; i < files->binding_count; i++) {
        const Binding *binding = &files->bindings[i];
        if (binding->name)
            add_option(line, "file", "%s=%s", binding->name, binding->path);
        else
            add_option(line, "file", "%d=%s", binding->number, binding->path);
    }
    return string_take(&line->text);
}

char *command_for_search(const Goal *goal, const Design *design, const UnitSetup *files,
                         size_t width)
{
    CommandLine line = begin(files, width);
    for (size_t i = 0; i < goal->entries.count; i++)
        add_option(&line, goal_option_name(goal->entries.items[i].field), "%s",
                   goal->entries.items[i].text);
    return end(&line, design, files);
}

char *command_for_winner(const Optimum *optimum, const UnitSetup *files, size_t width)
{
    const Formulation *formulation = optimum->formulation;
    CommandLine line = begin(files, width);
    for (size_t i = 0; i < formulation->varied.count; i++)
        add_option(&line, DESIGN_OPTION_NAMES[DESIGN_SET], "%s=%s",
                   formulation->varied.items[i].name,
                   number_text(optimum->decision.values[i]).text);
    int32_t replications = optimum->results->scenarios->replications;
    if (replications)
        add_option(&line, DESIGN_OPTION_NAMES[DESIGN_REPLICATIONS], "%d", replications);
    return end(&line, formulation->given, files);
}
