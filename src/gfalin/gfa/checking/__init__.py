"""Whether two files hold the same graph."""
