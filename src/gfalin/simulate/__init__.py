"""Making test graphs."""
