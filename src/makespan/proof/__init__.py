"""Certificates and their checker, which imports no engine and no native code."""
