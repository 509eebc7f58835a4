/* A file and its columns, as a model writes them. */
#ifndef LANG_CHECK_CODE_DATA_COLUMNS_H
#define LANG_CHECK_CODE_DATA_COLUMNS_H

#include "lang/check/state/checker.h"

/* These fail unless the tree is what they read. The model keeps their texts. */
DataOrigin data_origin(Checker *checker, const Tree *file);
ColumnName data_column_name(Checker *checker, const Tree *name);
DataColumn data_column(Checker *checker, const Tree *column);

/* These two report nothing, and know only what is written out, or is a plain constant. */
bool data_origin_is_plain(const Checker *checker, const Tree *file, DataOrigin *origin);
bool data_column_is_plain(const Checker *checker, const Tree *column, DataColumn *plain);

#endif
