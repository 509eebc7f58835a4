/* Hints for the compiler, for use on measured hot paths. None changes a result. */
#ifndef LANG_BASE_HINTS_H
#define LANG_BASE_HINTS_H

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE static inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
/* gcc drops a call to a function that only prefetches, so such a function must be ALWAYS_INLINE. */
#define PREFETCH(address) __builtin_prefetch(address)

#endif
