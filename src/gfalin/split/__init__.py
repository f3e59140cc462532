"""Blocks, extended components and pieces of giant blocks, packed into chunks."""
