"""Random valid GFA files with every record type, and what their records mean."""

import hashlib
import re
from collections import Counter

COMPLEMENT = str.maketrans("ACGTRYKMBDHVacgtrykmbdhv", "TGCAYRMKVHDBtgcayrmkvhdb")
CIGARS = ["0M", "*", "3M", "2M1I1M", "1M2D2M", "1=1X1I", "1S2M"]


def reverse_complement(sequence):
    return sequence.translate(COMPLEMENT)[::-1]


def sha(sequence):
    return hashlib.sha256(sequence.encode()).hexdigest().upper()


def random_gfa(rng, only_version_1_0=False):
    style = rng.choice(["{}", "s{}", "utg{:06}l", "{}x", "1000000000000000000{}"])
    names = [style.format(number) for number in rng.sample(range(40), rng.randint(2, 9))]
    bases = {
        name: "".join(rng.choices("ACGTNacgtRYKMBDHV", k=rng.randint(8, 14))) for name in names
    }
    lines = ["H\tVN:Z:1.0", "# a comment"]
    for name in names:
        tags = [f"LN:i:{len(bases[name])}", f"SH:H:{sha(bases[name])}", f"xx:Z:of {name}"]
        tags = rng.sample(tags, rng.randint(0, 3))
        tags += ["SN:Z:chr1", "SO:i:7"] * (rng.random() < 0.1)
        lines.append("\t".join(["S", name, bases[name], *tags]))

    def handle():
        return rng.choice(names), rng.choice("+-")

    links = {}

    def link(a, b):
        mirrored = tuple((name, "+" if sign == "-" else "-") for name, sign in (b, a))
        if (a, b) not in links and mirrored not in links:
            tags = rng.sample([f"L1:i:{len(links)}", "L2:i:99", "RC:i:4"], rng.randint(0, 3))
            links[a, b] = "\t".join(["L", *a, *b, rng.choice(CIGARS), *tags])

    for number in range(rng.randint(0, 4)):
        steps = [handle() for _ in range(rng.randint(2, 8))]
        for a, b in zip(steps, steps[1:]):
            link(a, b)
        if only_version_1_0 or rng.random() < 0.5:
            separators = rng.choices("," if only_version_1_0 else ",,,;", k=len(steps))
            text = "".join(name + sign + comma for (name, sign), comma in zip(steps, separators))
            lines.append(f"P\tpath{number}\t{text[:-1]}\t*\tyy:i:{number}")
        else:
            text = "".join((">" if sign == "+" else "<") + name for name, sign in steps)
            lines.append(f"W\tsample\t{number}\tchr1\t*\t*\t{text}\tyy:i:{number}")
    for _ in range(rng.randint(0, 4)):
        link(handle(), handle())
    lines += links.values()
    for _ in range(rng.randint(0, 2)):
        a, b = ((name, rng.choice("+-")) for name in rng.sample(names, 2))
        position, overlap = str(rng.randint(0, 3)), rng.choice(["4M", "2M1D2M", "2M2I1M"])
        lines.append("\t".join(["C", *a, *b, position, overlap, "NM:i:1"]))
        if not only_version_1_0:
            lines.append("\t".join(["J", *handle(), *handle(), rng.choice(["*", "-5"]), "SC:i:1"]))
            lines.append("\t".join(["A", a[0], position, b[1], "read7", "10", "14", "id:i:7"]))
            lines.append("X\tsomething else")
    if rng.random() < 0.5:
        rng.shuffle(lines)
    return "\n".join(lines) + "\n"


def meanings(text, old_names=None):
    """What each record says in terms of bases, which no order, flip or renaming may change."""
    rows = [line.split("\t") for line in text.splitlines()]
    bases = {row[1]: row[2] for row in rows if row[0] == "S"}

    def old(name):
        return old_names[name] if old_names else name

    def spell(name, sign):
        return bases[name] if sign in "+>" else reverse_complement(bases[name])

    def either_strand(sequence):
        return min(sequence, reverse_complement(sequence))

    def window(name, sign, start, span):
        piece = bases[name][int(start) : int(start) + span]
        return piece if sign == "+" else reverse_complement(piece)

    found = Counter()
    for kind, *row in rows:
        if kind == "S":
            tags = ["SH is right" if tag == f"SH:H:{sha(row[1])}" else tag for tag in row[2:]]
            sequence = row[1] if "SO:i:7" in tags else either_strand(row[1])
            meaning = old(row[0]), sequence, *tags
        elif kind == "L":
            meaning = _link_meaning(row, old, spell)
        elif kind == "P":
            steps = re.findall(r"([^,;]+)([+-])([,;]|$)", row[1])
            meaning = row[0], *((old(n), spell(n, s), end) for n, s, end in steps), *row[2:]
        elif kind == "W":
            steps = re.findall(r"([<>])([^<>]+)", row[5])
            meaning = *row[:5], *((old(n), spell(n, s)) for s, n in steps), *row[6:]
        elif kind == "J":
            meaning = old(row[0]), spell(*row[:2]), old(row[2]), spell(*row[2:4]), *row[4:]
        elif kind == "C":
            span = sum(map(int, re.findall(r"(\d+)[MD]", row[5])))
            inside = window(*row[:2], row[4], span)
            meaning = old(row[0]), inside, old(row[2]), spell(*row[2:4]), *row[5:]
        elif kind == "A":
            meaning = old(row[0]), window(row[0], row[2], row[1], 4), *row[3:]
        else:
            meaning = tuple(row)
        found[kind, meaning] += 1
    return found


def _link_meaning(row, old, spell):
    """The aligned columns of the overlap, and the tags of each end, read on either strand."""
    first, second, cigar = spell(*row[:2]), spell(*row[2:4]), row[4]
    codes = "".join(code * int(count) for count, code in re.findall(r"(\d+)(\D)", cigar))
    tail = iter(first[len(first) - sum(code in "MD=X" for code in codes) :])
    head = iter(second)
    top = "".join(next(tail) if code in "MD=X" else "-" for code in codes)
    bottom = "".join(next(head) if code in "MI=XS" else "-" for code in codes)
    ends = [tuple(tag[3:] for tag in row[5:] if tag.startswith(end)) for end in ("L1", "L2")]
    one = (old(row[0]), first, top, ends[0]), (old(row[2]), second, bottom, ends[1])
    other = tuple(
        (name, reverse_complement(whole), reverse_complement(part), tags)
        for name, whole, part, tags in reversed(one)
    )
    others = [tag for tag in row[5:] if not tag.startswith("L")]
    return one if "S" in cigar else min(one, other), cigar == "*", *others
