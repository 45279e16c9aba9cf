"""The working for P^n = S D^n S⁻¹, or S J^n S⁻¹. `steps` puts it in order."""
