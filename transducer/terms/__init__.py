"""The category hierarchy, psi-terms and their unification."""
