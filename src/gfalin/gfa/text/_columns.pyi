from enum import IntEnum

class Column(IntEnum):
    NO_COLUMN = 0
    SEQUENCE = 1
    PATH_STEPS = 2
    WALK_STEPS = 3
    AFTER_STEPS = 4
