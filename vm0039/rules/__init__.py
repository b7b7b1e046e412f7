"""Equations, ledger and crediting. Pure: no project files, clock or printing."""
