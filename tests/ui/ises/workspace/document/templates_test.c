#include "lang/compile.h"
#include "tests/support/suite.h"
#include "ui/ises/workspace/document/templates.h"

TEST(templates_compile_without_a_warning)
{
    for (const Template *each = templates; each < templates + template_count; each++) {
        if (!*each->text)
            continue;
        Listing *listing = listing_new(each->name, each->text, strlen(each->text));
        Diagnostics diagnostics = {0};
        Model *model = compile_model(listing, NULL, &diagnostics);
        ck_assert_msg(model && !diagnostics.list.count, "%s", each->name);
        model_free(model);
        diagnostics_free(&diagnostics);
        listing_free(listing);
    }
}
