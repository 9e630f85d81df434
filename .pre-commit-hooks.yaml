- id: ramsfile-check
  name: ramsfile check
  description: Stops a commit while the RAMS file has errors.
  entry: ramsfile check
  language: python
  pass_filenames: false
  always_run: true
