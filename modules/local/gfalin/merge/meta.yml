name: gfalin_merge
description: Join the solutions of all chunks and write the linearized graph
keywords:
- pangenome
- gfa
- graph
- sort
tools:
- gfalin:
    description: Proven optimal linearization of pangenome graphs
    licence:
    - MIT
input:
- - meta:
      type: map
      description: Sample information, such as [ id:'chr6' ]
  - gfa:
      type: file
      description: The graph that was split
      pattern: '*.{gfa,gfa.gz,gfa.zst,gfa.xz,gfa.bz2}'
  - plan:
      type: file
      description: The plan from split
      pattern: plan.npz
  - solutions:
      type: file
      description: One solution for each chunk
      pattern: '*.solution.npz'
output:
  gfa:
  - - meta:
        type: map
        description: Sample information, such as [ id:'chr6' ]
    - '*.linearized.gfa':
        type: file
        description: The linearized graph
        pattern: '*.linearized.gfa'
  metrics:
  - - meta:
        type: map
        description: Sample information, such as [ id:'chr6' ]
    - '*.metrics.json':
        type: file
        description: Cost, lower bound, and scores before and after
        pattern: '*.metrics.json'
  nodes:
  - - meta:
        type: map
        description: Sample information, such as [ id:'chr6' ]
    - '*.nodes.tsv':
        type: file
        description: Each segment's old name and flip
        pattern: '*.nodes.tsv'
  report:
  - - meta:
        type: map
        description: Sample information, such as [ id:'chr6' ]
    - '*.report.html':
        type: file
        description: The page that --report in ext.args asks for
        pattern: '*.report.html'
  versions:
  - versions.yml:
      type: file
      description: Software versions
      pattern: versions.yml
