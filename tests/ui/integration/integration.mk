# Each of these builds everything anew, so none is part of `make check`.
# make check-install    installs the last commit from a clone, the tarball and the package
# make check-clang      the tests, built by clang
# make check-arm64      the models, built for arm64 and run by qemu-user
# make check-deps       the package list, against what `make demo` and `make check` use

.PHONY: check-install check-clang check-arm64 check-deps
check-install:
	$(PYTHON) -B -m unittest -v tests.ui.integration.releases

check-clang:
	@$(MAKE) --no-print-directory check BUILD=$(BUILD)/clang CC=clang

check-deps:
	$(PYTHON) -B -m tests.ui.integration.package_list demo check

ARM64 := $(abspath $(BUILD)/arm64)
ARM64_ROOT := $(ARM64)/libraries/root
ARM64_LIBRARIES := $(ARM64_ROOT)/usr/lib/aarch64-linux-gnu

$(ARM64_ROOT): ui/integration/dependencies.sh
	sh tests/ui/integration/arm64_libraries.sh $(@D)

# Linked statically, it needs no arm64 system around it.
check-arm64: $(ARM64_ROOT)
	@PKG_CONFIG_LIBDIR=$(ARM64_LIBRARIES)/pkgconfig $(MAKE) $(PARALLEL) BUILD=$(ARM64) \
		CC=aarch64-linux-gnu-gcc CFLAGS=-O2 CPPFLAGS='-idirafter $(ARM64_ROOT)/usr/include' \
		LDFLAGS='-static -L$(ARM64_LIBRARIES)' PKG_CONFIG='pkg-config --static'
	@printf '#!/bin/sh\nexec qemu-aarch64 %s "$$@"\n' $(ARM64)/simnet >$(ARM64)/emulated
	@chmod +x $(ARM64)/emulated
	SIMNET=$(ARM64)/emulated $(PYTHON) -B -m tests.support.run_tests --jobs $(JOBS) \
		tests/models samples
