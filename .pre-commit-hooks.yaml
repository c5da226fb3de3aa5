- id: greffe
  name: greffe
  description: Check French grammar and spelling.
  entry: greffe check
  language: python
  files: (?i)\.(txt|text|md|markdown|mdown|mkd|qmd|rmd|html?|xhtml|tex|ltx|po|docx|odt)$
  exclude: (^|/)greffe-words\.txt$
  require_serial: true
