/*
 * The data of one model, for its compiler. Each file is read once, and each column fitted once,
 * however often the model is compiled. What a store has read never changes, and every model that is
 * compiled from it holds it.
 */
#ifndef SRC_DATA_STORE_H
#define SRC_DATA_STORE_H

#include "lang/model/data_inputs.h"
#include "src/data/bindings.h"
#include "src/files/data_progress.h"

typedef struct DataStore DataStore;

/* The bindings are copied. A fingerprint costs one more pass over each file. */
DataStore *data_store_new(const BindingSet *bindings, bool keeps_fingerprint);
/* From what data_store_pack gave, or an empty text. Its models cannot be run. */
DataStore *data_store_unpack(const char *text);
/* For the one who made it. Accepts NULL. */
void data_store_let_go(DataStore *store);

/* For CompileOptions. The second puts off any fit that would keep a typist waiting. */
DataSupply *data_store_supply(DataStore *store);
DataSupply *data_store_quick_supply(DataStore *store);
/* For the work that is done from now on, each long piece of which ends with a share of 1. NULL ends
 it. */
void data_store_show_progress(DataStore *store, const DataProgress *progress);

/* Whether a new store would serve that model better: a file has changed, the model has moved, the
   work was stopped, or too many answers have piled up. */
bool data_store_is_stale(DataStore *store, const char *model_path);

/* These two are of the store that supplied the model, which may have had none. */
uint64_t data_store_fingerprint(const ModelData *data);
/* The caller frees it. */
char *data_store_pack(const ModelData *data);

#endif
