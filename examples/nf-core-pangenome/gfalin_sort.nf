// Stands in for the process ODGI_SORT of nf-core/pangenome, with the same input and outputs.

include { ODGI_VIEW as VIEW_UNSORTED } from '../../modules/nf-core/odgi/view/main'
include { ODGI_BUILD as BUILD_SORTED } from '../../modules/nf-core/odgi/build/main'
include { GFALIN_LINEARIZE } from './gfalin_linearize/main'

workflow GFALIN_SORT {
    take:
    ch_graph // [ meta, og ]

    main:
    VIEW_UNSORTED(ch_graph)
    GFALIN_LINEARIZE(VIEW_UNSORTED.out.gfa)
    BUILD_SORTED(GFALIN_LINEARIZE.out.gfa)

    emit:
    sorted_graph = BUILD_SORTED.out.og
    versions = VIEW_UNSORTED.out.versions.mix(GFALIN_LINEARIZE.out.versions, BUILD_SORTED.out.versions)
}
