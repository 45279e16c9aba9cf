"""The working from P to a polynomial that it obeys: q by row reduction, or δ by a determinant."""
