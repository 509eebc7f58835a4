#include "lang/check/sections/presets.h"

#include "lang/check/names/symbols.h"
#include "lang/check/names/table.h"
#include "lang/check/sections/control.h"
#include "lang/text/names.h"

#include <string.h>

void presets_note(Checker *checker)
{
    for (size_t i = 0; i < checker->options->preset_count; i++) {

        const char *name = checker->options->presets[i].name;
        char *word = name_fold(name, strcspn(name, "("));
        Symbol *symbol = table_find(&checker->names->declared, word);
        free(word);
        if (symbol && symbol->kind == SYMBOL_ARRAY)
            symbol->is_used = true;
        if (symbol && symbol->kind == SYMBOL_SCALAR && !symbol->is_preset) {
            symbol->is_used = symbol->is_preset = true;
            if (!checker->diagnostics->error_count)
                control_warn_of_replaced_preset(checker, symbol);
        }
    }
}
