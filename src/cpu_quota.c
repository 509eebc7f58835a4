#include "src/cpu_quota.h"

#include "lang/base/memory.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ESCAPE_DIGITS = 3, OCTAL = 8, LONGEST_SETTING = 64 };

static FILE *open_in(const char *folder, const char *name)
{
    char *path = memory_format("%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    free(path);
    return file;
}

/* That word of the file's line, from 0, as a number. `max`, -1 and all else give NaN. */
static double read_setting(const char *folder, const char *name, int word)
{
    char line[LONGEST_SETTING] = "";
    FILE *file = open_in(folder, name);
    if (!file)
        return NAN;
    const char *text = fgets(line, sizeof line, file);
    fclose(file);
    text = text && word ? strchr(text, ' ') : text;
    double value = text ? strtod(text, NULL) : 0;
    return value > 0 ? value : NAN;
}

static double quota_of(const char *folder, bool is_unified)
{
    return is_unified ? read_setting(folder, "cpu.max", 0) / read_setting(folder, "cpu.max", 1)
                      : read_setting(folder, "cpu.cfs_quota_us", 0) /
                            read_setting(folder, "cpu.cfs_period_us", 0);
}

static bool lists_cpu(const char *list)
{
    char *wrapped = memory_format(",%s,", list);
    bool is_listed = strstr(wrapped, ",cpu,") != NULL;
    free(wrapped);
    return is_listed;
}

/* The process's group, from lines of `ID:CONTROLLERS:PATH`; or NULL. The caller frees it. */
static char *own_group(const char *root, bool is_unified)
{
    FILE *file = open_in(root, "proc/self/cgroup");
    char *line = NULL, *found = NULL;
    for (size_t room = 0; file && !found && getline(&line, &room, file) > 0;) {
        char *controllers = strchr(line, ':'),
             *path = controllers ? strchr(++controllers, ':') : NULL;
        if (!path)
            continue;
        *path++ = '\0';
        if (is_unified ? !*controllers : lists_cpu(controllers))
            found = memory_format("%.*s", (int)strcspn(path, "\n"), path);
    }
    free(line);
    if (file)
        fclose(file);
    return found;
}

/* A blank in a mount's path is written \040. */
static void unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from; from++, to++) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= ESCAPE_DIGITS) {
            *to = (char)strtol((char[]){from[1], from[2], from[3], '\0'}, NULL, OCTAL);
            from += ESCAPE_DIGITS;
        } else {
            *to = *from;
        }
    }
    *to = '\0';
}

/* The least quota of the group and those above it. `top` is the group that is mounted at `point`.
 */
static double quota_under(const char *root, const char *top, const char *point, bool is_unified)
{
    char *group = own_group(root, is_unified);
    size_t shared = strcmp(top, "/") == 0 ? 0 : strlen(top);
    if (!group || strncmp(group, top, shared) != 0 || (group[shared] && group[shared] != '/')) {
        free(group);
        return INFINITY;
    }
    char *folder = memory_format("%s%s%s", root, point, group + shared);
    char *below = folder + strlen(root) + strlen(point);
    double least = quota_of(folder, is_unified);
    for (char *slash; (slash = strrchr(below, '/'));) {
        *slash = '\0';
        least = fmin(least, quota_of(folder, is_unified));
    }
    free(folder);
    free(group);
    return least;
}

/* A line is `ID PARENT DEVICE TOP POINT ... - TYPE SOURCE OPTIONS`. */
static double quota_of_mount(const char *root, char *line)
{
    enum { TOP = 3, POINT, FIRST_WORDS };
    enum { TYPE, OPTIONS = 2, LAST_WORDS };
    char *first[FIRST_WORDS], *last[LAST_WORDS], *rest = NULL, *dash = strstr(line, " - ");
    if (!dash)
        return INFINITY;
    *dash = '\0';
    for (int i = 0; i < FIRST_WORDS; i++)
        first[i] = strtok_r(i ? NULL : line, " ", &rest);
    for (int i = 0; i < LAST_WORDS; i++)
        last[i] = strtok_r(i ? NULL : dash + strlen(" - "), " \n", &rest);
    if (!first[POINT] || !last[OPTIONS])
        return INFINITY;
    bool is_unified = strcmp(last[TYPE], "cgroup2") == 0;
    if (!is_unified && (strcmp(last[TYPE], "cgroup") != 0 || !lists_cpu(last[OPTIONS])))
        return INFINITY;
    unescape(first[TOP]);
    unescape(first[POINT]);
    return quota_under(root, first[TOP], first[POINT], is_unified);
}

double cpu_quota_cores(const char *root)
{
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    if (!mounts)
        return INFINITY;
    double least = INFINITY;
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, mounts) > 0;)
        least = fmin(least, quota_of_mount(root, line));
    free(line);
    fclose(mounts);
    return least;
}
