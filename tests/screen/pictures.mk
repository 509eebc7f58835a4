# make pictures [MODEL=FILE]    the environment's screens on each kind of terminal, to look at

MODEL ?= samples/bank.net

.PHONY: pictures
pictures: $(PROGRAM)
	SIMNET=$(abspath $(PROGRAM)) $(PYTHON) -B -m tests.screen.gallery $(MODEL) $(BUILD)/pictures
