# make fuzz [FUZZ='compile run ...'] [FUZZ_SECONDS=600]
# Runs each libFuzzer target in turn. What it learns, and any input that fails, is kept under
# build/fuzz/; `build/fuzz/tests/fuzz/TARGET FILE` tries that input again.

FUZZ ?= $(patsubst tests/fuzz/%_fuzz.c,%,$(call find_files,tests/fuzz,*_fuzz.c))
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_CFLAGS := -O1 -g -fno-omit-frame-pointer -fno-sanitize-recover=all -DSIMNET_ASSERT \
	-fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow -fno-sanitize=float-divide-by-zero
FUZZ_MAKE = $(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC='$(FUZZ_CC)' CFLAGS='$(FUZZ_CFLAGS)'

MODEL_SEEDS = $(call find_files,samples tests/models,*.net)
SEEDS_compile = $(MODEL_SEEDS)
SEEDS_run = $(MODEL_SEEDS)
SEEDS_data = $(call find_files,samples,*.csv)
SEEDS_shard = $(call find_files,$(SHARD_SEEDS) tests/experiments,*.shard)
SHARD_SEEDS ?= $(BUILD)/fuzz/shards

.PHONY: fuzz fuzz-targets fuzz-shards
fuzz: fuzz-targets $(if $(filter shard,$(FUZZ)),fuzz-shards)
	+@$(FUZZ_MAKE) -j1 SHARD_SEEDS=$(SHARD_SEEDS) $(FUZZ:%=fuzz-with-%)

fuzz-targets:
	+@$(FUZZ_MAKE) $(PARALLEL) $(FUZZ:%=$(BUILD)/fuzz/tests/fuzz/%)

# Models that are meant to fail give no shard.
fuzz-shards: $(PROGRAM)
	@mkdir -p $(SHARD_SEEDS)
	@for model in $(MODEL_SEEDS); do \
		$(PROGRAM) -b $$model --length 20 --transient 0 --replications 2 --shard 1/1 \
			-o $(SHARD_SEEDS)/$$(basename $$model .net).shard >/dev/null 2>&1 || true; done

fuzz-with-%: FORCE
	@mkdir -p $(BUILD)/corpus/$*
	@for seed in $(SEEDS_$*) $(wildcard tests/fuzz/seeds/$*/*); do \
		cp $$seed $(BUILD)/corpus/$*/$$(echo $$seed | tr / -); done
	ASAN_OPTIONS=allocator_may_return_null=1 $(BUILD)/tests/fuzz/$* $(BUILD)/corpus/$* \
		-dict=tests/fuzz/words.dict -max_len=8192 -timeout=15 -rss_limit_mb=4096 \
		-max_total_time=$(FUZZ_SECONDS) -artifact_prefix=$(BUILD)/$*- -print_final_stats=1

.PRECIOUS: $(BUILD)/tests/fuzz/%.o
$(BUILD)/tests/fuzz/%: $(BUILD)/tests/fuzz/%_fuzz.o $(BUILD)/tests/fuzz/fuzzing.o \
		$(filter-out $(BUILD)/ui/%,$(OBJECTS))
	$(call brief,LINK,$@)$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/tests/fuzz/recovery: $(addprefix $(BUILD)/ui/ises/workspace/document/,folders.o recovery.o)

-include $(wildcard $(BUILD)/tests/fuzz/*.d)
