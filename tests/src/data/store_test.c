#include "lang/compile.h"
#include "src/data/store.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

#include <stdlib.h>

static const char MODEL[] = "$BEGIN: S *S; FIT(\"x.csv\",1,EX); LIM=1; *TERM: $END:";

static Listing *listing;

static DataStore *new_store(const char *row, int rows)
{
    StringBuilder text = {0};
    for (int i = 0; i < rows; i++)
        string_format(&text, row, 1 + 2 * (i % 2));
    scratch_enter();
    scratch_write("x.csv", text.text);
    string_free(&text);
    listing = listing_new("m.net", MODEL, strlen(MODEL));
    return data_store_new(&(BindingSet){.model_path = "m.net"}, false);
}

static Model *compile_from(DataSupply *supply)
{
    Diagnostics said = {0};
    Model *model = compile_model(listing, &(CompileOptions){.data = supply}, &said);
    diagnostics_free(&said);
    return model;
}

TEST(models_share_one_fit_which_outlasts_the_file_and_the_stores_maker)
{
    DataStore *store = new_store("%d\n", 10);
    Model *first = compile_from(data_store_supply(store));
    ck_assert(!data_store_is_stale(store, "m.net") && data_store_is_stale(store, "other/m.net"));
    scratch_write("x.csv", "7\n8\n");
    ck_assert(data_store_is_stale(store, "m.net"));
    data_store_let_go(store);
    Model *second = compile_from(first->data.supply);
    ck_assert_ptr_eq(second->data.inputs->fit, first->data.inputs->fit);
    model_free(first);
    ck_assert_double_eq_tol(second->data.laws->parameters[0], 2, 1e-9);
    model_free(second);
    listing_free(listing);
}

TEST(a_long_fit_is_put_off_while_typing_and_the_model_cannot_run)
{
    DataStore *store = new_store("%d\n", 5000);
    DataSupply *const supplies[] = {data_store_quick_supply(store), data_store_supply(store),
                                    data_store_quick_supply(store)};
    for (size_t i = 0; i < COUNT_OF(supplies); i++) {
        Model *model = compile_from(supplies[i]);
        ck_assert_int_eq(model->data.obstacle != NULL, i == 0);
        model_free(model);
    }
    data_store_let_go(store);
    listing_free(listing);
}

static bool stop(void *first_share, const char *name, double share)
{
    (void)name;
    if (*(double *)first_share == 0)
        *(double *)first_share = share;
    return false;
}

/* The rows are so long that the first call comes while the bytes are read: at 4 MiB of 5 MB. */
TEST(a_stopped_reading_gives_no_model_and_is_not_kept)
{
    DataStore *store = new_store("%999d\n", 5000);
    double share = 0;
    data_store_show_progress(store, &(DataProgress){stop, &share});
    ck_assert_ptr_null(compile_from(data_store_supply(store)));
    ck_assert_double_eq_tol(share, 4.194304 / 5, 1e-6);
    ck_assert(data_store_is_stale(store, "m.net"));
    data_store_let_go(store);
    listing_free(listing);
}

static const char *const DAMAGED[] = {"", "{", "[1,null,{}]", "[{\"key\":\"0\",\"rows\":-1}]"};

TEST_EACH(a_damaged_pack_gives_no_model, DAMAGED)
{
    data_store_let_go(new_store("%d\n", 10));
    DataStore *store = data_store_unpack(DAMAGED[row]);
    ck_assert_ptr_null(compile_from(data_store_supply(store)));
    data_store_let_go(store);
    listing_free(listing);
}
