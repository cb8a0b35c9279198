" Scenarios of cgc, the contact graph compiler.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
syntax iskeyword @,48-57,_,-,192-255

syntax match cgcCommand /^\s*\zs\%(ADDNODE\|ADDEDGE\|ADDARC\|GROUP\|TITLE\|TIMEZONE\|SEED\|INCLUDE\|LET\|CALENDAR\|CANCEL\|PRESENT\|IMPORT\)\a\@!/
syntax keyword cgcClause EACH ACROSS MIX WITH TO WITHOUT SPLIT SHUFFLE ON OCCURRENCES UNTIL EXCEPT CONTACTS FIXED PROBABILITY WEIGHT LASTING LAYER DURING WHERE SAMPLE BY AT DEAL FROM AS REPEAT
syntax keyword cgcDistribution CHOICE UNIFORM TRIANGULAR POISSON EXPONENTIAL GAMMA LOGNORMAL PARETO
syntax match cgcParameter /\$\k\+/
syntax keyword cgcWeekday MON TUE WED THU FRI SAT SUN
syntax keyword cgcWeekday Monday Tuesday Wednesday Thursday Friday Saturday Sunday
syntax match cgcNumber /\<-\=\d\+\%(\.\d\+\)\=\%(e[+-]\=\d\+\)\=\>%\=/
syntax match cgcDuration /\<\%(\d\+[wdhms]\)\+\>/
syntax match cgcDate /\<\d\{4}-\d\d\=-\d\d\=\%(T[0-9:]\+\%(Z\|[+-][0-9:]\+\)\=\)\=/
syntax match cgcAttribute /\<\k\+\ze\s*=/
syntax region cgcList start=/\[/ end=/\]\|$/ oneline contains=cgcNumber,cgcGroup,cgcParameter,cgcString
syntax match cgcGroup /\<\d\@!\k\+\%(\.\d\+\)\=/ contained
syntax region cgcString start=/"/ skip=/\\./ end=/"/ oneline
syntax match cgcComment /#.*/ contains=cgcDirective,@Spell
syntax match cgcDirective /cgc:\s*allow.*/ contained

highlight default link cgcCommand Statement
highlight default link cgcClause Type
highlight default link cgcDistribution Function
highlight default link cgcParameter PreProc
highlight default link cgcWeekday Constant
highlight default link cgcNumber Number
highlight default link cgcDuration Number
highlight default link cgcDate Constant
highlight default link cgcAttribute Identifier
highlight default link cgcGroup Identifier
highlight default link cgcString String
highlight default link cgcComment Comment
highlight default link cgcDirective SpecialComment

let b:current_syntax = 'cgc'
