$schema: https://json-schema.org/draft/2020-12/schema
description: The pipeline's settings. docs/config.md explains each key.
type: object
additionalProperties: false
required: [seed, families, datasets]
properties:
  format: { enum: [1], default: 1 }
  seed: { type: integer, minimum: 0, maximum: 2147483647 }
  replicates: { type: integer, minimum: 2, default: 1000 }
  batch: { type: integer, minimum: 1, default: 1000 }
  strict: { type: boolean, default: false }
  mirror: { type: [string, "null"], default: null }
  download:
    type: object
    additionalProperties: false
    default: {}
    properties:
      retries: { type: integer, minimum: 0, maximum: 10, default: 2 }
      timeout: { type: number, exclusiveMinimum: 0, default: 20 }
  families:
    type: object
    required: [random, triangles, both]
    propertyNames: { pattern: "^[A-Za-z][A-Za-z0-9_]*$" }
    additionalProperties:
      type: object
      additionalProperties: false
      properties:
        nodes: { type: integer, minimum: 4, maximum: 2000, default: 34 }
        random_edges: { type: integer, minimum: 0, default: 0 }
        triangles: { type: integer, minimum: 1, default: 26 }
        triangle_edges: { type: integer, minimum: 0, default: 0 }
  test:
    type: object
    additionalProperties: false
    default: {}
    properties:
      resamples: { type: integer, minimum: 0, default: 999 }
      explain: { type: [integer, "null"], minimum: 1, default: null }
      steps: { type: [integer, "null"], minimum: 1, default: null }
      batch: { type: integer, minimum: 1, default: 500 }
  crosscheck:
    type: object
    additionalProperties: false
    default: {}
    properties:
      r: { enum: [auto, system, none], default: auto }
      budget: { type: number, exclusiveMinimum: 0, default: 120 }
      slow_budget: { type: number, exclusiveMinimum: 0 }
  calibration:
    type: object
    additionalProperties: false
    default: {}
    properties:
      networks: { type: integer, minimum: 1, default: 1000 }
      costly: { type: integer, minimum: 1, default: 150 }
      resamples: { type: integer, minimum: 19, default: 19 }
      batch: { type: integer, minimum: 1, default: 1000 }
  measures:
    type: object
    additionalProperties: false
    default: {}
    properties:
      networks: { type: integer, minimum: 1, default: 500 }
      resamples: { type: integer, minimum: 19, default: 199 }
  datasets:
    type: object
    required: [karate, highschool]
    additionalProperties: { $ref: "#/$defs/dataset" }
  collections:
    type: object
    default: {}
    additionalProperties: { $ref: "#/$defs/collection" }

$defs:
  names: { type: array, items: { type: string }, uniqueItems: true }
  file:
    type: [string, object]
    additionalProperties: false
    properties:
      path: { type: string }
      object: { type: string }
      url: { type: array, minItems: 1, items: { type: string, pattern: "^(https?|file)://" } }
      sha256: { type: string, pattern: "^[0-9a-fA-F]{64}$" }
  shared: # by datasets and collections
    properties: &shared
      title: { type: string }
      credit: { type: string }
      extension: { type: boolean, default: false }

      # The keys for reading, such as `directed` and `count`, are declared in
      # triadic/readers/options.py. triadic/pipeline/schema.py adds them here.

      unlisted: { enum: [unknown, zero] }
      match: { $ref: "#/$defs/names" }
      mix: { $ref: "#/$defs/names" }
      absdiff: { $ref: "#/$defs/names" }
      unweighted: { type: boolean }
      reciprocity: { type: boolean }
      max_work: { type: number, exclusiveMinimum: 0 }
  dataset:
    type: object
    additionalProperties: false
    dependentRequired: { origin: [window] }
    properties:
      edges: { $ref: "#/$defs/file" }
      nodes: { $ref: "#/$defs/file" }
      exposure: { $ref: "#/$defs/file" }
      covariates: { type: object, additionalProperties: { $ref: "#/$defs/file" } }

      <<: *shared

      models:
        type: array
        items: { enum: [ghype, ergm] }
        minItems: 1
        uniqueItems: true
        default: [ghype, ergm]
      trait: { $ref: "#/$defs/names" }
      match_base: { type: number, exclusiveMinimum: 1 }
      closure: { enum: [otp, itp, osp, isp, none] }
      degree: { type: boolean }
      xi: { enum: [degree, product, regular, fitted] }
      likelihood: { enum: [multinomial, wallenius] }
      robust: { type: boolean }
      explain: { type: boolean }
      window: { type: [string, number] }
      origin: { type: string } # unquoted, YAML would read 11:00 as the number 660
      test: { type: integer, minimum: 0 }
  collection:
    type: object
    additionalProperties: false
    properties:
      <<: *shared
      files: { type: array, minItems: 1, items: { type: string } }
      datasets: { type: array, minItems: 1, items: { type: string }, uniqueItems: true }
      nodes: { type: string }
      exposure: { type: string }
      covariates: { type: object, additionalProperties: { type: string } }
      closure: { enum: [otp, itp, osp, isp] }
      by: { type: string }
      "null": { type: string }
      traits: { type: string }
      versus: { type: string }
      cluster: { type: string }
      skip_unreadable: { type: boolean }
      test: { type: integer, minimum: 19 }
      batches: { type: integer, minimum: 1, default: 2 }
