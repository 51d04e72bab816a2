// The limits of expansion. Its depth has the crate's own `recursion_limit`.

/** The macro calls, attributes and derives of one crate. */
export const MAX_EXPANSIONS = 100_000;

/** The tokens that the macros of one crate produce in all. */
export const MAX_EXPANDED_TOKENS = 2_000_000;

/** The steps that a matcher takes at one token. Nested repetitions can multiply them without end. */
export const MAX_MATCHER_STEPS = 10_000;
