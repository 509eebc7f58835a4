# make check                    every test
# make check ONLY='PATH...'     the tests in those files and folders
# make check-unit [ONLY=...]    the Check suites alone, which do not need the program

PYTHON ?= python3
ONLY ?= tests samples
TEST_SOURCES := $(filter-out tests/bench/% tests/fuzz/%,$(call find_files,tests,*.c))
SUITE_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(call find_files,$(ONLY),*_test.c))
HELPER_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out %_test.c,$(TEST_SOURCES)))
UNIT_TESTS := $(BUILD)/tests/unit
RUN_TESTS = SIMNET=$(abspath $(PROGRAM)) $(PYTHON) -B -m tests.support.run_tests --jobs $(JOBS)

.PHONY: check check-unit check-sanitized
check:
	@$(MAKE) $(PARALLEL) $(PROGRAM) $(UNIT_TESTS)
	@$(RUN_TESTS) --unit $(UNIT_TESTS) $(ONLY)

check-unit: $(UNIT_TESTS)
	@$(RUN_TESTS) --unit $(UNIT_TESTS)

# A finding must not pass for one of the program's own exit statuses.
SANITIZER_OPTIONS := exitcode=99:halt_on_error=1:allocator_may_return_null=1
SANITIZED_MAKE = SIMNET_SANITIZED=1 ASAN_OPTIONS=$(SANITIZER_OPTIONS) \
	UBSAN_OPTIONS=$(SANITIZER_OPTIONS):print_stacktrace=1 TSAN_OPTIONS=$(SANITIZER_OPTIONS) \
	$(MAKE) --no-print-directory

check-sanitized:
	+@$(SANITIZED_MAKE) check BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g -fno-omit-frame-pointer \
		-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -DSIMNET_ASSERT'

$(BUILD)/tests/%.o: private WARNINGS := -Wall -Wextra
$(BUILD)/tests/%.o: private ALL_CPPFLAGS += $(shell $(PKG_CONFIG) --cflags-only-I check 2>/dev/null)

# From an archive the linker takes only what the chosen suites call, and leaves the program's main.
SETTING_tested = $(HELPER_OBJECTS) $(OBJECTS)
$(BUILD)/tests/tested.a: $(SETTING_tested) $(BUILD)/settings/tested
	@rm -f $@
	@$(AR) qcs $@ $(SETTING_tested)

SETTING_suites = $(BUILD)/tests/support/suite.o $(SUITE_OBJECTS)
$(UNIT_TESTS): $(SETTING_suites) $(BUILD)/tests/tested.a $(BUILD)/settings/suites
	$(call brief,LINK,$@)$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) $(LIBS) \
		$(shell $(PKG_CONFIG) --libs check)

-include $(TEST_SOURCES:%.c=$(BUILD)/%.d)
