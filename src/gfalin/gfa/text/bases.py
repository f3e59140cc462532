"""The letters that have a complement."""

BASES = b"ACGTRYKMBDHVSWNacgtrykmbdhvswn"
COMPLEMENT = bytes.maketrans(BASES, b"TGCAYRMKVHDBSWNtgcayrmkvhdbswn")


def reverse_complement(sequence: bytes) -> bytes:
    return sequence.translate(COMPLEMENT)[::-1]
