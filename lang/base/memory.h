/* Heap allocation that never returns NULL. */
#ifndef LANG_BASE_MEMORY_H
#define LANG_BASE_MEMORY_H

#include <stdarg.h>
#include <stddef.h>

#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* The handler must not return. The program sets it once, before any thread starts. */
void memory_on_exhaustion(void (*handler)(void));
_Noreturn void memory_exhausted(void);

enum { HUGE_PAGE = 1 << 21 };

/* With small pages, a large block's time goes on page faults and address translation. */
void memory_prefer_huge_pages(void *block, size_t bytes);

void *memory_zeroed(size_t count, size_t size) __attribute__((returns_nonnull));
void *memory_resize(void *block, size_t count, size_t size) __attribute__((returns_nonnull));
char *memory_format(const char *format, ...) PRINTF_LIKE(1, 2) __attribute__((returns_nonnull));
char *memory_vformat(const char *format, va_list arguments) PRINTF_LIKE(1, 0)
    __attribute__((returns_nonnull));

#endif
