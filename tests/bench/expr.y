/* The peer for `parse expr -q`: the same language, as one would write it for Bison. */
%{
#include <stdio.h>
int yylex(void);
static void yyerror(const char *message) { (void)message; }
%}
%token ID
%%
e : e '+' t | t ;
t : t '*' f | f ;
f : '(' e ')' | ID ;
%%
int main(int count, char **arguments) { return count != 2 || !freopen(arguments[1], "r", stdin) || yyparse(); }
