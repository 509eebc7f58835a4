" SIMNET II models.
if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim
syntax case ignore

" Generated from the vocabulary, by tests/ui/integration/vim_words_test.c.
let s:functions = '
      \ DI MOD IF MIN MAX SUM ARGMIN ARGMAX FIRST CUR.TIME AGE WAITED MEMBERS TRANSIT A TL FFUN
      \ FUN PEEK LOC NOT SAMPLE FIT ROWS COLUMN RND UN EX NO LN GA WE TR BE BI PO GE NE RUN.LEN
      \ TR.PRD RUN EOF LEN COUNT ALEN HLEN LLEN CAP ACCUM AQWA SERVERS UTIL LEV UNITS ALEV VAL
      \ AVAL HVAL LVAL ABS SQRT EXP LOG LOG10 SIN COS TAN ATAN INT NINT SIGN
      \ '
let s:keywords = '
      \ ENDIF ENDWHEN NEXT THEN ELSE WHEN DO FOR TO STEP SUSPEND RESUME DISCIPLINE SIM STOP TRANS
      \ SWAP DEL COPY REP REL ATTR SAVE RESTORE COLLECT READ WRITE MULT LIM RATE PEAK REPLAY
      \ PATIENCE RENEGE SEIZE RELEASE PICK TIMEOUT SHIFT UPTIME WEAR REPAIR CREW PREEMPTED
      \ REMAINING SHARED UNPACK CYCLE
      \ '
let s:constants = '
      \ FIFO LIFO RAN HI LO POR ROT HBC LBC HIC LIC HFW LFW ASM MAT LAST PROD KEEP FINISH RELIEVE
      \ PAUSE SECONDS MINUTES HOURS DAYS ONLY MISSING DATES OBS.BASED TIME.BASED RUN.END BET.ARVL
      \ ARVL.TIME OFF ON NPR PR STRICT ALL INS CONTINUE BREAK TERM GOTO INDX INF NIL AND OR LOOP
      \ EVERY ENTITY
      \ '
" End of what is generated.

" A name may hold blanks, so a word is special only where it is the whole name.
let s:letter = '\%(\a\|[^\x00-\x7f\u00a0\u2000-\u2bff]\)'
let s:inner = '\s*\%(' . s:letter . '\|[0-9#_.]\)'
execute 'syntax match simnetName /' . s:letter . '\%(' . s:inner . '\)*/'

function! s:Words(group, words) abort
  let choices = join(split(escape(a:words, '.')), '\|')
  execute 'syntax match' a:group '/\%(' . choices . '\)\%(' . s:inner . '\)\@!/'
endfunction
call s:Words('simnetFunction', s:functions)
call s:Words('simnetKeyword', s:keywords)
call s:Words('simnetConstant', s:constants)

syntax match simnetNumber /\%(\d\+\.\=\d*\|\.\d\+\)\%(e[-+]\=\d\+\)\=/
syntax match simnetString /["\u201c\u201d][^"\u201c\u201d]*["\u201c\u201d]/
syntax match simnetSection +\$\a\+\%([-/]\a\+\)*+
syntax match simnetJump +;\s*\zs/\%(\d\+\|[srdvml]\)/+
" After a node's name or at the start of a statement. Elsewhere the star multiplies.
syntax match simnetMarker /\%(\%(^\|:\)[^;=:]*\)\@200<=\*\s*\%([sqfab]\ze\s*\%([;:!]\|$\)\|\%(end\)\=proc\>\)/
syntax match simnetTitle /\%(\$PROJECT\)\@8<=[;:][^:!]*/
syntax match simnetComment /!.*/ contains=@Spell

highlight default link simnetComment Comment
highlight default link simnetConstant Constant
highlight default link simnetFunction Function
highlight default link simnetJump Special
highlight default link simnetKeyword Statement
highlight default link simnetMarker Type
highlight default link simnetNumber Number
highlight default link simnetSection PreProc
highlight default link simnetString String
highlight default link simnetTitle String

let b:current_syntax = 'simnet'
let &cpoptions = s:cpoptions
