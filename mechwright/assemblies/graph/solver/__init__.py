"""The solver, which finds a declared machine's sizes and loads without the CAD kernel."""
