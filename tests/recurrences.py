"""Recurrences of every kind, with their starting values."""

RULES = {
    "Fibonacci": ("a(n) = a(n-1) + a(n-2)", "a(1) = 1, a(2) = 1"),
    "a polynomial": ("y(n+2) - 4y(n+1) + 4y(n) = n^2", "1, 0"),
    "resonance twice": ("a(n) = 4a(n-1) - 4a(n-2) + (n + 1)2^n + 3", "0, 1"),
    "backwards": ("3x(n) + x(n-1) + (-1)^n = 4x(n+1)", "x(0) = 1, x(1) = 0"),
    "familiar angle": ("x(n+2) = x(n+1) - x(n) + 1", ""),
    "unfamiliar angle": ("x(n+2) = 2x(n+1) - 5x(n)", "x(1) = 1, x(3) = 2"),
    "a cubic": ("a(n) = a(n-1) + a(n-2) + a(n-3) + n", "0 0 1"),
    "decimals": ("b(n+1) = 1.05b(n) - 200", "b(0) = 3000"),
    "letters": ("a(n+1) = r a(n) + d + 2^n", "a(1) = c"),
    "letters under a root": ("a(n) = p a(n-1) + q a(n-2)", "0, 1"),
    "both ends": ("h(n) = p h(n+1) + (1-p) h(n-1)", "h(0) = 0, h(4) = 1"),
    "before 0": ("y[n] = y[n-1]/2 + y[n-2]/2 + 3^n", "y[-2] = 0, y[-1] = 4"),
    "a system": ("u_{n+1} = 2u_n + 3v_n\nv_{n+1} = 2u_n + v_n", "u_0 = 1, v_0 = p"),
    "a new value": ("x(n) = x(n-1) + y(n-1)\ny(n) = 2x(n) - y(n-1) + 3^n", "x(1) = 1, y(1) = 0"),
    "eigenvalue 0": ("u(n+1) = u(n) + v(n)\nv(n+1) = 2u(n+1)", "u(1) = 1, v(1) = 5"),
    "nilpotent": ("x(n+1) = y(n)\ny(n+1) = 0", "5, 6"),
    "simultaneous": ("x(n+1) + y(n+1) = 2x(n)\nx(n+1) - y(n+1) = 4y(n)", "1, 1"),
    "terms to be found": ("Y(n) = C(n) + J(n)\nC(n) = Y(n-1)/2\nJ(n) = 2(C(n) - C(n-1))", "Y(0) = 2, Y(1) = 4"),
}
