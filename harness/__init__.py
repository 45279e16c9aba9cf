"""What the tests and the benchmarks share: a server on loopback, a real Chromium, and generated matrices."""
