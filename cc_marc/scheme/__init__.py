"""Load the schedules, build a class number from facets, and explain one. Knows nothing of MARC."""
