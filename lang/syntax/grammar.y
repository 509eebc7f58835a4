/* One statement. statements.c finds where each ends, so that an error spoils no other. */
%include {
#include "lang/syntax/actions.h"
}
%name syntax_grammar
%token_prefix TOKEN_
%token_type {Tree *}
%default_type {Tree *}
%extra_argument {Syntax *syntax}
%stack_size 500
%syntax_error { action_reject(syntax); }
%stack_overflow { action_too_deep(syntax); }

%token SECTION STRAY FIELD CALL NEGATE.
%left OR.
%left AND.
%nonassoc EQUAL UNEQUAL LESS AT_MOST GREATER AT_LEAST.
%left PLUS MINUS.
%left STAR SLASH.
%right NEGATE.
%right POWER.

statement ::= body COLON.
body ::= ENTRY fields(F). { syntax->current.fields = F.first; }
body ::= heading.
body ::= heading SEMICOLON fields(F). { syntax->current.fields = F.first; }
body ::= name PROC(M) OPEN expression(E) CLOSE. { M->body = E; }
body ::= ENDPROC.
heading ::= name KIND.
heading ::= name OPEN CLOSE KIND.
heading ::= BRANCH.
name ::= .
name ::= NAME.

%type fields {TreeList}
fields(A) ::= field(F). { A = tree_list_with((TreeList){0}, F); }
fields(A) ::= fields(A) SEMICOLON field(F). { A = tree_list_with(A, F); }
field(A) ::= content(A).
field(A) ::= JUMP(J) content(C). { A = C; A->left = J; }
field(A) ::= RANGE(R) content(C). { A = C; A->right = R; }
content(A) ::= values(A).
content(A) ::= KEYWORD(K) items(I) ending. { A = action_field(syntax, I.first); A->third = K; }
content(A) ::= operand(L) LABEL values(V). { A = V; A->third = L; }
content(A) ::= TRANSFER(T) items(I). { T->body = I.first; A = action_field(syntax, T); }
content(A) ::= ASSIGNMENTS(T) block(B) PERCENT. { T->body = B.first; A = action_field(syntax, T); }
values(A) ::= ending. { A = action_field(syntax, NULL); }
values(A) ::= items(I) ending(E). { A = action_field(syntax, I.first); A->ends_with_percent = E; }
%type ending {bool}
ending(A) ::= . { A = false; }
ending(A) ::= QUESTION. { A = false; }
ending(A) ::= PERCENT. { A = true; }

%type items {TreeList}
items(A) ::= expression(E). { A = tree_list_with((TreeList){0}, E); }
items(A) ::= items(A) COMMA expression(E). { A = tree_list_with(A, E); }

%type block {TreeList}
block(A) ::= . { A = (TreeList){0}; }
block(A) ::= block(A) COMMA.
block(A) ::= block(A) action(S) COMMA. { A = tree_list_with(A, S); }
action(A) ::= operand(T) EQUAL(O) expression(E). { A = action_join(syntax, O, T, E); }
action(A) ::= IF(A) COMMA expression(C) COMMA THEN block(B) otherwise(E) ENDIF. { A->left = C; A->body = B.first; A->right = E; }
action(A) ::= WHEN(A) COMMA expression(C) COMMA DO block(B) ENDWHEN. { A->left = C; A->body = B.first; }
action(A) ::= FOR(A) COMMA NAME(N) EQUAL(O) expression(F) COMMA TO COMMA expression(L) COMMA step(S) DO block(B) NEXT. {
    A->left = action_join(syntax, O, N, F); A->right = L; A->third = S; A->body = B.first;
}
otherwise(A) ::= . { A = NULL; }
otherwise(A) ::= ELSE block(B). { A = B.first; }
step(A) ::= . { A = NULL; }
step(A) ::= STEP COMMA expression(E) COMMA. { A = E; }

expression(A) ::= operand(A).
expression(A) ::= expression(L) OR(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= expression(L) AND(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= expression(L) EQUAL|UNEQUAL|LESS|AT_MOST|GREATER|AT_LEAST(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= expression(L) PLUS|MINUS(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= expression(L) STAR|SLASH(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= expression(L) POWER(O) expression(R). { A = action_join(syntax, O, L, R); }
expression(A) ::= MINUS(O) expression(R). [NEGATE] { O->kind = TOKEN_NEGATE; A = action_join(syntax, O, NULL, R); }
expression(A) ::= PLUS expression(R). [NEGATE] { A = R; }

operand(A) ::= NAME|NUMBER|STRING|GAP(T). { A = T; }
operand(A) ::= group(A).
operand(A) ::= operand(F) group(G). { G->kind = TOKEN_CALL; A = action_join(syntax, G, F, NULL); }
operand(A) ::= operand(S) MEASURE(M). { A = action_join(syntax, M, S, NULL); }
operand(A) ::= operand(M) AT(O) period(P). { O->body = P; O->span.end = P->span.end; A = action_join(syntax, O, M, NULL); }
operand(A) ::= operand(M) OPEN_SQUARE(O) items(I) CLOSE_SQUARE(C). {
    O->body = I.first; O->span.end = C->span.end; A = action_join(syntax, O, M, NULL);
}
period(A) ::= NAME|NUMBER(T). { A = T; }
period(A) ::= group(A).
group(A) ::= OPEN(A) CLOSE(C). { A->span.end = C->span.end; }
group(A) ::= OPEN(O) items(I) CLOSE(C). { O->body = I.first; O->span.end = C->span.end; A = action_join(syntax, O, NULL, NULL); }
