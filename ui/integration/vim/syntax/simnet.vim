" SIMNET II models. The tests hold the functions and keywords to the compiler's tables.
if exists('b:current_syntax')
  finish
endif
let s:cpoptions = &cpoptions
set cpoptions&vim
syntax case ignore

let s:functions = '
      \ ABS SQRT EXP LOG LOG10 SIN COS TAN ATAN INT NINT SIGN MIN MAX MOD NOT
      \ RND UN EX NO LN GA WE TR BE BI PO GE NE DI
      \ CUR.TIME RUN.LEN TR.PRD RUN EOF TRANSIT A TL FFUN FUN PEEK LOC
      \ LEN COUNT ALEN HLEN LLEN CAP ACCUM AQWA SERVERS UTIL LEV ALEV VAL AVAL HVAL LVAL
      \ '
let s:keywords = '
      \ IF THEN ELSE ENDIF WHEN DO ENDWHEN FOR TO STEP NEXT
      \ '
let s:actions = '
      \ AND OR GOTO MULT LIM PATIENCE RENEGE SUSPEND RESUME SIM STOP LOOP CONTINUE BREAK
      \ READ WRITE COLLECT COPY SWAP ATTR SAVE RESTORE TRANS DEL REL INS DISCIPLINE
      \ '
let s:constants = '
      \ TERM ON OFF INF NIL INDX ALL FIRST LAST SUM PROD FIFO LIFO RAN HI LO PR NPR STRICT ENTITY
      \ POR ROT HBC LBC HIC LIC HFW LFW ASM MAT OBS.BASED TIME.BASED RUN.END ARVL.TIME BET.ARVL
      \ '

" A name may hold blanks, so a word is special only where it is the whole name.
let s:letter = '\%(\a\|[^\x00-\x7f\u00a0\u2000-\u2bff]\)'
let s:inner = '\s*\%(' . s:letter . '\|[0-9#_.]\)'
execute 'syntax match simnetName /' . s:letter . '\%(' . s:inner . '\)*/'

function! s:Words(group, words) abort
  let choices = join(split(escape(a:words, '.')), '\|')
  execute 'syntax match' a:group '/\%(' . choices . '\)\%(' . s:inner . '\)\@!/'
endfunction
call s:Words('simnetFunction', s:functions)
call s:Words('simnetKeyword', s:keywords . s:actions)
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
