#compdef cgc
# Completion for zsh. It asks cgc for its commands, options and codes, so it cannot go stale.

local program=$words[1] previous=$words[CURRENT-1]
local -a choices

if (( CURRENT == 2 )); then
    choices=(${(f)"$($program --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\)  */\1:/p')"})
elif [[ $PREFIX == -* ]]; then
    choices=(${(f)"$($program $words[2] --help 2>/dev/null | sed -n 's/^  .\{4\}\(--[a-z0-9-]*\).*/\1/p')"})
elif [[ $previous == (explain|--allow) ]]; then
    choices=(${(f)"$($program explain | sed -n 's/^## .\([a-z-]*\).*/\1/p')"})
elif [[ $previous == plot ]]; then
    choices=(${(s:|:)"$($program plot --help | sed -n '1s/.* \([a-z]*|[a-z|]*\) .*/\1/p')"})
elif [[ $previous == --[a-z]* ]]; then
    choices=(${(s:|:)"$($program $words[2] --help 2>/dev/null | sed -n "s/.* $previous \([a-z]*|[a-z|]*\).*/\1/p")"})
fi

_describe cgc choices || _files
