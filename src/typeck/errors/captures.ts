// What is said of a closure's captures: how the 2021 edition changes them, and `#[rustc_capture_analysis]`.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { ancestors, isOwner } from '../../hir/inspect/nodes.ts';
import type { Binding } from '../../hir/inspect/patterns.ts';
import type { DefId } from '../../span/def-id.ts';
import { type HirPlace, hirPlaceToString } from '../../types/upvars.ts';
import { upvarsMentioned } from '../../types/upvars-mentioned.ts';
import type { Capture } from '../closure/precision.ts';
import type { FnCtxt } from '../context.ts';

type Closure = hir.ExprOf<'Closure'>;

export interface CaptureChange {
  readonly variable: Binding;
  /** What is captured instead; absent if nothing is. */
  readonly part: Capture | undefined;
  readonly changesDropOrder: boolean;
  readonly lostTraits: readonly DefId[];
}

export function lintCaptureChanges(fcx: FnCtxt, closure: Closure, changes: readonly CaptureChange[]): void {
  const effects = [];
  if (changes.some(({ changesDropOrder }) => changesDropOrder)) effects.push('drop order');
  if (changes.some(({ lostTraits }) => lostTraits.length > 0)) effects.push('which traits the closure implements');
  const message = `changes to closure capture in Rust 2021 will affect ${effects.join(' and ')}`;
  fcx.tcx.lint('rust_2021_incompatible_closure_captures', closure, fcx.tcx.defSpan(closure.def), message, (diag) => {
    for (const change of changes) labelChange(fcx, diag, closure, change);
    const variables = new Set(changes.map(({ variable }) => variable));
    suggestDummyLet(
      fcx,
      diag,
      closure,
      [...variables].map(({ ident }) => ident.name),
    );
  });
}

function labelChange({ tcx }: FnCtxt, diag: Diag, closure: Closure, change: CaptureChange): void {
  const { variable, part, changesDropOrder, lostTraits } = change;
  const whole = `\`${variable.ident.name}\``;
  const scope = [...ancestors(closure)].find((node) => node.node === 'Block' || isOwner(node)) ?? closure;
  const end = tcx.sourceMap.endPoint(scope.span);
  if (!part) {
    const use = upvarsMentioned(tcx, closure.def).get(variable) ?? closure.span;
    diag.label(use, `in Rust 2018, this causes the closure to capture ${whole}, but in Rust 2021, it has no effect`);
    diag.label(
      end,
      `in Rust 2018, ${whole} is dropped here along with the closure, but in Rust 2021 ${whole} is not part of the closure`,
    );
    return;
  }
  const place = `\`${hirPlaceToString(tcx, part.place)}\``;
  if (part.pathSource)
    diag.label(
      part.pathSource.span,
      `in Rust 2018, this closure captures all of ${whole}, but in Rust 2021, it will only capture ${place}`,
    );
  if (changesDropOrder)
    diag.label(
      end,
      `in Rust 2018, ${whole} is dropped here, but in Rust 2021, only ${place} will be dropped here as part of the closure`,
    );
  for (const { name } of lostTraits) {
    const trait = `\`${name}\``;
    diag.label(
      tcx.defSpan(closure.def),
      `in Rust 2018, this closure implements ${trait} as ${whole} implements ${trait}, but in Rust 2021, this closure will no longer implement ${trait} because ${whole} is not fully captured and ${place} does not implement ${trait}`,
    );
  }
}

function suggestDummyLet(fcx: FnCtxt, diag: Diag, closure: Closure, names: readonly string[]): void {
  const advice = `add a dummy let to cause ${names.map((name) => `\`${name}\``).join(', ')} to be fully captured`;
  const borrows = names.map((name) => `&${name}`).join(', ');
  const statement = `let _ = ${names.length > 1 ? `(${borrows})` : borrows}`;
  const { value } = closure.body;
  let body = value.span.findAncestorInside(closure.span) ?? value.span;
  // A block that a macro was given is edited where it is written.
  if (value.kind === 'Block' && fcx.snippet(body)?.startsWith('$')) body = value.block.span;
  const [first, ...rest] = fcx.snippet(body)?.split('\n') ?? [];
  const at = (offset: number) => body.withLo(body.lo + offset).shrinkToLo();
  if (first === undefined) diag.suggest(closure.span, advice, statement, 'HasPlaceholders');
  else if (first.trimEnd() === '{') {
    const indent = /^\s*/.exec(rest.find((line) => line !== '') ?? '')?.[0];
    diag.suggest(at(first.length), advice, `\n${indent}${statement};`, 'MachineApplicable');
  } else if (first.startsWith('{')) diag.suggest(at(1), advice, ` ${statement};`, 'MachineApplicable');
  else
    diag.suggestEdits(
      advice,
      [
        [at(0), `{ ${statement}; `],
        [body.shrinkToHi(), ' }'],
      ],
      'MachineApplicable',
    );
}

function spellPlace({ variable, projections }: HirPlace): string {
  const steps = projections.map(({ kind, field, variant }) => (kind === 'Field' ? `(${field}, ${variant})` : kind));
  return `${variable.ident.name}[${steps.join(',')}]`;
}

export function reportCaptureAnalysis(
  fcx: FnCtxt,
  { span }: Closure,
  stage: 'First Pass' | 'Min Capture',
  captures: readonly Capture[],
): void {
  if (stage === 'Min Capture' && captures.length === 0) return;
  const diag = fcx.error(span, `${stage} analysis includes:`);
  for (const { place, kind, pathSource, kindSource } of captures) {
    const [named, decided] = [pathSource?.span ?? span, kindSource?.span ?? span];
    const spelled = spellPlace(place);
    const spans = new MultiSpan(pathSource === kindSource ? [named] : [named, decided]);
    if (pathSource !== kindSource)
      spans.label(named, `${spelled} used here`).label(decided, `${spelled} captured as ${kind} here`);
    diag.note(`${stage === 'First Pass' ? 'Capturing' : stage} ${spelled} -> ${kind}`, spans);
  }
  diag.emit();
}
