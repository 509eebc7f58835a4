# make bench [CASES='NAME...']    speed and memory; see man/performance.md

.PHONY: bench
bench: $(PROGRAM) $(BUILD)/bench/baseline $(BUILD)/bench/loops $(BUILD)/bench/stepping \
		$(BUILD)/bench/pit $(BUILD)/release/build/simnet
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(CASES)

# Version 0.1.0, from git's history, by its own plain `make`.
$(BUILD)/release/build/simnet:
	@mkdir -p $(BUILD)/release
	$(call brief,MAKE,$@)git archive 9326e09 | tar -x -C $(BUILD)/release && \
		MAKEFLAGS= make -s -j$(JOBS) -C $(BUILD)/release

$(BUILD)/bench/%: tests/bench/%.c
	@mkdir -p $(@D)
	$(call brief,LINK,$@)$(CC) -O2 -ffp-contract=off -o $@ $< $(shell $(PKG_CONFIG) --cflags --libs gsl)

$(BUILD)/bench/stepping: $(BUILD)/tests/bench/stepping.o $(filter-out $(BUILD)/ui/%,$(OBJECTS))
	@mkdir -p $(@D)
	$(call brief,LINK,$@)$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
