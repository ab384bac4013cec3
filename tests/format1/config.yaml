# A config as release 0.1.0 took it. Every later release must load it as it stands.
seed: 1
families:
  random: { nodes: 34, random_edges: 1000 }
  triangles: { nodes: 34, triangles: 26, triangle_edges: 1000 }
  both: { nodes: 34, random_edges: 1000, triangles: 26, triangle_edges: 1000 }
datasets:
  karate: { match: [faction], match_base: 10 }
  highschool:
    edges: { url: "file:///absent/contacts.gz", sha256: "0000000000000000000000000000000000000000000000000000000000000000" }
    title: High school
  club:
    edges: contacts.csv
    nodes: people.csv
    match: [team]
    test: 99
