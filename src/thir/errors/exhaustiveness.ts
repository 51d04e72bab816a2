// The errors for a match or a binding that leaves values out.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import { isVariantUninhabited } from '../../layout/inhabited.ts';
import type { DefId } from '../../span/def-id.ts';
import type { SourceMap } from '../../span/source-map.ts';
import type { Span } from '../../span/span.ts';
import { isEnum, peelRefs } from '../../types/classify.ts';
import { tyToString } from '../../types/print.ts';
import { valueBounds } from '../../types/target.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import type { Constructors } from '../matches/constructors.ts';
import type { Witness } from '../matches/pattern.ts';
import type { ExprOf, Pat } from '../nodes.ts';
import { bindingsIn } from '../visit.ts';
import { joinWitnesses, witnessToString } from './witnesses.ts';

const MAX_ARMS_SUGGESTED = 3;
const MAX_WITNESSES_LABELLED = 5;
const ADD_ARM = 'ensure that all possible cases are being handled by adding a match arm with a wildcard pattern';

const flatten = (witness: Witness): Witness[] => [witness, ...witness.fields.flatMap(flatten)];

const notCovered = (texts: readonly string[]): string =>
  `pattern${texts.length > 1 ? 's' : ''} ${joinWitnesses(texts)} not covered`;

function noteDefinition(tcx: TyCtxt, diag: Diag, matched: Ty, witnesses: readonly Witness[], localOnly: boolean): void {
  const ty = peelRefs(matched);
  if (ty.kind !== 'Adt' || (localOnly && !ty.def.isLocal)) return;
  const { def } = ty;
  const head = (def.isLocal && def.identSpan) || tcx.defSpan(def);
  const spans = new MultiSpan([head]).label(head, '');
  const variantsIn = (siblings: readonly Witness[]): number[] => {
    const found: number[] = [];
    for (const { ctor, ty: own, fields } of siblings) {
      if (ctor.kind === 'Variant' && isEnum(own)) {
        if (own.def !== def || found.includes(ctor.index)) continue;
        found.push(ctor.index);
      }
      found.push(...variantsIn(fields));
    }
    return found;
  };
  for (const index of variantsIn(witnesses.slice(0, MAX_WITNESSES_LABELLED))) {
    const variant = tcx.adtDef(def).variants[index].def;
    spans.label(variant.identSpan ?? tcx.defSpan(variant), 'not covered');
  }
  diag.note(`\`${tyToString(tcx, ty)}\` defined here`, spans);
}

/** Why a part of the witness can only be matched by a wildcard. */
function whyUnnamed(constructors: Constructors, { ctor, ty }: Witness): string | undefined {
  const name = tyToString(constructors.tcx, ty);
  const [min, max] = valueBounds(ty) ?? [0n, 0n];
  if (ctor.kind === 'Range' && (ctor.hi < min || ctor.lo > max)) {
    const ends = min < 0n ? `\`${name}::MIN\` and \`${name}::MAX\` are` : `\`${name}::MAX\` is`;
    return `${ends} not treated as exhaustive, so half-open ranges are necessary to match exhaustively`;
  }
  if (ctor.kind === 'Never')
    return `\`${name}\` is uninhabited but is not being matched by value, so a wildcard \`_\` is required`;
  if (ctor.kind !== 'NonExhaustive') return undefined;
  if (ty.kind === 'Str') return '`&str` cannot be matched exhaustively, so a wildcard `_` is necessary';
  if (!constructors.isForeignNonExhaustive(ty)) return undefined;
  return `\`${name}\` is marked as non-exhaustive, so a wildcard \`_\` is necessary to match exhaustively`;
}

/** A constant that is named as a variable would be. */
function constantLikeBinding(tcx: TyCtxt, { expandedConst, span }: Pat): DefId | undefined {
  const isBare = expandedConst?.kind === 'Const' && /^[\p{L}\p{N}_]+$/u.test(tcx.sourceMap.snippet(span) ?? '');
  return isBare ? expandedConst : undefined;
}

