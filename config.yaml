# Every key is explained in docs/config.md.
seed: 1905
replicates: 1000 # synthetic networks per family
batch: 1000 # replicates per job; no result depends on it
strict: false # true makes a failed download, or a missing R, an error

families:
  random: { nodes: 34, random_edges: 1000 }
  triangles: { nodes: 34, triangles: 26, triangle_edges: 1000 }
  both: { nodes: 34, random_edges: 1000, triangles: 26, triangle_edges: 1000 }

test: { resamples: 999 }
crosscheck:
  r: auto # installs R if none here has ergm.count; `system` never installs, and `none` skips
  budget: 120 # seconds for each call to R
calibration: { networks: 1000, resamples: 19 }

datasets:
  # Your own network needs no more than this:
  # club:
  #   edges: docs/example/contacts.csv
  #   nodes: docs/example/people.csv
  #   match: [team]

  karate:
    title: Karate club
    match: [faction]
    match_base: 10
    credit: Zachary, Journal of Anthropological Research 33(4), 1977, as networkx distributes it.

  highschool:
    title: High school
    edges:
      url:
        - https://sociopatterns.org/assets/data/HighSchool2013_proximity_net.csv.gz
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/HighSchool2013_proximity_net.csv.gz
      sha256: ecf4a90312c8d72057f72e936c366b470e63876da7db846300044795f045e2ea
    nodes:
      url:
        - https://sociopatterns.org/assets/data/HighSchool2013_metadata.txt
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/HighSchool2013_metadata.txt
      sha256: b960986186214d2dede8496a6d5c270805d150b88a0b76419815f1b5ccca4dd8
    node_columns: [id, class, gender]
    match: [class]
    match_base: 10
    window: 1d
    credit: >-
      Collected by the SocioPatterns collaboration (www.sociopatterns.org), CC BY-NC-SA 3.0.
      Mastrandrea, Fournet and Barrat, PLoS ONE 10(9) e0136497, 2015.

  primaryschool:
    title: Primary school
    extension: true
    edges:
      url:
        - https://sociopatterns.org/assets/data/primaryschool.csv.gz
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/primaryschool.csv.gz
      sha256: 5c93d9f5a61ad44b3c90fb5146d42345ae86dd44d77bc5da2461989d3d547fc9
    nodes:
      url:
        - https://sociopatterns.org/assets/data/primaryschool_metadata.txt
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/primaryschool_metadata.txt
      sha256: 92844d1206ba38825d6ca801563cfc5c0f1c993f3efd012012c21aceaeff4329
    node_columns: [id, class, gender]
    match: [class]
    match_base: 10
    window: 1d
    credit: >-
      Collected by the SocioPatterns collaboration (www.sociopatterns.org), CC BY-NC-SA 3.0.
      Stehlé et al., PLoS ONE 6(8) e23176, 2011; Gemmetto et al., BMC Infect Dis 14:695, 2014.

  hospital:
    title: Hospital
    extension: true
    edges:
      url:
        - https://sociopatterns.org/assets/data/hospital_lyon_contacts.dat.gz
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/hospital_lyon_contacts.dat.gz
      sha256: 12124ddc438300bcaea0022d4937e0e566679e1fd8f11f16a62214fbebc2b012
    columns: [t, source, target, role_i, role_j]
    match: [role]
    match_base: 10
    window: 1d
    origin: "11:00" # the first midnight: the times are seconds from 1 pm
    credit: >-
      Collected by the SocioPatterns collaboration (www.sociopatterns.org), CC BY-NC-SA 3.0.
      Vanhems et al., PLoS ONE 8(9) e73970, 2013.

  workplace:
    title: Workplace
    extension: true
    edges:
      url:
        - https://sociopatterns.org/assets/data/workplace_InVS15_tij.dat.gz
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/workplace_InVS15_tij.dat.gz
      sha256: 339eb090d506d750f38a2c1ac6aca76c00c55b462f9dea325933d8b7bc260871
    nodes:
      url:
        - https://sociopatterns.org/assets/data/workplace_InVS15_metadata.txt
        - https://raw.githubusercontent.com/SocioPatterns/sociopatterns/c92d75db116825459a0428811422a9ce39acdc1e/assets/data/workplace_InVS15_metadata.txt
      sha256: e78d9f582975d28f1d151dbb77d7f4479de143d29c372c95c83941d41d0d8b45
    node_columns: [id, department]
    match: [department]
    match_base: 10
    window: 1d
    credit: >-
      Collected by the SocioPatterns collaboration (www.sociopatterns.org), CC0.
      Génois and Barrat, EPJ Data Science 7:11, 2018.

collections:
  # Many networks, pooled into one answer. Your own need no more than this:
  # classrooms:
  #   files: docs/example/classrooms

  school_classes:
    title: Classes of two schools
    extension: true
    datasets: [highschool, primaryschool]
    by: class
    missing: [Teachers] # they are no class
