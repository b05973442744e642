- id: mpe-gate
  name: RF exposure
  description: Stops a commit that takes a radio past its approval, its margin or the limit.
  language: node
  entry: mpe-gate check --base HEAD --fail-on touched --accept-relaxed
  pass_filenames: false
  always_run: true
