" Netlists end in .net too, so a file must be empty or have one of a model's sections.
autocmd BufNewFile *.net setfiletype simnet
autocmd BufRead *.net
      \ if getfsize(expand('<afile>')) == 0 || search('\c^\s*\$\%(BEGIN\|PROJECT\)\>', 'cnw') |
      \   setlocal filetype=simnet |
      \ endif
