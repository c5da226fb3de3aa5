"""The messages of a program, as catalogues of translations hold them: prose with placeholders and light markup."""

from transducer.documents.readers.inline import Inline

PLACEHOLDERS = r"""
  (?P<literal>%)%
| \{ \s*+\w++\s*+,\s*+ (?P<object>plural|select|selectordinal) \s*+,                    # ICU's choices
    (?: [^{}]*+ \{ (?P<note>(?:[^{}]|\{[^{}]*+\})*+) \} )++ \s*+\}
| :(?:ref|term|doc|dfn|numref|guilabel|menuselection|abbr):` (?P<label>[^`<>]+?) \s*+<[^`<>]++>`  # reST's roles
| ` (?P<label>[^`<>]+?) \s++<[^`<>]++>`__?
| :(?:term|dfn):` (?P<context>[^`<>]++) `
| \[ (?P<label>[^\[\]\n]++) \]\( [^()\s]++ \)
| (?P<object>
      % (?:\(\w++\)|\d++\$)? [-+\#0]*+ [\d*]*+ (?:\.[\d*]++)? (?:[a-zA-Z]\w*+%?|@) | %\d++ | %<\w++>[a-z]?
    | [$%]?\{{1,3}+ [^{}\n]*+ \}++ | \$t?\([^()]*+\) | \$[A-Za-z_]\w*+\$? | @[.\w]*+:[\w.]*\w
    | (?<![^\s(«"']):[a-z_]\w*+(?![\w:])
    | (?::[\w:-]{1,40}:)? `{1,3}+ [^`]++ `++_*+ | (?<![\w-])--?[A-Za-z][\w=-]*+ | __\w+?__
    | <code>[^<]*+</code> | <[^\s<>]*[@/.][^\s<>/]++/?>(?<!</\w+>) | \b[^\W_]++_[^\W_]++_\w++ )
| (?P<cut> \n\s*\n | \t | [ ]?\|[ ]? | </?(?:p|li|br|h\d|td|div)\b[^<>]*+> )
| (?P<newline>[ ]?\n[ ]*+)
| (?P<entity>&\#?\w{1,32};)
| </?\w[^<>]*+> | \*\*?(?=\w) | (?<=\S)\*\*?
"""
MESSAGE = Inline(PLACEHOLDERS)
