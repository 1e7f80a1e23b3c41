"""Read and write MARC, turn a record into a `Description`, and add fields. Knows nothing of the scheme."""
