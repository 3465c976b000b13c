%option noyywrap nounput noinput never-interactive 8bit
%{
#include "expr.tab.h"
%}
%%
[A-Za-z_][A-Za-z0-9_]* return ID;
[ \t\r\n]+ ;
. return yytext[0];