export function reportNonExhaustive(
  constructors: Constructors,
  match: ExprOf<'Match'>,
  witnesses: readonly Witness[],
): void {
  const { tcx } = constructors;
  const { arms } = match;
  const { span, ty } = match.scrutinee;
  const type = tyToString(tcx, ty);
  const texts = witnesses.map((witness) => witnessToString(tcx, witness));
  const isListable = arms.length > 0 || (isEnum(ty) && tcx.adtDef(ty.def).variants.length > 0);
  const problem = isListable ? `${joinWitnesses(texts)} not covered` : `type \`${type}\` is non-empty`;
  const diag = tcx.dcx.error(span, `non-exhaustive patterns: ${problem}`).code('E0004');
  if (isListable) diag.label(span, notCovered(texts));
  noteDefinition(tcx, diag, ty, isListable ? witnesses : [], false);
  const isMarked = !isListable && constructors.isForeignNonExhaustive(ty);
  diag.note(`the matched value is of type \`${type}\`${isMarked ? ', which is marked as non-exhaustive' : ''}`);
  const reasons = arms.length > 0 ? flatten(witnesses[0]).flatMap((part) => whyUnnamed(constructors, part) ?? []) : [];
  for (const reason of new Set(reasons)) diag.note(reason);
  if (ty.kind === 'Ref' && constructors.isUninhabited(ty.pointee))
    diag.note('references are always considered inhabited');
  for (const { pattern } of arms) explainConstantArm(tcx, diag, pattern);
  if (arms.length > 0 && arms.every(({ guard }) => guard))
    diag.note("match arms with guards don't count towards exhaustivity");
  suggestArm(tcx, diag, match, isListable ? witnesses : [], texts);
  diag.emit();
}

function explainConstantArm(tcx: TyCtxt, diag: Diag, pattern: Pat): void {
  const constant = constantLikeBinding(tcx, pattern);
  if (!constant) return;
  const { span } = pattern;
  diag
    .label(
      span,
      `this pattern doesn't introduce a new catch-all binding, but rather pattern matches against the value of constant \`${constant.name}\``,
    )
    .note(`constant \`${constant.name}\` defined here`, tcx.defSpan(constant))
    .suggest(
      span.shrinkToHi(),
      'if you meant to introduce a binding, use a different name',
      '_var',
      'MaybeIncorrect',
      'verbose',
    );
}

function suggestArm(
  tcx: TyCtxt,
  diag: Diag,
  match: ExprOf<'Match'>,
  witnesses: readonly Witness[],
  texts: readonly string[],
): void {
  const count = witnesses.length;
  const isSpelled = count > 0 && count <= MAX_ARMS_SUGGESTED;
  const needsNoBody =
    isSpelled &&
    tcx.sess.features.enabled('never_patterns') &&
    witnesses.every((witness) => flatten(witness).some(({ ctor }) => ctor.kind === 'Never'));
  const edit = armInsertion(
    tcx.sourceMap,
    match,
    `${isSpelled ? texts.join(' | ') : '_'}${needsNoBody ? '' : ' => todo!()'}`,
  );
  const explicit = count === 1 ? ' or an explicit pattern' : '';
  if (!edit) {
    diag.help(`${ADD_ARM}${count > 1 ? ' or multiple match arms' : explicit}`);
    return;
  }
  const alternatives = count > 1 && isSpelled ? ', a match arm with multiple or-patterns' : explicit;
  const advice = `${ADD_ARM}${alternatives} as shown${count > 1 ? ', or multiple match arms' : ''}`;
  diag.suggest(edit[0], advice, edit[1], 'HasPlaceholders', 'verbose');
}

