"""Budgets, the owner of the best schedule and bound, and the sharing of work."""
