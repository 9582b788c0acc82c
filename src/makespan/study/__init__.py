"""Seeded instances, and the experiments of the paper."""
