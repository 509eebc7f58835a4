/* Failures that come at one moment of saving, which a test of the whole program cannot choose. */
#include "src/files/output_file.h"
#include "tests/support/scratch.h"
#include "tests/support/suite.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum { STRANGER = 54321, ROOM = 5 };

/* Check's own messages go to a file, so nothing may be asserted while there is a limit. */
static rlim_t limit_files_to(rlim_t bytes)
{
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){bytes, limit.rlim_max});
    return limit.rlim_cur;
}

static OutputFile *open_over_old_file(void)
{
    scratch_enter();
    scratch_write("out.txt", "old");
    char *problem = NULL;
    OutputFile *file = output_open("out.txt", &problem);
    ck_assert_ptr_nonnull(file);
    return file;
}

static void assert_refused(bool is_saved, char *problem)
{
    ck_assert(!is_saved);
    ASSERT_CONTAINS(problem, "out.txt");
    ck_assert_str_eq(scratch_read("out.txt"), "old");
    free(problem);
}

TEST(a_write_that_failed_counts_though_the_disk_has_room_again)
{
    OutputFile *file = open_over_old_file();
    rlim_t usual = limit_files_to(ROOM);
    fputs("a lost line\n", output_stream(file));
    fflush(output_stream(file));
    limit_files_to(usual);
    fputs("the last line\n", output_stream(file));
    char *problem = NULL;
    bool is_saved = output_commit(file, &problem);
    assert_refused(is_saved, problem);
}

TEST(a_linked_file_stays_as_it_was_if_only_the_draft_had_room)
{
    OutputFile *file = open_over_old_file();
    ck_assert_int_eq(link("out.txt", "twin.txt"), 0);
    fputs("a longer text\n", output_stream(file));
    char *problem = NULL;
    ck_assert(output_flush(file, &problem));
    rlim_t usual = limit_files_to(ROOM);
    bool is_saved = output_commit(file, &problem);
    limit_files_to(usual);
    assert_refused(is_saved, problem);
}

TEST(a_file_that_may_only_be_read_is_kept_though_its_folder_may_be_written)
{
    /* Root may write anything, and the runner's own scratch folder is closed to others. */
    if (geteuid() == 0)
        ck_assert(setenv("TMPDIR", "/tmp", 1) == 0 && setuid(STRANGER) == 0);
    scratch_enter();
    char *problem = NULL;
    ck_assert(output_save("out.txt", "old", strlen("old"), &problem));
    ck_assert_int_eq(chmod("out.txt", S_IRUSR), 0);
    bool is_saved = output_save("out.txt", "new", strlen("new"), &problem);
    assert_refused(is_saved, problem);
}
