"""From a `Description` to a subject with reasons. Knows no file format and no punctuation."""
