- id: greffe
  name: greffe
  description: Check French grammar and spelling.
  entry: greffe check
  language: python
  files: (?i)\.(txt|text|md|markdown|mdown|mkd|qmd|rmd|mdx|html?|xhtml|tex|ltx|typ|adoc|asciidoc|org|rst|rest|ipynb|srt|vtt|po|docx|odt)$
  exclude: (^|/)(greffe-words|CMakeLists|robots|([\w.-]*[-_.])?(requirements|constraints)([-_./][\w.-]*)?)\.txt$
  require_serial: true
- id: greffe-data
  name: greffe (JSON and YAML)
  description: Check the French strings of JSON and YAML files. Set `files` to those that hold some.
  entry: greffe check
  language: python
  files: (?i)(^|[/._-])fr([-_][a-z]{2})?([/.].*)?\.(jsonc?|arb|ya?ml)$
  require_serial: true
- id: greffe-commit-message
  name: greffe (commit message)
  description: Check the French of a commit message.
  entry: greffe check --input-format commit
  language: python
  stages: [commit-msg]
