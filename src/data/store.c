#include "src/data/store.h"

#include "lang/base/fingerprint.h"
#include "src/data/fits.h"
#include "src/data/packing.h"
#include "src/data/question.h"
#include "src/files/input_file.h"

#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/stat.h>

enum { MOST_ROWS_FITTED_QUICKLY = 2000, MOST_UNUSED_ANSWERS = 50 };

/* What shows that a file has changed. It is zeroed for one that is missing, or is a pipe. */
typedef struct {
    intmax_t inode, size, seconds, nanoseconds;
} Stamp;

typedef struct {
    char *path;
    Stamp stamp;
    DataFile *file;
    char *problem; /* if there is no file */
} KeptFile;

typedef struct {
    DataSupply supply;
    DataStore *store;
} StoreSupply;

struct DataStore {
    StoreSupply full, quick;
    atomic_int holders;
    pthread_mutex_t lock;
    BindingSet bindings;
    bool keeps_fingerprint, is_unpacked, was_stopped;
    uint64_t fingerprint;
    const DataProgress *progress;
    bool has_shown_progress;
    VECTOR(KeptFile) files;
    KeptAnswers answers;
    size_t answers_given; /* since it was last asked whether it is stale */
    Arena arena;
};

static Stamp stamp_of(const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (Stamp){0};
#ifdef __APPLE__
    struct timespec changed = status.st_ctimespec;
#else
    struct timespec changed = status.st_ctim;
#endif
    return (Stamp){(intmax_t)status.st_ino, status.st_size, changed.tv_sec, changed.tv_nsec};
}

static bool goes_on(void *context, const char *name, double share)
{
    DataStore *store = context;
    store->has_shown_progress = share < 1;
    if (store->progress && !store->progress->goes_on(store->progress->context, name, share))
        store->was_stopped = true;
    return !store->was_stopped;
}

static void end_work_and_unlock(DataStore *store)
{
    if (store->has_shown_progress)
        goes_on(store, "", 1);
    pthread_mutex_unlock(&store->lock);
}

/* It takes the path. */
static const KeptFile *find_file(DataStore *store, DataOrigin origin, char *path)
{
    for (size_t i = 0; i < store->files.count; i++)
        if (strcmp(store->files.items[i].path, path) == 0) {
            free(path);
            return &store->files.items[i];
        }
    KeptFile kept = {.path = path, .stamp = stamp_of(path)};
    StringBuilder bytes = {0};
    if (input_read_data(path, &(DataProgress){goes_on, store}, &bytes, &kept.problem) == INPUT_OK) {
        /* With the NUL at its end, which keeps one file apart from the next. */
        if (store->keeps_fingerprint)
            store->fingerprint = fingerprint_add(store->fingerprint, bytes.text, bytes.length + 1);
        char *name = bindings_name(&store->bindings, origin);
        kept.file = data_file_take(name, &bytes, &(DataProgress){goes_on, store}, &kept.problem);
        free(name);
    }
    VECTOR_PUSH(&store->files, kept);
    return &store->files.items[store->files.count - 1];
}

static char *describe_fault(const DataAnswer *answer, size_t row)
{
    const KeptAnswer *kept = (const KeptAnswer *)answer;
    return data_values_fault(kept->file, &kept->request, row);
}

static void read_answer(DataStore *store, DataOrigin origin, const DataRequest *request,
                        KeptAnswer *kept)
{
    DataValues *values = &kept->values;
    char *problem = NULL,
         *path = bindings_path(&store->bindings, origin, PATH_FOR_READING, &problem);
    const KeptFile *file = path ? find_file(store, origin, path) : NULL;
    kept->file = file ? file->file : NULL;
    if (kept->file &&
        data_values_read(kept->file, request, &(DataProgress){goes_on, store}, values, &problem)) {
        kept->request = question_copy(request, &values->arena);
        kept->answer = (DataAnswer){.rows = values->rows,
                                    .skipped = values->skipped,
                                    .series = values->series,
                                    .warnings = values->warnings,
                                    .warning_count = values->warning_count,
                                    .describe_fault = describe_fault};
        return;
    }
    kept->answer.problem =
        arena_format(&values->arena, "%s", file && file->problem ? file->problem : problem);
    kept->answer.is_unreadable = !kept->file || store->was_stopped;
    free(problem);
}

static KeptAnswer *find_answer(const DataStore *store, uint64_t key, const DataRequest *request,
                               bool shapes_model)
{
    for (size_t i = 0; i < store->answers.count; i++) {
        KeptAnswer *kept = store->answers.items[i];
        /* A shard may come from anyone. */
        bool is_enough = !store->is_unpacked || kept->answer.problem ||
                         (kept->values.series_count == request->column_count &&
                          (kept->shapes_model || !shapes_model));
        if (kept->key == key && is_enough)
            return kept;
    }
    return NULL;
}

static const DataAnswer *supply_answer(DataSupply *supply, DataOrigin origin,
                                       const DataRequest *request, bool shapes_model)
{
    DataStore *store = ((StoreSupply *)supply)->store;
    char *text = question_key(origin, request);
    uint64_t key = fingerprint_add(0, text, strlen(text));
    free(text);
    pthread_mutex_lock(&store->lock);
    KeptAnswer *kept = find_answer(store, key, request, shapes_model);
    if (!kept) {
        kept = memory_zeroed(1, sizeof *kept);
        kept->key = key;
        if (store->is_unpacked)
            kept->answer.problem = "the shards do not carry this data";
        else
            read_answer(store, origin, request, kept);
        VECTOR_PUSH(&store->answers, kept);
    }
    kept->shapes_model |= shapes_model;
    store->answers_given++;
    end_work_and_unlock(store);
    return &kept->answer;
}

