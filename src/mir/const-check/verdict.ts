// Decides what becomes of an operation that is not plainly allowed at compile time.

import type { Diag } from '../../diagnostics/diagnostic.ts';
import type { FeatureName } from '../../options/features.ts';
import type { Span } from '../../span/span.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { ConstCx } from './context.ts';
import { unstableInStableExposed } from './errors/stability.ts';
import { allowsConstFnUnstable, isExposedOnStable } from './stability.ts';

export interface Gate {
  readonly feature: FeatureName;
  /** Where more than the crate's features can open it. */
  readonly isOpen?: boolean;
  readonly isSafeToExpose?: boolean;
  readonly isCall?: boolean;
}

export interface SkippedCheck {
  readonly span: Span;
  readonly feature: FeatureName | undefined;
}

/** What `-Zunleash-the-miri-inside-of-you` has let through. */
export const skippedChecks = (): SkippedCheck[] => [];

export const isUnleashed = (tcx: TyCtxt): boolean => tcx.sess.opts.unstable.has('unleash-the-miri-inside-of-you');

export class Verdict {
  isTainted = false;
  /** These mostly follow from other errors, and are reported only if there is none. */
  private readonly secondary: Diag[] = [];

  constructor(private readonly cx: ConstCx) {}

  forbid(span: Span, error: () => Diag, feature?: FeatureName): void {
    if (this.skips(span, feature)) return;
    error().emit();
    this.isTainted = true;
  }

  forbidUnlessTainted(span: Span, error: () => Diag): void {
    if (!this.skips(span, undefined)) this.secondary.push(error());
  }

  gate(span: Span, { feature, isOpen, isSafeToExpose, isCall = false }: Gate, error: () => Diag): void {
    const { cx } = this;
    if (!isOpen && !cx.tcx.sess.features.enabled(feature)) this.forbid(span, error, feature);
    else if (!isSafeToExpose && isExposedOnStable(cx) && !allowsConstFnUnstable(cx, feature)) {
      unstableInStableExposed(cx, span, feature, isCall).emit();
    }
  }

  finish(): void {
    if (this.isTainted) return;
    for (const diag of this.secondary) diag.emit();
    this.isTainted = this.secondary.length > 0;
  }

  private skips(span: Span, feature: FeatureName | undefined): boolean {
    const { tcx } = this.cx;
    if (isUnleashed(tcx)) tcx.store(skippedChecks).push({ span, feature });
    return isUnleashed(tcx);
  }
}
