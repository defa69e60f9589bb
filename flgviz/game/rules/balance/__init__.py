"""The paper's client rule, with the solvers that hold for it alone."""
