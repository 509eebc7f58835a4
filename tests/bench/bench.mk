# make bench [CASES='NAME...']    speed and memory; see man/performance.md

.PHONY: bench
bench: $(PROGRAM) $(BUILD)/bench/baseline $(BUILD)/bench/loops
	$(PYTHON) -B tests/bench/bench.py $(BUILD) $(CASES)

$(BUILD)/bench/%: tests/bench/%.c
	@mkdir -p $(@D)
	$(CC) -O2 -ffp-contract=off -o $@ $< -lm
