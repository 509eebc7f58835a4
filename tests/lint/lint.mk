# make lint [LINTED='PATH...']    the format, strict warnings from two compilers, and clang-tidy
# make format [LINTED=...]        mends the format

LINTED ?= lang src ui tests
LINTED_SOURCES := $(call find_files,$(LINTED),*.c)
LINTED_FILES := $(LINTED_SOURCES) $(call find_files,$(LINTED),*.h)
LINT_MARKS := $(LINTED_SOURCES:%.c=$(BUILD)/lint/%.clean)
LINT_FLAGS = -std=c11 $(ALL_CPPFLAGS) $(WARNINGS) -Werror
# A tenth of the analyser's usual depth keeps the whole tree to minutes.
TIDY_FLAGS := -Xclang -analyzer-config -Xclang max-nodes=20000 -fno-caret-diagnostics

.PHONY: lint lint-format lint-includes format
lint:
	@$(MAKE) $(PARALLEL) --keep-going lint-format lint-includes $(LINT_MARKS)

lint-format:
	@clang-format --dry-run --Werror $(LINTED_FILES)

# Includes point one way: ui -> src -> lang. Within those, a layer uses only the ones after it.
LAYERS := ui/cli ui/ises src/report src/experiment src/debug src/engine src/stats src/random src/files
lint-includes:
	@! { grep -rnE '#include "(src|ui|tests)/' lang; grep -rnE '#include "(ui|tests)/' src; \
		grep -rn '#include "tests/' ui; \
		above=tests; for layer in $(LAYERS); do \
			grep -rnE "#include \"($$above)/" $$layer; above="$$above|$$layer"; \
		done; } | grep .

format:
	@clang-format -i $(LINTED_FILES)

$(BUILD)/lint/tests/%: private WARNINGS := -Wall -Wextra
$(BUILD)/lint/%.clean: %.c .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(LINT_FLAGS) -fsyntax-only -MMD -MP -MT $@ -MF $(@:.clean=.d) $<
	@clang-tidy --quiet $< -- $(LINT_FLAGS) $(TIDY_FLAGS)
	@touch $@

-include $(LINT_MARKS:.clean=.d)
