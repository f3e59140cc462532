# The columns that can be of any length, and so may be cut between batches.

cpdef enum Column:
    NO_COLUMN
    SEQUENCE
    PATH_STEPS  # cut before a separator
    WALK_STEPS  # cut before an arrow
    AFTER_STEPS
