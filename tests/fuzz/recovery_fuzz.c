/* Any bytes are offered as unsaved text or left alone, and what is offered can be kept again. */
#include "tests/fuzz/fuzzing.h"
#include "ui/ises/workspace/document/recovery.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char *state, *folder, *planted;

static void remove_folders(void)
{
    rmdir(folder);
    rmdir(state);
}

static void make_folders(void)
{
    const char *scratch = getenv("TMPDIR");
    state = memory_format("%s/simnet-fuzz-XXXXXX", scratch ? scratch : "/tmp");
    require(mkdtemp(state) && setenv("XDG_STATE_HOME", state, 1) == 0, "there is a folder");
    folder = memory_format("%s/simnet", state);
    planted = memory_format("%s/1-1.recovery", folder);
    require(mkdir(folder, S_IRWXU) == 0 && atexit(remove_folders) == 0, "there is a folder");
}

static void plant(const uint8_t *bytes, size_t length)
{
    FILE *file = fopen(planted, "wb");
    require(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0,
            "the input can be written");
}

static void require_round_trip(Arena *arena, const Recovered *found)
{
    Recovery recovery = {0};
    recovery_prepare(&recovery, found->model_path, found->on_disk);
    Listing *text = listing_new("fuzz.net", found->text, strlen(found->text));
    const char *written = recovery_write(&recovery, text);
    require(written, "what is offered can be kept");
    RecoveredList again = recovery_find(arena, NULL);
    unlink(written);
    require(again.count == 1 && again.items->on_disk == found->on_disk &&
                !again.items->model_path == !found->model_path &&
                strcmp(again.items->text, found->text) == 0,
            "what is kept reads back the same");
    VECTOR_FREE(&again);
    listing_free(text);
    recovery_free(&recovery);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    if (!state)
        make_folders();
    plant(bytes, length);
    Arena arena = {0};
    RecoveredList found = recovery_find(&arena, NULL);
    require(unlink(planted) == 0, "reading removes nothing");
    if (found.count)
        require_round_trip(&arena, found.items);
    VECTOR_FREE(&found);
    arena_free(&arena);
    return 0;
}
