"""The tests of simnet; `make check` runs them."""
