/* Models from the generators beside this file. */
#ifndef TESTS_SUPPORT_GENERATED_H
#define TESTS_SUPPORT_GENERATED_H

/* The Python expression, of `seed`, `Network` and `Workplace`, for `count` seeds from `first`. The
   models are separated by form feeds, and the caller frees them. */
char *generated_models(const char *expression, int first, int count);

#endif
