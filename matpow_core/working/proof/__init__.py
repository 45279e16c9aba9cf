"""The working that proves the formula for Pⁿ by induction."""
