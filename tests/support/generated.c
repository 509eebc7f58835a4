#include "tests/support/generated.h"

#include "lang/base/string_builder.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <stdlib.h>

char *generated_models(const char *expression, int first, int count)
{
    char *command = memory_format("python3 -B -c 'from tests.support.networks import Network\n"
                                  "from tests.support.workplaces import Workplace\n"
                                  "for seed in range(%d, %d): print(%s, end=\"\\f\")'",
                                  first, first + count, expression);
    FILE *generator = popen(command, "r"); // NOLINT(cert-env33-c)
    StringBuilder text = {0};
    char block[BUFSIZ];
    for (size_t size; (size = fread(block, 1, sizeof block, generator));)
        string_add_bytes(&text, block, size);
    ck_assert_int_eq(pclose(generator), 0);
    free(command);
    return string_take(&text);
}
