%token a.b "λ"
%right ",```" "eps->$ $$" "λ"
%nonassoc 
%%
empty : max | a max %prec ",```" ;
max : %prec a-b |  | "eps->$ $$" max ;
NUM : a-b { x } NUM %prec a.b |  | NUM %prec "eps->$ $$" ;
