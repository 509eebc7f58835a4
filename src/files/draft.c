/* For O_TMPFILE, where the system has it. */
#define _GNU_SOURCE

#include "src/files/draft.h"

#include "lang/base/memory.h"
#include "src/files/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ANYONE_MAY_WRITE = 0666, PERMISSIONS = 0777 };

typedef struct {
    char text[32];
} DescriptorPath;

static DescriptorPath descriptor_path(int descriptor)
{
    DescriptorPath path;
    snprintf(path.text, sizeof path.text, "/proc/self/fd/%d", descriptor);
    return path;
}

static int open_nameless(const char *target, mode_t mode)
{
    int descriptor = -1;
#ifdef O_TMPFILE
    char *folder = path_folder(target);
    descriptor = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
    free(folder);
    if (descriptor >= 0 && access(descriptor_path(descriptor).text, F_OK) != 0) {
        close(descriptor);
        descriptor = -1;
    }
#else
    (void)target;
    (void)mode;
#endif
    return descriptor;
}

static bool take_name(Draft *draft, const char *name, mode_t mode)
{
    if (draft->descriptor >= 0)
        return linkat(AT_FDCWD, descriptor_path(draft->descriptor).text, AT_FDCWD, name,
                      AT_SYMLINK_FOLLOW) == 0;
    draft->descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    return draft->descriptor >= 0;
}

/* The target's own name is left out, since it may already be as long as a name can be. */
static bool find_name(Draft *draft, const char *target, mode_t mode)
{
    int folder_length = (int)(path_base(target) - target);
    for (unsigned attempt = 0; !draft->name; attempt++) {
        char *name = memory_format("%.*s.simnet-%ld-%u.part", folder_length, target, (long)getpid(),
                                   attempt);
        if (take_name(draft, name, mode)) {
            draft->name = name;
            continue;
        }
        int cause = errno;
        free(name);
        errno = cause;
        if (cause != EEXIST)
            return false;
    }
    return true;
}

bool draft_open(Draft *draft, const char *target)
{
    struct stat old;
    bool replaces = stat(target, &old) == 0;
    mode_t mode = replaces ? old.st_mode & PERMISSIONS : ANYONE_MAY_WRITE;
    *draft = (Draft){.descriptor = open_nameless(target, mode)};
    if (draft->descriptor < 0 && !find_name(draft, target, mode))
        return false;
    /* Only root may give a file away; others can keep at most its group. */
    if (replaces && fchown(draft->descriptor, old.st_uid, old.st_gid) != 0 &&
        fchown(draft->descriptor, (uid_t)-1, old.st_gid) != 0)
        mode &= ~(mode_t)S_IRWXG | (mode & S_IRWXO) << 3;
    if (replaces)
        fchmod(draft->descriptor, mode);
    return true;
}

/* The file is in place by now, and some systems cannot sync a folder, so no failure is reported. */
static void sync_folder_of(const char *path)
{
    char *folder = path_folder(path);
    int descriptor = open(folder, O_RDONLY | O_CLOEXEC);
    free(folder);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
}

bool draft_publish(Draft *draft, const char *target)
{
    if ((fsync(draft->descriptor) != 0 && errno != EINVAL) || !find_name(draft, target, 0) ||
        rename(draft->name, target) != 0)
        return false;
    free(draft->name);
    draft->name = NULL;
    sync_folder_of(target);
    return true;
}

void draft_discard(Draft *draft)
{
    if (draft->name)
        unlink(draft->name);
    free(draft->name);
    draft->name = NULL;
}