typedef struct {
    DataStore *store;
    const char *title;
} FitUnderWay;

static bool fit_goes_on(void *context, double share)
{
    const FitUnderWay *fit = context;
    return goes_on(fit->store, fit->title, share);
}

static const DataFit *supply_fit(DataSupply *supply, const DataAnswer *answer,
                                 const Distribution *family)
{
    static const DataFit PUT_OFF = {.problem = "it is fitted when the model is run",
                                    .is_put_off = true};
    DataStore *store = ((StoreSupply *)supply)->store;
    KeptAnswer *kept = (KeptAnswer *)answer;
    pthread_mutex_lock(&store->lock);
    const DataFit **slot = &kept->fits[family ? (int)*family : BEST_FIT];
    if (!*slot && !store->is_unpacked &&
        (supply == &store->full.supply || answer->rows <= MOST_ROWS_FITTED_QUICKLY)) {
        FitUnderWay under_way = {store, answer->series->title};
        *slot =
            fits_make(answer, family, &(FitProgress){fit_goes_on, &under_way}, &kept->values.arena);
    }
    const DataFit *fit = *slot ? *slot : &PUT_OFF;
    end_work_and_unlock(store);
    return fit;
}

static void free_store(DataStore *store)
{
    for (size_t i = 0; i < store->answers.count; i++) {
        data_values_free(&store->answers.items[i]->values);
        free(store->answers.items[i]);
    }
    for (size_t i = 0; i < store->files.count; i++) {
        data_file_free(store->files.items[i].file);
        free(store->files.items[i].path);
        free(store->files.items[i].problem);
    }
    VECTOR_FREE(&store->answers);
    VECTOR_FREE(&store->files);
    pthread_mutex_destroy(&store->lock);
    arena_free(&store->arena);
    free(store);
}

static void count_holders(DataSupply *supply, int change)
{
    DataStore *store = ((StoreSupply *)supply)->store;
    if (atomic_fetch_add(&store->holders, change) + change == 0)
        free_store(store);
}

static const char *keep_text(DataStore *store, const char *text)
{
    return text ? arena_format(&store->arena, "%s", text) : NULL;
}

DataStore *data_store_new(const BindingSet *bindings, bool keeps_fingerprint)
{
    DataStore *store = memory_zeroed(1, sizeof *store);
    store->full = store->quick = (StoreSupply){{supply_answer, supply_fit, count_holders}, store};
    store->holders = 1;
    pthread_mutex_init(&store->lock, NULL);
    Binding *items = ARENA_NEW(&store->arena, Binding, bindings->count);
    for (size_t i = 0; i < bindings->count; i++)
        items[i] = (Binding){bindings->items[i].number, keep_text(store, bindings->items[i].path),
                             keep_text(store, bindings->items[i].name)};
    store->bindings = (BindingSet){keep_text(store, bindings->model_path), items, bindings->count};
    store->keeps_fingerprint = keeps_fingerprint;
    return store;
}

DataStore *data_store_unpack(const char *text)
{
    DataStore *store = data_store_new(&(BindingSet){0}, false);
    store->is_unpacked = true;
    packing_read(text, &store->answers);
    return store;
}

void data_store_let_go(DataStore *store)
{
    if (store)
        count_holders(&store->full.supply, -1);
}

DataSupply *data_store_supply(DataStore *store)
{
    return &store->full.supply;
}

DataSupply *data_store_quick_supply(DataStore *store)
{
    return &store->quick.supply;
}

void data_store_show_progress(DataStore *store, const DataProgress *progress)
{
    pthread_mutex_lock(&store->lock);
    store->progress = progress;
    pthread_mutex_unlock(&store->lock);
}

bool data_store_is_stale(DataStore *store, const char *model_path)
{
    const char *own_path = store->bindings.model_path;
    pthread_mutex_lock(&store->lock);
    bool is_stale =
        store->was_stopped || strcmp(model_path ? model_path : "", own_path ? own_path : "") != 0 ||
        (store->answers_given && store->answers.count > store->answers_given + MOST_UNUSED_ANSWERS);
    for (size_t i = 0; i < store->files.count && !is_stale; i++) {
        Stamp now = stamp_of(store->files.items[i].path);
        is_stale = memcmp(&now, &store->files.items[i].stamp, sizeof now) != 0;
    }
    store->answers_given = 0;
    pthread_mutex_unlock(&store->lock);
    return is_stale;
}

uint64_t data_store_fingerprint(const ModelData *data)
{
    return data->supply ? ((StoreSupply *)data->supply)->store->fingerprint : 0;
}

char *data_store_pack(const ModelData *data)
{
    if (!data->supply)
        return memory_format("%s", "");
    DataStore *store = ((StoreSupply *)data->supply)->store;
    pthread_mutex_lock(&store->lock);
    char *text = packing_write(&store->answers);
    pthread_mutex_unlock(&store->lock);
    return text;
}
