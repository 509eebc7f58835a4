# make lint [LINTED='PATH...']    format, includes, names, scripts, strict warnings and clang-tidy
# make format [LINTED=...]        mends the format

LINTED ?= lang src ui tests $(wildcard .ci)
LINTED_SOURCES := $(call find_files,$(LINTED),*.c)
LINTED_FILES := $(LINTED_SOURCES) $(call find_files,$(LINTED),*.h)
LINT_MARKS := $(LINTED_SOURCES:%.c=$(BUILD)/lint/%.clean)
LINT_FLAGS = -std=c11 $(ALL_CPPFLAGS) $(WARNINGS) -Werror -DSIMNET_ASSERT
# A tenth of the analyser's usual depth keeps the whole tree to minutes.
TIDY_FLAGS := -Xclang -analyzer-config -Xclang max-nodes=20000 -fno-caret-diagnostics

LINT_CHECKS := lint-format lint-includes lint-names lint-scripts
.PHONY: lint $(LINT_CHECKS) format
lint:
	@$(MAKE) $(PARALLEL) --keep-going $(LINT_CHECKS) $(LINT_MARKS)

lint-format:
	@clang-format --dry-run --Werror $(LINTED_FILES)

lint-includes:
	@$(PYTHON) -B tests/lint/includes.py

NAMED_OBJECTS := $(filter $(LINTED_SOURCES:%.c=$(BUILD)/%.o),$(OBJECTS))
lint-names: $(NAMED_OBJECTS)
	@$(if $^,$(PYTHON) -B tests/prefixes.py $^)

# The scripts of the first release are left as they were.
SCRIPTS = $(filter-out $(shell cat tests/lint/older_scripts.txt),$(1))
PYTHON_SCRIPTS = $(call SCRIPTS,$(call find_files,$(LINTED),*.py))
SHELL_SCRIPTS = $(call SCRIPTS,$(sort $(call find_files,$(LINTED),*.sh) \
	$(call find_files,$(LINTED),*.bash) $(shell grep -rlIE '^.!/.*[/ ](ba)?sh$$' $(LINTED))))
lint-scripts:
	@$(if $(PYTHON_SCRIPTS),flake8 $(PYTHON_SCRIPTS))
	@$(if $(SHELL_SCRIPTS),shellcheck $(SHELL_SCRIPTS))

format:
	@clang-format -i $(LINTED_FILES)

$(BUILD)/lint/tests/%: private WARNINGS := -Wall -Wextra
$(BUILD)/lint/%.clean: %.c .clang-tidy | $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(LINT_FLAGS) -fsyntax-only -MMD -MP -MT $@ -MF $(@:.clean=.d) $<
	@clang-tidy --quiet $< -- $(LINT_FLAGS) $(TIDY_FLAGS)
	@touch $@

-include $(LINT_MARKS:.clean=.d)
