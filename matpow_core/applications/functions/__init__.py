"""f(P) for an expression f, by the paper's idea: f(P) = v(P), where v is the remainder of f.

`algebra` finds v for a given n. With n left open, v is a sequence that obeys some polynomial, which `in_n` hands to
the closed form. With exp, sin or cos, `transcendental` keeps the closed form's constant matrices and changes its modes.
"""
