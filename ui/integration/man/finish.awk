# Mends lowdown's roff for a terminal.

# The first line asks for tbl. Names must not be hyphenated, nor lines stretched around them.
NR == 1 { print "'\\\" t -*- coding: utf-8 -*-"; next }
/^\.TH / { print; print ".nr HY 0\n.nh\n.ad l"; next }

# A heading goes on its request's line, where the programs that index man pages look for it.
/^\.S[HS]$/ { request = $0; getline; print request " " $0; next }

# A table takes only the width that it needs, with a rule under its headings.
/^\.TS/ { in_table = 1; ruled = 0 }
/^\.TE/ { in_table = 0 }
in_table && /^tab\(\|\)/ { $0 = "tab(|);" }
in_table && /^T}$/ && !ruled++ { $0 = $0 "\n_" }

/^\.EX/ { print ".RS 4" }
/^\.EE/ { print; print ".RE"; next }

# A terminal has no code font. What is copied from the page must be plain ASCII.
{
    gsub(/\\fC|\\f\(C[RB]|\\f\[C[RB]\]/, "\\fB")
    if (!/^\./) {
        gsub(/\\-/, "-")
        gsub(/-/, "\\-")
    }
    print
}
