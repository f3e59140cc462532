// Nextflow names its trace, report and timeline before it reads a `-c` file, so it misses an outdir
// that is set there. It finishes them after every handler has run, so they are moved as it exits.

def misplacedReports(outdir) {
    def named = ['trace', 'report', 'timeline'].collect { kind -> workflow.session.config.navigate("${kind}.file") }
    def untouched = named.findAll { path -> path.toString().startsWith('results/pipeline_info/execution_') }
    return file(outdir.toString(), glob: false) == file('results') ? [] : untouched.collect { path -> file(path.toString()) }
}

def moveReports(reports, folder) {
    reports
        .findAll { report -> report.exists() }
        .each { report ->
            folder.mkdirs()
            java.nio.file.Files.move(report, folder.resolve(report.name), java.nio.file.StandardCopyOption.REPLACE_EXISTING)
        }
    // These remove a folder only if it is empty.
    reports[0].parent.toFile().delete()
    reports[0].parent.parent.toFile().delete()
}

def moveReportsAtExit(outdir) {
    def reports = misplacedReports(outdir)
    def folder = file(outdir.toString(), glob: false).resolve('pipeline_info')
    if (reports && folder.scheme != 'file') {
        error("a config file cannot set an outdir that is not local; give --outdir on the command line or in a -params-file")
    }
    if (reports) {
        Runtime.getRuntime().addShutdownHook(new Thread({ -> moveReports(reports, folder) }))
    }
}
