def give_back() -> None:
    """Return freed memory to the system. glibc keeps it, where the next stage may not fit in."""
