"""The analysis of a model at loading, which ends in the kernels' tables. It compiles nothing."""
