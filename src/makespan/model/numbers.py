"""Exact numbers."""

from decimal import Decimal
from fractions import Fraction

Number = int | float | Decimal | Fraction
