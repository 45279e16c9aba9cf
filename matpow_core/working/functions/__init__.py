"""The working for f(P). `steps` chooses between long division and interpolation; `asked` is what they all share."""
