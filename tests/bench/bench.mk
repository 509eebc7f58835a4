# make bench [CASES='NAME...']    speed and memory; see man/performance.md

.PHONY: bench
bench: $(PROGRAM) $(BUILD)/bench/baseline $(BUILD)/bench/loops $(BUILD)/bench/stepping
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(CASES)

$(BUILD)/bench/%: tests/bench/%.c
	@mkdir -p $(@D)
	$(call brief,LINK,$@)$(CC) -O2 -ffp-contract=off -o $@ $< -lm

$(BUILD)/bench/stepping: $(BUILD)/tests/bench/stepping.o $(filter-out $(BUILD)/ui/%,$(OBJECTS))
	@mkdir -p $(@D)
	$(call brief,LINK,$@)$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
