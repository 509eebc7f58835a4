#include "src/files/access.h"

#ifdef __linux__

#include "lang/base/memory.h"

#include <errno.h>
#include <linux/limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { PERMISSIONS = 0777 };

static const char ACCESS_LIST[] = "system.posix_acl_access";

/* These vouch for the old bytes, or give a program powers that writing to it takes away. */
static bool belongs_to_the_bytes(const char *name)
{
    return strcmp(name, "security.ima") == 0 || strcmp(name, "security.evm") == 0 ||
           strcmp(name, "security.capability") == 0;
}

/* One that is right already, as a security label often is, may be beyond our rights to set. */
static bool copy_attribute(const char *old_path, const char *name, int descriptor)
{
    char *value = memory_zeroed(2, XATTR_SIZE_MAX), *present = value + XATTR_SIZE_MAX;
    ssize_t size = getxattr(old_path, name, value, XATTR_SIZE_MAX);
    bool is_copied = size >= 0 && ((fgetxattr(descriptor, name, present, XATTR_SIZE_MAX) == size &&
                                    memcmp(value, present, (size_t)size) == 0) ||
                                   fsetxattr(descriptor, name, value, (size_t)size, 0) == 0);
    free(value);
    return is_copied;
}

static bool is_absence(int cause)
{
    return cause == ENODATA || cause == ENOTSUP;
}

/* The access list comes last, since it opens the file to others. */
static bool copy_attributes(const char *old_path, int descriptor)
{
    char *names = memory_zeroed(1, XATTR_LIST_MAX);
    ssize_t size = listxattr(old_path, names, XATTR_LIST_MAX);
    bool are_copied = size >= 0 || is_absence(errno), has_list = false;
    for (const char *name = names; are_copied && name - names < size; name += strlen(name) + 1) {
        if (strcmp(name, ACCESS_LIST) == 0)
            has_list = true;
        else
            are_copied = belongs_to_the_bytes(name) || copy_attribute(old_path, name, descriptor);
    }
    free(names);
    /* The folder may have given the new file a list that the old one lacks. */
    return are_copied &&
           (has_list ? copy_attribute(old_path, ACCESS_LIST, descriptor)
                     : fremovexattr(descriptor, ACCESS_LIST) == 0 || is_absence(errno));
}

bool access_carry_over(const char *old_path, const struct stat *old, int descriptor)
{
    struct stat own;
    bool has_same_owners =
        fstat(descriptor, &own) == 0 && own.st_uid == old->st_uid && own.st_gid == old->st_gid;
    if ((!has_same_owners && fchown(descriptor, old->st_uid, old->st_gid) != 0) ||
        !copy_attributes(old_path, descriptor))
        return false;
    /* A file system that refuses this has no permissions to keep. */
    fchmod(descriptor, old->st_mode & PERMISSIONS);
    return true;
}

#else

/* Each other system keeps its lists in a way of its own, so the old file itself is kept. */
bool access_carry_over(const char *old_path, const struct stat *old, int descriptor)
{
    (void)old_path, (void)old, (void)descriptor;
    return false;
}

#endif
