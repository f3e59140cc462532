name: gfalin_solve
description: Find the least cost and a narrow order for the components of one chunk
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
  - chunk:
      type: file
      description: A chunk from split
      pattern: '*.chunk.npz'
output:
  solution:
  - - meta:
        type: map
        description: Sample information, such as [ id:'chr6' ]
    - '*.solution.npz':
        type: file
        description: The chunk's solution
        pattern: '*.solution.npz'
  versions:
  - versions.yml:
      type: file
      description: Software versions
      pattern: versions.yml
