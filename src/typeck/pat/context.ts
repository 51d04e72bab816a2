// What the parts of one pattern share.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import type { Span } from '../../span/span.ts';
import { TYPES } from '../../types/make.ts';
import type { Ty } from '../../types/ty.ts';
import type { BindingMode } from '../../types/typeck-results.ts';
import type { FnCtxt } from '../context.ts';
import { tryEq } from '../demand.ts';
import { patternCause } from '../errors/mismatch/branches.ts';

/** Where the matched value comes from, which a mismatch points at. */
export interface PatternOrigin {
  /** Of the written type, or else of the scrutinee. */
  readonly span: Span | undefined;
  readonly scrutinee: hir.Expr | undefined;
  readonly decl?: hir.LetStmt | hir.ExprOf<'Let'>;
}

export interface PatCtxt extends PatternOrigin {
  readonly fcx: FnCtxt;
  /** The type of the whole pattern. */
  readonly rootTy: Ty;
  /** How a plain name binds here: by reference, once a reference has been looked through. */
  readonly mode: BindingMode;
  /** What makes this part shared: a shared reference, or only a `&` pattern that matched a mutable one. */
  readonly sharedBy?: 'Type' | hir.PatOf<'Ref'>;
  check(pcx: PatCtxt, pat: hir.Pat, expected: Ty): void;
}

/** The error, if there is one, is the caller's to emit. */
export function tryPatternEq(pcx: PatCtxt, span: Span, expected: Ty, found: Ty): Diag | undefined {
  return expected === found ? undefined : tryEq(pcx.fcx, patternCause(pcx, span), expected, found);
}

/** Whether the types agree. */
export function demandPatternEq(pcx: PatCtxt, span: Span, expected: Ty, found: Ty): boolean {
  const diag = tryPatternEq(pcx, span, expected, found);
  diag?.emit();
  return !diag;
}

export function checkAgainstError(pcx: PatCtxt, pats: readonly hir.Pat[]): Ty {
  for (const pat of pats) pcx.check(pcx, pat, TYPES.error);
  return TYPES.error;
}
