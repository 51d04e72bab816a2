// How large a program may be, and how deep. Every later phase recurses over the tree, so these bound its stack too.

export const MAX_FILE_MIB = 16;

/** Of `()`, `[]` and `{}` in a file, macro arguments included. */
export const MAX_DELIMITER_DEPTH = 1024;

/** Of expressions, types, patterns, blocks and items inside one another. */
export const MAX_NESTING = 256;

/** Of the operators, calls or `else if`s in one chain, each of which holds the rest. */
export const MAX_CHAIN = 2048;

/** How often, on average, error recovery may read a token again before it stops guessing. */
export const MAX_REREADS = 100;
