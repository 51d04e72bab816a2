// Bits that limit what an expression may be in its position.

/** It starts a statement, so a block ends it. */
export const STMT_EXPR = 1;
/** A `{` after a path starts the body of the enclosing `if`, `match` or loop. */
export const NO_STRUCT_LITERAL = 2;
/** It is a generic argument, so `>` ends it. */
export const CONST_EXPR = 4;
export const ALLOW_LET = 8;
export const IN_IF_GUARD = 16;
/** It was written where a pattern belongs, so `|` and `=` end it. */
export const IS_PAT = 32;
