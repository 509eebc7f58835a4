" In a model, :make checks it and goes to its first error.
if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal comments=:! commentstring=!\ %s
setlocal makeprg=simnet\ -c\ %:S
let &l:errorformat = '%f:%l:%v: %trror: %m,%f:%l:%v: %tarning: %m,%-G%.%#'
let b:undo_ftplugin = 'setlocal comments< commentstring< makeprg< errorformat<'
