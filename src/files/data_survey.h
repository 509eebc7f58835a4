/* What columns a data file has, for choosing among them. */
#ifndef SRC_FILES_DATA_SURVEY_H
#define SRC_FILES_DATA_SURVEY_H

#include "src/files/data_values.h"

typedef struct {
    ColumnName name;   /* its heading, if that names it alone; else its number */
    const char *title; /* as in a DataSeries */
    DataKind kind;     /* of most of a sample of its cells, so reading it may yet fail */
    bool is_in_doubt;  /* times of day like `8:15`, which may be meant as lengths */
    bool counts_rows;  /* row numbers, which nobody wants fitted */
} SurveyedColumn;

typedef struct {
    SurveyedColumn *columns;
    size_t count;
    Arena arena;
} DataSurvey;

DataSurvey data_survey(const DataFile *file);
void data_survey_free(DataSurvey *survey);

/* A column as it is typed without quotes: a heading, a number, or the difference `End-Start`. What
   is none of these comes back as a heading, for reading to refuse. It borrows from both. */
DataColumn data_survey_column(const DataSurvey *survey, const char *typed);

#endif
