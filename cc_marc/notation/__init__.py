"""Parse, print and order call numbers. Knows nothing of MARC or the schedules."""
