"""lift --graph checks each record against the graph that it was made for."""

from pathlib import Path

import pytest

from support.text import gfa

GRAPH = f"S 1 {'A' * 1100} | S 2 CCCCCCC | S 3 GG | S 4 * | L 1 + 3 + 0M | L 2 - 3 - 0M | P p 2+,4+"
TABLE = "name old_name flipped | 1 1 0 | 2 3 1 | 3 2 0 | 4 4 0 | 5 5 0"


def gaf(path, length):
    return f"r 5 0 5 + {path} {length} 0 5 5 5 60"


def vcf(ids, info):
    return f"##fileformat=VCFv4.2 | c 1 {ids} A C . . {info}"


@pytest.fixture
def lift(command):
    def lift(text, *options, graph=GRAPH):
        for name, content in (("g.gfa", graph), ("n.tsv", TABLE), ("in", text)):
            Path(name).write_text(gfa(content))
        return command("lift", "n.tsv", "in", "-o", "-", "--graph", "g.gfa", *options)

    return lift


@pytest.mark.parametrize(
    ("text", "lifted"),
    [
        (gaf(">1>3>2", 1109), gaf(">1<2>3", 1109)),
        (gaf("<2<3", 9), gaf("<3>2", 9)),
        (gaf(">2>4", 50), gaf(">3>4", 50)),  # a path's step, and an unknown length
        (gaf("*", "*"), gaf("*", "*")),
        (gaf("2", 243_000_000), gaf("2", 243_000_000)),  # a chromosome
        (vcf(">1>2", "AT=>1>3>2"), vcf(">1>3", "AT=>1<2>3")),
    ],
)
def test_what_fits_is_lifted_without_a_warning(lift, text, lifted):
    result = lift(text)
    assert (result.out, result.warnings) == (gfa(lifted), [])


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (gaf(">2", 76), [], "line 1: column 7 is not the length"),
        (gaf(">1", 1024), [], "line 1: column 7 is not the length"),
        (gaf(">1>3", 1102) + "|" + gaf(">1>2", 1107), [], "line 2: the graph has no link '>1>2'"),
        (gaf(">1<3", 1102), [], "no link '>1<3'"),
        (gaf(">5", 1), [], "no segment '5'"),
        (gaf(">6", 1), [], "segment '6' is not in the node table"),
        (vcf(">1>3", "AT=>1>2>3"), [], "line 2: the graph has no link '>1>2'"),
        (vcf("c-SNV->1>2>3-1", "."), [], "no link '>1>2'"),
        ("x >1>2", ["--column", 2], "no link '>1>2'"),
    ],
)
def test_a_misfit_is_refused_and_chopping_named(lift, text, options, cause):
    result = lift(text, *options)
    assert (result.code, cause in result.err, "--named-coordinates" in result.err) == (
        1,
        True,
        True,
    )


def test_overlaps_shorten_a_path(lift):
    assert lift(gaf(">1>3", 1101), graph=GRAPH.replace("0M", "1M")).code == 0
    assert lift(gaf(">1>3", 1103), graph=GRAPH.replace("0M", "1M")).code == 1


def test_back_checks_against_the_new_graph(lift):
    new = "S 1 AAAA | S 2 CC | L 1 + 2 - 0M"
    assert lift(gaf(">1<2", 6), "--back", graph=new).out == gfa(gaf(">1>3", 6))


def test_paf_against_the_segments_is_refused(lift):
    assert "as in PAF" in lift(gaf("3", 2)).err


def test_without_it_one_line_says_so(lift, command):
    lift(gaf(">2", 76))
    (warning,) = command("lift", "n.tsv", "in", "-o", "out").warnings
    assert "nothing was checked: without --graph" in warning
    assert "would overwrite" in lift(gaf(">3", 2), "-o", "g.gfa").err
