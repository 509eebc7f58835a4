/* Data for a fuzzed model: one small table is its units 1 to 9 and its "a.csv", and no other file
   can be found. */
#ifndef TESTS_FUZZ_FUZZED_DATA_H
#define TESTS_FUZZ_FUZZED_DATA_H

#include "lang/compile.h"
#include "src/data/store.h"

static inline Model *compile_with_data(const Listing *listing, Diagnostics *diagnostics)
{
    static const char TABLE[] = "tests/fuzz/seeds/data/for_models.csv";
    Binding bindings[10] = {{NO_UNIT, TABLE, "a.csv"}};
    for (int32_t unit = 1; unit < (int32_t)COUNT_OF(bindings); unit++)
        bindings[unit] = (Binding){unit, TABLE, NULL};
    DataStore *store =
        data_store_new(&(BindingSet){"/dev/null/m.net", bindings, COUNT_OF(bindings)}, false);
    Model *model =
        compile_model(listing, &(CompileOptions){.data = data_store_supply(store)}, diagnostics);
    data_store_let_go(store);
    return model;
}

#endif
