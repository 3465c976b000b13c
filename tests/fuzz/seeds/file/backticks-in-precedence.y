%right "`" "a -> b`"
%left "`c -> d`"
%%
sum : sum "a -> b`" sum | sum "`" sum %prec "`c -> d`" | "a terminal long enough to break the rule's line" ;
