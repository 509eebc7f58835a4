/* Fitting the columns of a data file, for the command and the environment. */
#ifndef SRC_FITTING_COLUMNS_COLUMNS_H
#define SRC_FITTING_COLUMNS_COLUMNS_H

#include "src/fitting/columns/fits.h"

/* `goes_on` is told what is being read or fitted. On failure `*problem`, which the caller frees,
   says why, and is NULL if it was stopped. Whatever it gives, free the fits. */
bool columns_fit(const DataFile *file, const ColumnsRequest *request, const DataProgress *progress,
                 ColumnFits *fits, char **problem);
void columns_free_fits(ColumnFits *fits);

#endif
