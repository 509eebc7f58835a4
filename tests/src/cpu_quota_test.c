/* The files are laid out as the kernel's manual of control groups has them. */
#include "src/cpu_quota.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>

#define UNIFIED "30 25 0:26 / /g rw,nosuid shared:4 - cgroup2 cgroup2 rw\n"
#define VERSION_1(top)                                   \
    "31 25 0:27 / /other rw - cgroup cgroup rw,cpuset\n" \
    "32 25 0:28 " top " /g rw - cgroup cgroup rw,cpu,cpuacct\n"

static const struct {
    const char *mounts, *groups, *files[4][2];
    double cores;
} CASES[] = {
    {UNIFIED, "0::/\n", {{"g/cpu.max", "150000 100000\n"}}, 1.5},
    {UNIFIED, "0::/\n", {{"g/cpu.max", "max 100000\n"}}, INFINITY},
    {UNIFIED,
     "0::/a/b\n",
     {{"g/a/b/cpu.max", "max 100000\n"}, {"g/a/cpu.max", "200000 50000\n"}},
     4},
    {UNIFIED,
     "0::/a/b\n",
     {{"g/a/b/cpu.max", "50000 100000\n"}, {"g/cpu.max", "200000 50000\n"}},
     0.5},
    {UNIFIED, "0::/a\n", {{"g/c/cpu.max", "100000 100000\n"}}, INFINITY},
    {"30 25 0:26 / /my\\040g rw - cgroup2 none rw\n", "0::/\n", {{"my g/cpu.max", "3 1\n"}}, 3},
    {VERSION_1("/"),
     "5:cpuset:/c\n4:cpu,cpuacct:/a\n0::/\n",
     {{"g/a/cpu.cfs_quota_us", "200000\n"},
      {"g/a/cpu.cfs_period_us", "100000\n"},
      {"g/cpu.cfs_quota_us", "-1\n"},
      {"g/cpu.cfs_period_us", "100000\n"}},
     2},
    {VERSION_1("/docker/x"),
     "4:cpu,cpuacct:/docker/x\n",
     {{"g/cpu.cfs_quota_us", "300000\n"}, {"g/cpu.cfs_period_us", "100000\n"}},
     3},
    {VERSION_1("/docker/x"),
     "4:cpu,cpuacct:/docker/xy\n",
     {{"g/cpu.cfs_quota_us", "300000\n"}, {"g/cpu.cfs_period_us", "100000\n"}},
     INFINITY},
    {"nonsense - cgroup2\n" UNIFIED, "nonsense\n", {{"g/cpu.max", "1 1\n"}}, INFINITY},
    {UNIFIED, "0::/\n", {{"g/cpu.max", "100000 0\n"}}, INFINITY},
};

static void write_with_folders(const char *path, const char *text)
{
    for (const char *slash = path; (slash = strchr(slash, '/')); slash++) {
        char *folder = memory_format("%.*s", (int)(slash - path), path);
        mkdir(folder, S_IRWXU);
        free(folder);
    }
    scratch_write(path, text);
}

TEST_EACH(the_least_quota_above_the_process_counts, CASES)
{
    scratch_enter();
    ck_assert(isinf(cpu_quota_cores(".")));
    write_with_folders("proc/self/mountinfo", CASES[row].mounts);
    write_with_folders("proc/self/cgroup", CASES[row].groups);
    for (size_t i = 0; i < COUNT_OF(CASES[row].files) && CASES[row].files[i][0]; i++)
        write_with_folders(CASES[row].files[i][0], CASES[row].files[i][1]);
    ck_assert(cpu_quota_cores(".") == CASES[row].cores);
}
