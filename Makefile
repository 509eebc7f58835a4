# `make` builds build/simnet. CC, CFLAGS, CPPFLAGS, LDFLAGS and BUILD may be set,
# and V=1 shows the commands. Tests are in the .mk files of tests/, and installation in
# ui/integration/install.mk.

BUILD ?= build
PKG_CONFIG ?= pkg-config
JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
# For a make within this one: all cores, unless the user chose.
PARALLEL = --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))
# Before a command: shows a short line in its place, unless V=1 or -s is given.
IS_SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
brief = $(if $(filter 1,$(V)),,$(if $(IS_SILENT),,@printf '  %-6s %s\n' $(1) '$(2)'$(NEWLINE)@))
define NEWLINE


endef

.DELETE_ON_ERROR:
.SUFFIXES:

ifneq ($(filter deps,$(MAKECMDGOALS)),)

# What follows `deps` is left to a second make, which reads this file once the tools are there.
LATER_GOALS := $(filter-out deps,$(MAKECMDGOALS))
.PHONY: deps after-deps $(LATER_GOALS)
deps:
	@sh ui/integration/dependencies.sh $(LATER_GOALS)
after-deps: deps
	@$(MAKE) $(PARALLEL) $(LATER_GOALS)
$(LATER_GOALS): after-deps
	@:

else

PROGRAM := $(BUILD)/simnet
LIBRARIES := gsl jansson libutf8proc ncursesw
GENERATED := $(BUILD)/generated

# `make install` keeps the choices of the last build, unless it is given others.
CHOICES := CC CFLAGS CPPFLAGS LDFLAGS
ifeq ($(MAKECMDGOALS),install)
$(foreach name,$(notdir $(wildcard $(CHOICES:%=$(BUILD)/settings/%))), \
	$(if $(filter default undefined,$(origin $(name))), \
		$(eval $(name) := $$(shell cat $(BUILD)/settings/$(name)))))
endif

ifeq ($(origin CFLAGS),undefined)
LTO := $(shell d=$$(mktemp -d) && (cd "$$d" && echo 'int main(void) { return 0; }' >a.c && \
	$(CC) -Werror -flto=auto -c a.c && $(AR) qcs a.a a.o && $(CC) -flto=auto a.a) \
	>/dev/null 2>&1 && echo -flto=auto; rm -rf "$$d")
CFLAGS := -O2 $(LTO)
endif
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CPPFLAGS := -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -I. -I$(GENERATED) \
	$(shell $(PKG_CONFIG) --cflags-only-I $(LIBRARIES) 2>/dev/null) $(CPPFLAGS)
# Fused multiply-adds would make results differ between machines. Aliasing by type must be
# off, since a list's head is reached as if it were an item: with it, gcc 12 put a queue out of order.
ALL_CFLAGS := -std=c11 -pthread $(CFLAGS) -ffp-contract=off -fno-strict-aliasing
# macOS keeps iconv out of the C library.
ICONV := $(if $(filter Darwin,$(shell uname -s)),-liconv)
# GSL is linked in where its archives serve, unless LDFLAGS is given: loading it takes a fifth of
# a small model's time and memory.
GSL_ARCHIVES = $(foreach name,gsl gslcblas,$(shell $(CC) -print-file-name=lib$(name).a))
STATIC_GSL = $(if $(LDFLAGS),,$(shell d=$$(mktemp -d) && echo 'int main(void) { return 0; }' >"$$d/a.c" && \
	$(CC) -u gsl_cdf_tdist_Pinv -o "$$d/a" "$$d/a.c" $(GSL_ARCHIVES) -lm >/dev/null 2>&1 && \
	echo $(GSL_ARCHIVES); rm -rf "$$d"))
LIBS = $(or $(STATIC_GSL),$(shell $(PKG_CONFIG) --libs gsl)) \
	$(shell $(PKG_CONFIG) --libs $(filter-out gsl,$(LIBRARIES))) -lm $(ICONV) $(LDLIBS)

find_files = $(sort $(shell find $(1) -name '$(2)' 2>/dev/null))
SOURCES := $(call find_files,lang src ui,*.c)
LEXERS := $(call find_files,lang,*.re)
GRAMMARS := $(call find_files,lang,*.y)
GENERATED_SOURCES := $(LEXERS:%.re=$(GENERATED)/%.c) $(GRAMMARS:%.y=$(GENERATED)/%.c)
GENERATED_HEADERS := $(GRAMMARS:%.y=$(GENERATED)/%.h)
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(GENERATED_SOURCES:$(GENERATED)/%.c=$(BUILD)/generated/%.o)

.PHONY: all demo clean libraries FORCE
all: $(PROGRAM)

demo: $(PROGRAM)
	$(PROGRAM) -b samples/bank.net

clean:
	rm -rf $(BUILD)

# The program and the tests each run their own link, from the same objects.
$(PROGRAM): $(OBJECTS) $(BUILD)/settings/objects
	$(call brief,LINK,$@)$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $(OBJECTS) $(LIBS)

COMPILE = $(call brief,CC,$<)$(CC) $(ALL_CPPFLAGS) $(WARNINGS) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/%.o: %.c $(BUILD)/settings/flags | libraries $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/generated/%.o: WARNINGS := -Wall -Wno-unused-variable
$(BUILD)/generated/%.o: $(GENERATED)/%.c $(BUILD)/settings/flags | libraries $(GENERATED_HEADERS)
	@mkdir -p $(@D)
	$(COMPILE)

# A release's tarball brings what its sources generate, which serves until a source is edited.
UNLESS_PREGENERATED = $(if $(wildcard pregenerated/sources), \
	grep -qxF "$$(cksum $<)" pregenerated/sources && cp pregenerated/$(basename $<).* $(@D) ||)

.SECONDARY: $(GENERATED_SOURCES) $(GENERATED_HEADERS)
$(GENERATED)/%.c: %.re | libraries
	@mkdir -p $(@D)
	$(call brief,RE2C,$<)$(UNLESS_PREGENERATED) re2c -W --no-generation-date -o $@ $<

# lemon fails on any conflict, and leaves the details in the .out file. It skips an unchanged header.
$(GENERATED)/%.c $(GENERATED)/%.h: %.y | libraries
	@mkdir -p $(@D)
	$(call brief,LEMON,$<)$(UNLESS_PREGENERATED) lemon -d$(@D) $<
	@touch $(GENERATED)/$*.h

libraries:
	@$(PKG_CONFIG) --print-errors --exists $(LIBRARIES) || \
		{ echo 'Libraries are missing: run `make deps` first.' >&2; exit 1; }

# A setting's file changes when its value does, so that what depends on it is made again.
SETTING_flags = $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) $(LDFLAGS)
SETTING_objects = $(OBJECTS)
$(foreach name,$(CHOICES),$(eval SETTING_$(name) = $$($(name))))
$(BUILD)/settings/flags: | $(CHOICES:%=$(BUILD)/settings/%)
.PRECIOUS: $(BUILD)/settings/%
$(BUILD)/settings/%: FORCE
	@mkdir -p $(@D)
	@value='$(subst ','\'',$(SETTING_$*))'; \
		[ "$$value" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$value" >$@

-include $(OBJECTS:.o=.d)
include tests/check.mk
include $(filter-out tests/check.mk,$(call find_files,tests ui/integration,*.mk))

endif
