# make bench-watched [CASES='NAME...']    the environment at full speed; see man/performance.md

.PHONY: bench-watched
bench-watched: $(PROGRAM)
	SIMNET=$(abspath $(PROGRAM)) $(PYTHON) -B -m tests.bench.watched $(CASES)
