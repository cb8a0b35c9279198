# Completion for bash. It asks cgc for its commands, options and codes, so it cannot go stale.

_cgc_choices() {
    local program=$1 command=$2 previous=$3 word=$4
    if [[ $COMP_CWORD == 1 ]]; then
        "$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'
    elif [[ $word == -* ]]; then
        "$program" "$command" --help | sed -n 's/^  .\{4\}\(--[a-z0-9-]*\).*/\1/p'
    elif [[ $previous == explain || $previous == --allow ]]; then
        "$program" explain | sed -n 's/^## .\([a-z-]*\).*/\1/p'
    elif [[ $previous == plot ]]; then
        "$program" plot --help | sed -n '1s/.* \([a-z]*|[a-z|]*\) .*/\1/p' | tr '|' '\n'
    elif [[ $previous == --[a-z]* ]]; then
        "$program" "$command" --help | sed -n "s/.* $previous \([a-z]*|[a-z|]*\).*/\1/p" | tr '|' '\n'
    fi
}

_cgc() {
    local choices
    choices=$(_cgc_choices "$1" "${COMP_WORDS[1]}" "$3" "$2" 2>/dev/null)
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$2")
}

complete -o default -F _cgc cgc
