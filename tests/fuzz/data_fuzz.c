/* Any bytes give finite numbers or a message, and no column shifts.
 */
#include "src/files/data_file.h"
#include "tests/fuzz/fuzzing.h"

#include <math.h>

enum { MOST_COLUMNS = 5 };

static void read_row(const DataFile *file, size_t row)
{
    double earlier[MOST_COLUMNS];
    size_t known = 0;
    for (size_t count = 1; count <= MOST_COLUMNS; count++) {
        double values[MOST_COLUMNS];
        char *problem = NULL;
        if (!data_file_read(file, row, count, values, &problem)) {
            accept_text(problem);
            continue;
        }
        for (size_t i = 0; i < count; i++) {
            require(isfinite(values[i]), "values are finite");
            require(i >= known || values[i] == earlier[i], "columns do not shift");
            earlier[i] = values[i];
        }
        /* Alone, `1,5` may be one number. */
        known = count > 1 ? count : 0;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    char *problem = NULL;
    DataFile *file = data_file_parse("fuzz.csv", (const char *)bytes, length, &problem);
    if (!file) {
        accept_text(problem);
        return 0;
    }
    for (size_t row = 0; row < data_file_rows(file); row++)
        read_row(file, row);
    data_file_free(file);
    return 0;
}
