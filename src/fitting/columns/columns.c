#include "src/fitting/columns/columns.h"

#include "src/fitting/columns/rates.h"
#include "src/fitting/columns/samples.h"

bool columns_fit(const DataFile *file, const ColumnsRequest *request, const DataProgress *progress,
                 ColumnFits *fits, char **problem)
{
    *fits = (ColumnFits){.unit = request->unit == CLOCK_NONE ? CLOCK_MINUTES : request->unit};
    fits->path = arena_format(&fits->arena, "%s", request->path);
    ColumnReading reading = {.file = file, .request = request, .progress = progress, .fits = fits};
    bool is_done =
        reading_open(&reading) && (request->of_arrivals ? rates_fit : samples_fit)(&reading);
    reading_close(&reading);
    *problem = reading.problem;
    return is_done;
}

void columns_free_fits(ColumnFits *fits)
{
    for (size_t i = 0; i < fits->samples.count; i++)
        analysis_free(&fits->samples.items[i].analysis);
    if (fits->arrivals)
        arrivals_free(&fits->arrivals->rates);
    VECTOR_FREE(&fits->samples);
    VECTOR_FREE(&fits->passed_over);
    VECTOR_FREE(&fits->warnings);
    arena_free(&fits->arena);
    fits->arrivals = NULL;
}
