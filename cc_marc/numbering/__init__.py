"""Choosing, against the register, the digits that depend on what a library holds."""
