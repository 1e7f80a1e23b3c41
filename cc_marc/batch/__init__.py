"""The main job on files: an export in; records, report and rejects out."""
