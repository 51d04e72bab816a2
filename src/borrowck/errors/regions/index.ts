// Reports the errors of region inference, and explains regions to those who report errors about loans.

import type { Diag } from '../../../diagnostics/diagnostic.ts';
import type { Span } from '../../../span/span.ts';
import { type Blame, bestBlame } from '../../regions/blame.ts';
import type { SolvedBody } from '../../regions/index.ts';
import type { RegionVid } from '../../regions/variables.ts';
import { explicitLifetimeRequired } from './explicit-lifetime.ts';
import { placeholderError } from './higher-ranked.ts';
import { MissingBounds } from './lifetime-suggestions.ts';
import { type RegionName, RegionNamer } from './names.ts';
import { reportOpaqueTypeErrors } from './opaque-types.ts';
import { labelImplicitBounds, noteInvariance, notePlaceholderPredicate, noteRawDynCast } from './path-notes.ts';
import { typeDoesNotLiveLongEnough } from './type-test.ts';
import { borrowedDataEscapes, capturedVariableEscapes, mayNotLiveLongEnough } from './unrelated.ts';

export class RegionReporter {
  private readonly namer: RegionNamer;

  /** `buffer` holds a diagnostic back, to be sorted by `sortSpan` or else by its own span. */
  constructor(
    private readonly solved: SolvedBody,
    private readonly buffer: (diag: Diag, sortSpan?: Span) => void,
  ) {
    this.namer = new RegionNamer(solved.regions.nll);
  }

  reportAll(): void {
    const { regions, errors, opaqueErrors } = this.solved;
    const { tcx, body } = regions.nll;
    if (errors.length === 0) reportOpaqueTypeErrors(regions, opaqueErrors);
    const missing = new MissingBounds(this.namer);
    for (const error of errors) {
      if (error.kind === 'TypeTest') this.buffer(typeDoesNotLiveLongEnough(regions, error));
      else if (error.kind === 'Placeholder') this.buffer(placeholderError(regions, error.placeholder, error.outlived));
      else this.buffer(this.unrelated(error.longer, error.shorter, missing));
    }
    const summary = missing.summary(tcx);
    if (summary) this.buffer(summary, body.span.shrinkToHi());
  }

  nameOf(region: RegionVid): RegionName | undefined {
    return this.namer.nameOf(region);
  }

  freshName(): string {
    return this.namer.freshName();
  }

  /** Why a borrow's region must outlive a universal one. */
  freeRegionBlame(borrow: RegionVid, outlived: RegionVid): Blame & { readonly regionName: RegionName | undefined } {
    return { ...bestBlame(this.solved.regions, borrow, outlived), regionName: this.nameOf(outlived) };
  }

  private unrelated(longer: RegionVid, shorter: RegionVid, missing: MissingBounds): Diag {
    const { regions } = this.solved;
    const { nll, universal } = regions;
    const blame = bestBlame(regions, longer, shorter);
    const [sup, sub] = [universal.externalName(longer), universal.externalName(shorter)];
    const explicit = sup && sub && explicitLifetimeRequired(nll.tcx, blame.span, sup, sub);
    if (explicit) return explicit;

    const error = { regions, namer: this.namer, longer, shorter, blame };
    const { kind } = blame.category;
    const leavesBody = universal.isLocal(longer) && !universal.isLocal(shorter);
    const isFnMutEnv =
      universal.kind === 'Closure' && longer === universal.envRegion && universal.closureKind === 'FnMut';
    let diag: Diag;
    if (leavesBody && kind === 'Return' && isFnMutEnv) diag = capturedVariableEscapes(error);
    else {
      const escapes = leavesBody && (kind === 'Assignment' || kind === 'CallArgument');
      diag = escapes ? borrowedDataEscapes(error) : mayNotLiveLongEnough(error);
      missing.add(diag, longer, shorter);
    }
    if (blame.invariance) noteInvariance(nll.tcx, diag, blame.invariance);
    notePlaceholderPredicate(nll, diag, blame.path);
    labelImplicitBounds(diag, blame.category, blame.path);
    noteRawDynCast(diag, blame.path);
    return diag;
  }
}
