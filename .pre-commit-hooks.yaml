- id: ramsfile-check
  name: ramsfile check
  description: Stops a commit while the RAMS file, as it is staged, has errors.
  entry: ramsfile check --staged
  language: python
  pass_filenames: false
  always_run: true
