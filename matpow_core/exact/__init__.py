"""Arithmetic that is never wrong: exact fields, guarded operations, and decimals with proven error bounds."""
