# Recasts a page of the manual in the form of a man page, still in Markdown.
# `own` is its file; `pages` lists the file, name and section of every page.

function reference(file) {
    return "**" name[file] "**(" section[file] ")"
}

# A link to another page becomes its name; any other keeps only its text.
function with_references(line,    done, link, text, file) {
    while (match(line, /\[[^][]*\]\([^():]*\)/)) {
        link = substr(line, RSTART, RLENGTH)
        done = done substr(line, 1, RSTART - 1)
        line = substr(line, RSTART + RLENGTH)
        text = substr(link, 2, index(link, "](") - 2)
        file = substr(link, length(text) + 4)
        sub(/(#.*)?\)$/, "", file)
        if (!(file in name))
            done = done text
        else if (text ~ /\.md`?$/ || index(text, name[file]) == 1)
            done = done reference(file)
        else
            done = done text " (" reference(file) ")"
    }
    return done line
}

function cell(line, column,    cells) {
    gsub(/\\\|/, "\001", line)
    split(line, cells, "|")
    gsub(/^ +| +$/, "", cells[column + 1])
    gsub(/\001/, "|", cells[column + 1])
    return with_references(cells[column + 1])
}

# Columns of prose are too narrow to read on a terminal, so a table that does not fit becomes a list.
function put_table(    columns, cells, row, column, widest, width, text, gap) {
    columns = split(rows[2], cells, "|") - 2
    for (column = 1; column <= columns; column++) {
        widest = 0
        for (row = 1; row <= row_count; row++) {
            text = cell(rows[row], column)
            gsub(/`/, "", text)
            if (length(text) > widest)
                widest = length(text)
        }
        width += widest + 3
    }
    for (row = 1; row <= row_count && width <= 72; row++)
        print with_references(rows[row])
    for (row = 3; row <= row_count && width > 72; row++) {
        text = cell(rows[row], 1)
        term = text != "" || row == 3 ? text : term
        printf "\n%s\n:", labelled(1, term, columns > 2 && term ~ /^[0-9.,]+$/)
        gap = " "
        for (column = 2; column <= columns; column++) {
            text = cell(rows[row], column)
            if (text == "")
                continue
            printf "%s%s", gap, labelled(column, text, columns > 2)
            gap = "  \n  "
        }
        print gap == " " ? " &nbsp;" : ""
    }
    row_count = 0
}

function labelled(column, text, wanted,    heading) {
    heading = cell(rows[1], column)
    if (text == "")
        return heading == "" ? "&nbsp;" : heading
    return wanted && heading != "" ? "*" heading ":* " text : text
}

BEGIN {
    count = split(pages, words, " ")
    for (i = 1; i <= count; i += 3) {
        name[words[i]] = words[i + 1]
        section[words[i]] = words[i + 2]
    }
}

NR == 1 { print "## NAME\n"; part = "title"; next }
part == "title" && NF { printf "%s - ", name[own]; part = "summary" }
part == "title" { next }
part == "summary" && !NF { part = "opening" }
part == "opening" && NF { if (!/^## /) print "## DESCRIPTION\n"; part = "body" }

row_count && !/^\|/ { put_table() }
/^ *```/ { fenced = !fenced }
fenced { print; next }
/^\|/ { rows[++row_count] = $0; next }
/^## See also/ { has_see_also = 1 }
/^## / { print toupper($0); next }
{ print with_references($0) }

END {
    if (row_count)
        put_table()
    if (has_see_also)
        exit
    print "\n## SEE ALSO\n"
    for (i = 1; i <= count; i += 3)
        if (words[i] != own && (own == "simnet.md" || words[i] == "simnet.md"))
            printf "%s%s", listed++ ? ",\n" : "", reference(words[i])
    print ""
}
