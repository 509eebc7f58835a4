/* Telling whether bytes are the same as before. It guards against accidents, not forgery. */
#ifndef LANG_BASE_FINGERPRINT_H
#define LANG_BASE_FINGERPRINT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define FINGERPRINT_BASIS UINT64_C(0xCBF29CE484222325)

/* Start from 0. It is FNV-1a, so bytes may be added in any pieces. */
static inline uint64_t fingerprint_add(uint64_t fingerprint, const char *bytes, size_t length)
{
    static const uint64_t PRIME = 0x100000001B3U;
    uint64_t hash = fingerprint ^ FINGERPRINT_BASIS;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)bytes[i]) * PRIME;
    return hash ^ FINGERPRINT_BASIS;
}

/* FNV-1a as it is published. */
static inline uint64_t fingerprint_of_text(const char *text)
{
    return fingerprint_add(0, text, strlen(text)) ^ FINGERPRINT_BASIS;
}

#endif
