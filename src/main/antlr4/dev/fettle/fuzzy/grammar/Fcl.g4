// Fuzzy Control Language: IEC 61131-7, jFuzzyLogic's dialect and fuzzylite's exports.
//
// A file is a flat run of statements. StatementReader cuts the tokens into statements and parses
// each alone, and FileAssembler nests them into sections, so that one mistake gives one message
// and hides no other. Shapes, operators, methods and hedges are plain names, checked later.
grammar Fcl;

options { caseInsensitive = true; }

statement : (opening | closing | setting | declaration | term | fallback | range | fuzzyRule) SEMI? EOF ;

opening
  : kind=(FUNCTION_BLOCK | RULEBLOCK) (name | NUMBER)?
  | kind=(FUZZIFY | DEFUZZIFY) name
  | kind=(VAR_INPUT | VAR_OUTPUT)
  ;
closing : END_FUNCTION_BLOCK | END_VAR | END_FUZZIFY | END_DEFUZZIFY | END_RULEBLOCK ;

declaration : name (COMMA name)* COLON ID ;
setting : key=(AND | OR | ACT | ACCU | METHOD) COLON ID ;
fallback : DEFAULT ASSIGN (number | word=ID) (BAR kept=ID)? ;
range : RANGE ASSIGN OPEN low=bound DOTS high=bound CLOSE ;
bound : sign=(PLUS | MINUS)? (NUMBER | ID) ;

term : TERM name ASSIGN shape ;
shape
  : point (COMMA? point)*            # pointList
  | FUNCTION sum                     # functionShape
  | ID (COMMA? parameter)+           # namedShape
  | parameter                        # singleton
  ;
point : OPEN parameter COMMA parameter CLOSE ;
parameter : sign=(PLUS | MINUS)? (NUMBER | name) ;
number : sign=(PLUS | MINUS)? NUMBER ;

sum : product (operators+=(PLUS | MINUS) product)* ;
product : signed (operators+=(STAR | SLASH) signed)* ;
signed : sign=(PLUS | MINUS)? power ;
power : atom (operators+=(CARET | PERCENT) exponent)* ;
exponent : sign=(PLUS | MINUS)? atom ;
atom : NUMBER | function=ID OPEN sum CLOSE | name | OPEN sum CLOSE ;

fuzzyRule : RULE label COLON IF disjunction THEN conclusions (WITH weight=number)? ;
label : (name | NUMBER)+ ;
disjunction : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation : NOT* (OPEN disjunction CLOSE | clause) ;
clause : variable=name IS (NOT | name)* value=name ;
conclusions : conclusion (separators+=(COMMA | AND) conclusion)* ;
conclusion : OPEN conclusions CLOSE | clause ;

// These keywords are known by what follows them, so they may also be names.
name : ID | RANGE | DEFAULT | METHOD | ACT | ACCU ;

FUNCTION_BLOCK : 'function_block' ;
END_FUNCTION_BLOCK : 'end_function_block' ;
VAR_INPUT : 'var_input' ;
VAR_OUTPUT : 'var_output' ;
END_VAR : 'end_var' ;
FUZZIFY : 'fuzzify' ;
END_FUZZIFY : 'end_fuzzify' ;
DEFUZZIFY : 'defuzzify' ;
END_DEFUZZIFY : 'end_defuzzify' ;
RULEBLOCK : 'ruleblock' ;
END_RULEBLOCK : 'end_ruleblock' ;
TERM : 'term' ;
RULE : 'rule' ;
FUNCTION : 'function' ;
METHOD : 'method' ;
DEFAULT : 'default' ;
RANGE : 'range' ;
ACT : 'act' ;
ACCU : 'accu' ;
IF : 'if' ;
THEN : 'then' ;
WITH : 'with' ;
IS : 'is' ;
AND : 'and' ;
OR : 'or' ;
NOT : 'not' ;

ASSIGN : ':=' ;
COLON : ':' ;
SEMI : ';' ;
COMMA : ',' ;
DOTS : '..' ;
OPEN : '(' ;
CLOSE : ')' ;
BAR : '|' ;
PLUS : '+' ;
MINUS : '-' ;
STAR : '*' ;
SLASH : '/' ;
CARET : '^' ;
PERCENT : '%' ;

NUMBER : ([0-9]+ ('.' [0-9]+)? | '.' [0-9]+) ('e' [+-]? [0-9]+)? ;
ID : (LETTER | '_') (LETTER | [0-9_])* ;

// Latin, Greek, Cyrillic and the scripts up to Hangul, without punctuation and symbols. Unicode
// classes would be exact, but they slow every start of the program.
fragment LETTER options { caseInsensitive = false; }
  : [a-zA-Z\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3040-\uD7AF] ;

COMMENT : ('(*' .*? '*)' | '/*' .*? '*/' | ('//' | '#') ~[\r\n]*) -> channel(HIDDEN) ;
OPEN_COMMENT : '(*' | '/*' ;
SPACE : [ \t\r\n\f\u00A0\u202F\uFEFF]+ -> skip ;
STRAY : . ;
