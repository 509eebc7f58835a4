/* For O_TMPFILE, where the system has it. */
#define _GNU_SOURCE

#include "src/files/draft.h"

#include "lang/base/memory.h"
#include "src/files/access.h"
#include "src/files/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { ANYONE_MAY_WRITE = 0666, OWNER_MAY_WRITE = 0600 };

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
    descriptor = open(folder, O_TMPFILE | O_RDWR | O_CLOEXEC, mode);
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
    draft->descriptor = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, mode);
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
    mode_t mode = replaces ? OWNER_MAY_WRITE : ANYONE_MAY_WRITE;
    *draft = (Draft){.descriptor = open_nameless(target, mode)};
    if (draft->descriptor < 0 && !find_name(draft, target, mode))
        return false;
    draft->stays_private = replaces && !access_carry_over(target, &old, draft->descriptor);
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

static bool copy_range(int from, int to, off_t start, off_t end)
{
    char block[1 << 16];
    while (start < end) {
        ssize_t size =
            pread(from, block,
                  end - start < (off_t)sizeof block ? (size_t)(end - start) : sizeof block, start);
        if (size > 0)
            size = pwrite(to, block, (size_t)size, start);
        if (size <= 0)
            return false;
        start += size;
    }
    return true;
}

static bool is_synced(int descriptor)
{
    return fsync(descriptor) == 0 || errno == EINVAL;
}

/* What is new beyond the old end goes first, so a full disk is met while the old bytes are whole.
   If the rest fails, the draft is the only whole copy, and is left under its hidden name. */
static bool overwrite(Draft *draft, int target)
{
    struct stat old, new;
    if (fstat(target, &old) != 0 || fstat(draft->descriptor, &new) != 0)
        return false;
    if (!copy_range(draft->descriptor, target, old.st_size, new.st_size) || !is_synced(target)) {
        int cause = errno;
        if (ftruncate(target, old.st_size) == 0)
            errno = cause;
        return false;
    }
    if (copy_range(draft->descriptor, target, 0,
                   new.st_size < old.st_size ? new.st_size : old.st_size) &&
        ftruncate(target, new.st_size) == 0 && is_synced(target))
        return true;
    int cause = errno;
    free(draft->name);
    draft->name = NULL;
    errno = cause;
    return false;
}

static bool copy_into(Draft *draft, const char *target)
{
    int descriptor = open(target, O_WRONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    sigset_t endings, before;
    sigemptyset(&endings);
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
    sigaddset(&endings, SIGHUP);
    pthread_sigmask(SIG_BLOCK, &endings, &before);
    bool is_copied = overwrite(draft, descriptor);
    int cause = errno;
    draft_discard(draft);
    close(descriptor);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    errno = cause;
    return is_copied;
}

bool draft_publish(Draft *draft, const char *target)
{
    if (!is_synced(draft->descriptor) || !find_name(draft, target, 0))
        return false;
    struct stat old;
    if (stat(target, &old) == 0 && (draft->stays_private || old.st_nlink > 1))
        return copy_into(draft, target);
    if (rename(draft->name, target) != 0)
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
