"""Carrying files that name segments over to the new names."""
