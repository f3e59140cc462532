// conf/modules.config has a publishDir entry for each mode, as a site's config is read after it.
// Nextflow judges every enabled entry, and would warn of links on each run into a bucket.
def disableOtherPublishModes(chosen) {
    ['withName:GFALIN_MERGE', 'withName:GFALIN_SUMMARY']
        .collect { selector -> workflow.session.config.process[selector].publishDir }
        .findAll { entries -> entries instanceof List && entries.collect { entry -> entry.mode } == ['copy', 'link', 'symlink'] }
        .flatten()
        .findAll { entry -> entry.mode != chosen.toString() }
        .each { entry -> entry.put('enabled', false) }
}
