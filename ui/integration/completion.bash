# Bash completion for simnet. The options and formats are those that its --help lists.

_simnet_files() {
    compopt -o filenames 2>/dev/null
    mapfile -t COMPREPLY < <({ compgen -d -- "$1"; compgen -f -X "!$2" -- "$1"; } | sort -u)
}

_simnet_words() {
    mapfile -t COMPREPLY < <(compgen -W "$2" -- "$1")
}

_simnet() {
    local current=$2 option=$3 help
    COMPREPLY=()
    help=$("${1/#\~/$HOME}" --help 2>/dev/null)
    # Bash makes a word of the sign in --format=csv and in --file 7=orders.csv.
    if [[ ${COMP_WORDS[COMP_CWORD]} == = ]]; then
        current=
    elif [[ $option == = ]]; then
        option=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    if [[ $option != -* && ${COMP_LINE:0:COMP_POINT} =~ \ (--[a-z-]+)[\ =][^\ =]+=[^\ ]*$ ]]; then
        option=${BASH_REMATCH[1]}
    fi

    local takes_value=$'\n'" +((-., )?$option|$option, --[a-z-]+) [A-Z]"
    if [[ $option == --format ]]; then
        _simnet_words "$current" "$(sed -n 's/^Formats: //p' <<<"$help")"
    elif [[ $option == --transient ]]; then
        _simnet_words "$current" auto
    elif [[ $option == --unit ]]; then
        _simnet_words "$current" 'SECONDS MINUTES HOURS DAYS'
    elif [[ $option == --dates ]]; then
        _simnet_words "$current" 'DMY MDY'
    elif [[ $option =~ ^(-o|--output|--file|--fit|--log|--path)$ ]]; then
        _simnet_files "$current" '*'
    elif [[ $option =~ ^-[a-z-]+$ && $help =~ $takes_value ]]; then
        return
    elif [[ $current == -* ]]; then
        _simnet_words "$current" "$(sed -nE 's/^ +(-., )?(--[a-z-]+).*/\2/p' <<<"$help")"
    elif [[ " ${COMP_WORDS[*]} " == *' --merge '* ]]; then
        _simnet_files "$current" '*'
    else
        _simnet_files "$current" '*.[nN][eE][tT]'
    fi
}

complete -F _simnet simnet
