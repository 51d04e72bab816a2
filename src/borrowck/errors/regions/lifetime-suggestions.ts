// Changes to a signature's lifetimes that would relate them as the body needs.

import { Diag, type Edit } from '../../../diagnostics/diagnostic.ts';
import type * as hir from '../../../hir/hir.ts';
import { walk } from '../../../hir/visit.ts';
import { pushTo } from '../../../span/collections.ts';
import { inputTypeWith, ownerOf, regionDef } from '../../../traits/regions/errors/describe.ts';
import { declareLifetime, freshLifetimeName, writeLifetime } from '../../../traits/regions/errors/edits.ts';
import type { TyCtxt } from '../../../types/tcx.ts';
import type { Region } from '../../../types/ty.ts';
import { STATIC } from '../../regions/universal.ts';
import type { RegionVid } from '../../regions/variables.ts';
import type { RegionNamer } from './names.ts';

export const namedLifetimes = (generics: hir.Generics | undefined): string[] =>
  generics?.params.flatMap(({ kind, ident }) => (kind === 'Lifetime' && ident.name !== "'_" ? ident.name : [])) ?? [];

/** One name for the lifetimes of two parameters, or of a parameter and the result. */
export function suggestSharedLifetime(tcx: TyCtxt, diag: Diag, longer: Region, shorter: Region): void {
  const [from, into] = [longer, shorter].map((region) => {
    const def = regionDef(region);
    return def && inputTypeWith(tcx, def);
  });
  const fn = ownerOf(tcx, regionDef(longer)?.parent);
  if (!from || !into || fn?.kind !== 'Fn') return;
  const [existing] = namedLifetimes(fn.generics);
  const outer = fn.node === 'Item' ? undefined : ownerOf(tcx, fn.def.parent)?.generics;
  const name = existing ?? freshLifetimeName(new Set(namedLifetimes(outer)));
  const { output } = fn.sig.decl;
  // Naming the result's lifetime asks less of callers than naming that of `&self` would.
  const inOutput = output ? nameAnonymousLifetimes(output, name) : [];
  const edits = [
    ...(inOutput.length > 0 ? inOutput : nameAnonymousLifetimes(into, name)),
    ...nameAnonymousLifetimes(from, name),
  ];
  if (edits.length === 0) return;
  if (!existing) edits.push(declareLifetime(fn.generics, name));
  const distinct = edits.filter(([span], at) => edits.findIndex(([other]) => other.equals(span)) === at);
  const action = `consider ${existing ? 'reusing' : 'introducing'} a named lifetime parameter`;
  const message = fn.node === 'ImplItem' ? `${action} and update trait if needed` : action;
  diag.suggestEdits(message, distinct, 'MaybeIncorrect', 'verbose');
}

function nameAnonymousLifetimes(root: hir.Ty, name: string): Edit[] {
  const edits: Edit[] = [];
  const rename = (arg: hir.GenericArg) => {
    if (arg.node === 'Lifetime' && arg.syntax !== 'ExplicitBound') edits.push(writeLifetime(arg, name));
  };
  walk(root, (ty) => {
    if (ty.node !== 'Ty') return;
    if (ty.kind === 'Ref') rename(ty.lifetime);
    if (ty.kind !== 'Path' || ty.qpath.kind !== 'Resolved') return;
    for (const { ident, args: { args = [] } = {} } of ty.qpath.path.segments) {
      const isBare = args.length > 0 && args.every((arg) => arg.node === 'Lifetime' && arg.syntax === 'Implicit');
      if (isBare) edits.push([ident.span.shrinkToHi(), `<${args.map(() => name).join(', ')}>`]);
      else for (const arg of args) rename(arg);
    }
  });
  return edits;
}

/** The bounds between named lifetimes that a body's errors ask for. */
export class MissingBounds {
  private readonly outlived = new Map<RegionVid, RegionVid[]>();

  constructor(private readonly namer: RegionNamer) {}

  add(diag: Diag, longer: RegionVid, shorter: RegionVid): void {
    pushTo(this.outlived, longer, shorter);
    const [sup, sub] = [this.writtenName(longer), this.writtenName(shorter)];
    if (sup && sub && shorter !== STATIC) diag.help(`consider adding the following bound: \`${sup}: ${sub}\``);
  }

  /** All of them together, where there are several. */
  summary(tcx: TyCtxt): Diag | undefined {
    const changes = [...this.outlived.values()].flat().length > 1 ? this.changes() : [];
    if (changes.length === 0) return undefined;
    if (changes.length === 1) return new Diag(tcx.dcx, 'help', undefined, changes[0]);
    const diag = new Diag(tcx.dcx, 'help', undefined, 'the following changes may resolve your lifetime errors');
    for (const change of changes) diag.help(change);
    return diag;
  }

  private writtenName(region: RegionVid): string | undefined {
    const named = this.namer.nameOf(region);
    return named?.wasNamed ? named.name : undefined;
  }

  private changes(): string[] {
    const changes: string[] = [];
    const unified = new Set<RegionVid>();
    for (const [longer, all] of [...this.outlived].sort(([a], [b]) => a - b)) {
      const name = this.writtenName(longer);
      const outlived = all.filter((shorter) => this.writtenName(shorter));
      if (!name) continue;
      if (outlived.includes(STATIC)) {
        changes.push(`replace \`${name}\` with \`'static\``);
        continue;
      }
      const equal = outlived.filter((shorter) => this.outlived.get(shorter)?.includes(longer));
      for (const other of unified.has(longer) ? [] : equal) {
        changes.push(`\`${name}\` and \`${this.writtenName(other)}\` must be the same: replace one with the other`);
        unified.add(other);
      }
      const bounds = outlived.filter((shorter) => !equal.includes(shorter)).map((each) => this.writtenName(each));
      if (bounds.length > 0) changes.push(`add bound \`${name}: ${bounds.join(' + ')}\``);
    }
    return changes;
  }
}
