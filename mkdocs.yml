site_name: ramsfile

theme:
  name: material
  font: false
  icon: {logo: material/shield-check}
  features: [navigation.prune, navigation.tabs, navigation.top, content.code.copy]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: indigo
      toggle: {icon: material/brightness-7, name: Dark}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: indigo
      toggle: {icon: material/brightness-4, name: Light}

extra:
  generator: false

validation:
  anchors: warn
  omitted_files: warn

markdown_extensions:
  - pymdownx.superfences
  - pymdownx.highlight
  - toc: {permalink: true}

plugins:
  - search
  - offline
  - ramsfile:
      source: assessments
      prefix: example
      title: Example

nav:
  - Manual:
      - index.md
      - tutorial.md
      - snelstart.md
      - editor.md
      - writing.md
      - spreadsheets.md
      - measuring.md
      - fault-trees.md
      - event-trees.md
      - uncertainty.md
      - second-opinions.md
      - improving.md
      - publishing.md
      - report.md
      - reviewing.md
      - auditing.md
      - method.md
      - published-cases.md
  - Reference:
      - reference/questionnaire.md
      - reference/interpretations.md
      - reference/format.md
      - reference/rules.md
      - reference/commands.md
      - reference/limits.md
      - reference/programs.md
      - performance.md
      - architecture.md
