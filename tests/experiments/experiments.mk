# make check-threads    the tests of experiments, under ThreadSanitizer
# make check-cluster    shards under a real Slurm and GNU Parallel; it installs both
# make study            how often the intervals hold the truth; man/experiments.md has the figures
# make bench-threads    two threads against one, on a quiet machine

.PHONY: check-threads check-cluster study bench-threads
check-threads:
	+@$(SANITIZED_MAKE) check BUILD=$(BUILD)/threads CFLAGS='-O1 -g -fsanitize=thread' \
		ONLY='tests/experiments/test_threads.py tests/src/experiment tests/experiments/test_path.py \
			tests/experiments/test_uncertainty.py tests/ui/cli/test_fit.py'

check-cluster: $(PROGRAM)
	@sh ui/integration/dependencies.sh check-cluster
	SIMNET=$(abspath $(PROGRAM)) $(PYTHON) -B -m tests.experiments.cluster

study: $(PROGRAM)
	SIMNET=$(abspath $(PROGRAM)) nice $(PYTHON) -B -m tests.experiments.study
	SIMNET=$(abspath $(PROGRAM)) nice $(PYTHON) -B -m tests.experiments.study_uncertainty

bench-threads: $(PROGRAM)
	$(PYTHON) -B tests/bench/threads.py $(BUILD)
