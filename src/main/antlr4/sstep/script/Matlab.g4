// The subset of MATLAB in which method files are written. ScriptLexer stands between the two
// halves: it drops blanks, or turns them into commas within brackets, and tells LAST from END.
grammar Matlab;

tokens { LAST }

@lexer::members {
  /** Whether a quote at this place transposes, and so does not start a text. */
  protected boolean transposes() {
    return false;
  }
}

script: main+=block (functions+=function main+=block)* EOF;

function
  : FUNCTION ((outputs+=NAME | '[' (outputs+=NAME (',' outputs+=NAME)*)? ']') '=')?
    name=NAME ('(' (inputs+=NAME (',' inputs+=NAME)*)? ')')? body=block END
  ;

block: separator* (statements+=statement (separator+ statements+=statement)* separator*)?;

separator: ',' | ';' | NEWLINE;

statement
  : (targets+=target | '[' targets+=target (',' targets+=target)* ']') '=' value=expression # assign
  | FOR (name=NAME '=' values=expression | '(' name=NAME '=' values=expression ')')
    body=block END                                                                          # for
  | WHILE condition=expression body=block END                                               # while
  | IF conditions+=expression branches+=block (ELSEIF conditions+=expression branches+=block)*
    (ELSE branches+=block)? END                                                             # if
  | word=(BREAK | CONTINUE | RETURN)                                                        # jump
  | value=expression                                                                        # evaluate
  ;

target: variable=reference | '~';

// From the operator that binds most tightly to the one that binds least.
expression
  : value=primary                                                                 # atom
  | value=expression op=(QUOTE | '.\'')                                           # transpose
  | left=expression op=('^' | '.^') signs+=('+' | '-')* right=primary             # power
  | op=('+' | '-' | '~') value=expression                                         # unary
  | left=expression op=('*' | '/' | '\\' | '.*' | './' | '.\\') right=expression  # binary
  | left=expression op=('+' | '-') right=expression                               # binary
  | left=expression op=':' right=expression                                       # range
  | left=expression op=('<' | '<=' | '>' | '>=' | '==' | '~=') right=expression   # binary
  | left=expression op='&' right=expression                                       # binary
  | left=expression op='|' right=expression                                       # binary
  | left=expression op='&&' right=expression                                      # shortCircuit
  | left=expression op='||' right=expression                                      # shortCircuit
  ;

primary
  : NUMBER                                                # number
  | TEXT                                                  # text
  | LAST                                                  # last
  | value=reference                                       # named
  | '(' value=expression ')'                              # group
  | '[' ';'* (rows+=row (';'+ rows+=row)* ';'*)? ']'      # matrix
  ;

row: items+=expression (',' items+=expression)* ','?;

// A variable, a part of one, or a call.
reference: name=NAME (open='(' (arguments+=argument (',' arguments+=argument)*)? ')')?;

argument: value=expression | ':';

BREAK: 'break';
CONTINUE: 'continue';
ELSE: 'else';
ELSEIF: 'elseif';
END: 'end';
FOR: 'for';
FUNCTION: 'function';
IF: 'if';
RETURN: 'return';
WHILE: 'while';

COMMA: ',';
SEMICOLON: ';';
OPEN: '(';
CLOSE: ')';
OPEN_BRACKET: '[';
CLOSE_BRACKET: ']';
PLUS: '+';
MINUS: '-';
NOT: '~';

NAME: [a-zA-Z] [a-zA-Z0-9_]*;

// In 1./x the point belongs to the operator.
NUMBER: (DIGITS ('.' DIGITS | '.' {"*/\\^'.".indexOf(_input.LA(1)) < 0}?)? | '.' DIGITS)
        ([eEdD] [+-]? DIGITS)?;
fragment DIGITS: [0-9]+;

QUOTE: {transposes()}? '\'';
TEXT: {!transposes()}? '\'' (~['\n] | '\'\'')* '\'' | '"' ~["\n]* '"';

NEWLINE: '\n';
BLANK: [ \t\f]+ | '...' ~[\n]* '\n'? | '%' ~[\n]*;
OTHER: .;
