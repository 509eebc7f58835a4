# make study-optimiser    how honest the optimiser is; man/optimising.md has the figures
# make bench-optimiser    what its search costs, on a quiet machine

.PHONY: study-optimiser bench-optimiser
study: study-optimiser
study-optimiser: $(PROGRAM)
	SIMNET=$(abspath $(PROGRAM)) nice $(PYTHON) -B -m tests.optimising.study

bench-optimiser: $(PROGRAM)
	SIMNET=$(abspath $(PROGRAM)) $(PYTHON) -B -m tests.bench.optimiser
