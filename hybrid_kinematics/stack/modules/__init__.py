"""The mechanisms that robots are stacked from, one a file. docs/modules.md shows how to add one."""
