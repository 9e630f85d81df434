site_name: RAMS file  # left like this, the dossier's title is used
docs_dir: assessments

theme:
  name: material
  font: false  # no request leaves the reader's machine
  icon: {logo: material/shield-check}
  features: [navigation.prune, navigation.top]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: indigo
      toggle: {icon: material/brightness-7, name: Dark / Donker}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: indigo
      toggle: {icon: material/brightness-4, name: Light / Licht}

extra:
  generator: false

plugins:
  - search
  - offline  # the site, search included, works when opened from disk
  - ramsfile:
      source: assessments
