" :make checks the current scenario.
if exists('current_compiler')
  finish
endif
let current_compiler = 'cgc'

CompilerSet makeprg=cgc\ check\ --diagnostics\ gcc\ --\ %:S
" cgc counts characters, which is nearer to a screen column (%v) than to a byte (%c).
CompilerSet errorformat=%f:%l:%v:\ %trror:\ %m,%f:%l:%v:\ %tarning:\ %m
