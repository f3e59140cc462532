// Help and checks, both driven by nextflow_schema.json. Plugins would need the network.

def schemaGroups() {
    return new groovy.json.JsonSlurper().parseText(file("${projectDir}/nextflow_schema.json").text)['$defs'].values()
}

def helpText() {
    def groups = schemaGroups().collect { group ->
        def lines = group['properties'].collect { name, rule ->
            def kind = rule['enum'] ? rule['enum'].join('|') : rule.type
            def preset = rule.containsKey('default') ? " (default: ${rule['default']})" : ''
            "  --${name} <${kind}>\n      ${rule.description}${preset}"
        }
        "${group.title}\n${lines.join('\n')}"
    }
    return "Usage: nextflow run main.nf --input GRAPHS --outdir DIR [-profile podman]\n\n${groups.join('\n\n')}"
}

// Values are judged as text, because the strict parser leaves command-line values as strings.
def valueProblem(value, rule) {
    def text = value.toString()
    if (rule.type == 'boolean') {
        return text.toLowerCase() in ['true', 'false'] ? null : 'true or false'
    }
    if (rule['enum']) {
        return text in rule['enum'] ? null : "one of ${rule['enum'].join(', ')}"
    }
    if (rule.type == 'string') {
        def fits = !(value instanceof Boolean) && text && (!rule.pattern || text ==~ rule.pattern)
        return fits ? null : "text (${rule.description})"
    }
    def isNumber = rule.type == 'integer' ? text.isInteger() : text.isBigDecimal()
    def kind = rule.type == 'integer' ? 'a whole number' : 'a number'
    return isNumber && text.toBigDecimal() >= rule.minimum ? null : "${kind} of at least ${rule.minimum}"
}

def checkParameters(given) {
    def rules = schemaGroups().collectEntries { group -> group['properties'] }
    def problems = given.collect { name, value ->
        if (!rules.containsKey(name)) {
            def plain = name.toLowerCase().replaceAll(/[^a-z]/, '')
            def alike = rules.keySet().findAll { known -> known.replace('_', '').take(4) == plain.take(4) }
            return "unknown parameter --${name}" + (alike ? "; did you mean --${alike.join(' or --')}?" : '')
        }
        def expected = value == null ? null : valueProblem(value, rules[name])
        return expected ? "--${name} must be ${expected}, not '${value}'" : null
    }
    if (given.input == null) {
        problems << '--input is required'
    }
    if (given.gurobi_license && !file(given.gurobi_license.toString(), glob: false).exists()) {
        problems << "--gurobi_license: ${given.gurobi_license} does not exist"
    }
    if (problems.any()) {
        error("${problems.findAll().join('\n')}\n--help lists the parameters")
    }
}
