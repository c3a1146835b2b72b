"""Modelled USB adapters, and the tests that use them."""
