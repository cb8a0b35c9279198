autocmd BufRead,BufNewFile *.cg set filetype=cgc
