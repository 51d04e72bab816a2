// How sure the solver is of a goal. A conjunction is as bad as its worst part, so these are ordered.

export const Certainty = {
  Yes: 0,
  /** Provided that some regions outlive others. */
  YesModuloRegions: 1,
  /** Provided that an opaque type is given a certain hidden type. */
  YesModuloOpaques: 2,
  Ambiguous: 3,
  /** The proof needs itself. */
  Cycle: 4,
  /** The proof is deeper than the recursion limit. */
  Overflow: 5,
  No: 6,
} as const;

export type Certainty = (typeof Certainty)[keyof typeof Certainty];

export const holds = (certainty: Certainty): boolean => certainty <= Certainty.YesModuloRegions;
export const isSettled = (certainty: Certainty): boolean => certainty <= Certainty.YesModuloOpaques;
export const mayHold = (certainty: Certainty): boolean => certainty !== Certainty.No;
export const both = (a: Certainty, b: Certainty): Certainty => (a > b ? a : b);
