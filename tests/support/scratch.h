/* Files for a test to work on. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

/* Moves into a new, empty folder, which is removed when the test's process ends. */
void scratch_enter(void);
void scratch_write(const char *path, const char *text);
/* Valid until the next call. */
const char *scratch_read(const char *path);

#endif
