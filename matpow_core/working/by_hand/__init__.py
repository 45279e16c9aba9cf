"""These small derivations show the way that a person would take to a result which the engine has already."""