function armInsertion(sourceMap: SourceMap, match: ExprOf<'Match'>, arm: string): [Span, string] | undefined {
  const [previous, last] = [match.arms.at(-2)?.span, match.arms.at(-1)?.span];
  if (!last) {
    const scrutinee = match.scrutinee.span.findAncestorInSameCtxt(match.span);
    if (!scrutinee) return undefined;
    const head = match.source === 'Postfix' ? sourceMap.extendWhile(scrutinee, (char) => char !== '{') : scrutinee;
    const indent = sourceMap.indentationBefore(match.scrutinee.span);
    const start = head.lo + (sourceMap.snippet(head)?.trimEnd().length ?? 0);
    return [match.span.withLo(start), ` {\n${indent}    ${arm},\n${indent}}`];
  }
  if (previous && previous.ctxt !== last.ctxt) return undefined;
  const around = previous ? previous.between(last) : sourceMap.extendWhile(last, (char) => /[\s,]/.test(char));
  const gap = sourceMap.isMultiline(around) ? `\n${sourceMap.indentationBefore(last)}` : ' ';
  return [last.shrinkToHi(), `,${gap}${arm}`];
}

interface RefutableBinding {
  readonly pattern: Pat;
  readonly origin: string;
  /** The span of the `let`, if it is one. */
  readonly statement: Span | undefined;
  readonly hasValue: boolean;
}

export function reportRefutable(
  constructors: Constructors,
  binding: RefutableBinding,
  witnesses: readonly Witness[],
): void {
  const { tcx } = constructors;
  const { pattern, origin, statement } = binding;
  const { span, ty } = pattern;
  const texts = witnesses.map((witness) => witnessToString(tcx, witness));
  const diag = tcx.dcx.error(span, `refutable pattern in ${origin}`).code('E0005').label(span, notCovered(texts));
  if (statement) {
    diag.note('`let` bindings require an "irrefutable pattern", like a `struct` or an `enum` with only one variant');
    diag.note('for more information, visit https://doc.rust-lang.org/book/ch19-02-refutability.html');
  }
  noteDefinition(tcx, diag, ty, witnesses, true);
  if (isPrivatelyUninhabited(constructors, witnesses[0]))
    diag.note(
      `pattern \`${texts[0]}\` is currently uninhabited, but this variant contains private fields which may become inhabited in the future`,
    );
  diag.note(`the matched value is of type \`${tyToString(tcx, ty)}\``);
  const constant = constantLikeBinding(tcx, pattern);
  if (constant) {
    const { name } = constant;
    diag.label(
      tcx.defSpan(constant),
      `missing patterns are not covered because \`${name}\` is interpreted as a constant pattern, not a new variable`,
    );
    diag.suggest(span, 'introduce a variable instead', `${name}_var`, 'MaybeIncorrect', 'verbose');
  } else if (statement && binding.hasValue && !tcx.sourceMap.isImported(statement))
    suggestHandling(diag, pattern, statement, texts.length);
  if (pattern.kind === 'Constant' && /^\d+$/.test(tcx.sourceMap.snippet(span) ?? '')) {
    const advice =
      'alternatively, you could prepend the pattern with an underscore to define a new named variable; identifiers cannot begin with digits';
    diag.suggest(span.shrinkToLo(), advice, '_', 'MaybeIncorrect', 'verbose');
  }
  diag.emit();
}

function isPrivatelyUninhabited({ tcx, viewer }: Constructors, { ctor, ty }: Witness): boolean {
  if (ctor.kind !== 'Variant' || !isEnum(ty)) return false;
  const variant = tcx.adtDef(ty.def).variants[ctor.index];
  return (
    !isVariantUninhabited(tcx, viewer, ty, variant) &&
    isVariantUninhabited(tcx, { ...viewer, module: undefined }, ty, variant)
  );
}

function suggestHandling(diag: Diag, pattern: Pat, statement: Span, count: number): void {
  const end = statement.shrinkToHi();
  const variants = count > 1 ? "variants that aren't" : "variant that isn't";
  if (bindingsIn(pattern).length > 0) {
    diag.suggest(
      end,
      `you might want to use \`let...else\` to handle the ${variants} matched`,
      ' else { todo!() }',
      'HasPlaceholders',
      'verbose',
    );
    return;
  }
  const edits = [[statement.shrinkToLo(), 'if '] as const, [end, ' { todo!() }'] as const];
  diag.suggestEdits(
    `you might want to use \`if let\` to ignore the ${variants} matched`,
    edits,
    'HasPlaceholders',
    'verbose',
  );
}
