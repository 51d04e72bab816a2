// The wording of the errors and lints about matches.

import { type Diag, MultiSpan } from '../../diagnostics/diagnostic.ts';
import type * as hir from '../../hir/hir.ts';
import { walk } from '../../hir/visit.ts';
import { resDef } from '../../resolve/res.ts';
import { type DefId, isAccessibleFrom } from '../../span/def-id.ts';
import { findBestMatchForName } from '../../span/edit-distance.ts';
import type { Span } from '../../span/span.ts';
import { defPathStr, tyToString } from '../../types/print.ts';
import type { TyCtxt } from '../../types/tcx.ts';
import type { Ty } from '../../types/ty.ts';
import { boundsOf, type Pattern } from './pattern.ts';
import { joinWitnesses, witnessToString } from './print.ts';

const MAX_ARMS_SUGGESTED = 3;
const MAX_VARIANTS_LABELLED = 5;
const MAX_COVERING_LABELLED = 4;

function flatten(pattern: Pattern): Pattern[] {
  return [pattern, ...pattern.fields.flatMap(flatten)];
}

function notCovered(texts: readonly string[]): string {
  return `pattern${texts.length > 1 ? 's' : ''} ${joinWitnesses(texts)} not covered`;
}

function noteDefinition(tcx: TyCtxt, diag: Diag, matched: Ty, witnesses: readonly Pattern[], localOnly: boolean): void {
  let ty = matched;
  while (ty.kind === 'Ref') ty = ty.pointee;
  if (ty.kind !== 'Adt' || (localOnly && !ty.def.isLocal)) return;
  const { def } = ty;
  const head = (def.isLocal && def.identSpan) || tcx.defSpan(def);
  const spans = new MultiSpan([head]).label(head, '');
  const uncovered = witnesses
    .flatMap(flatten)
    .flatMap(({ ctor, ty: own }) =>
      ctor.kind === 'Variant' && def.kind === 'Enum' && own?.kind === 'Adt' && own.def === def ? ctor.index : [],
    );
  for (const index of [...new Set(uncovered)].slice(0, MAX_VARIANTS_LABELLED)) {
    const variant = tcx.adtDef(def).variants[index].def;
    spans.label(variant.identSpan ?? tcx.defSpan(variant), 'not covered');
  }
  diag.note(`\`${tyToString(tcx, ty)}\` defined here`, spans);
}

function noteEndlessTypes(tcx: TyCtxt, diag: Diag, matched: Ty, witnesses: readonly Pattern[]): void {
  const notes = witnesses.flatMap(flatten).flatMap(({ ctor, ty }) => {
    const name = ty && tyToString(tcx, ty);
    const [min, max] = (ty && boundsOf(ty)) ?? [0n, 0n];
    if (ctor.kind === 'Range' && (ctor.lo < min || ctor.hi > max)) {
      const ends = min < 0n ? `\`${name}::MIN\` and \`${name}::MAX\` are` : `\`${name}::MAX\` is`;
      return `${ends} not treated as exhaustive, so half-open ranges are necessary to match exhaustively`;
    }
    if (ctor.kind === 'Wild' && ty?.kind === 'Str')
      return '`&str` cannot be matched exhaustively, so a wildcard `_` is necessary';
    if (
      ctor.kind !== 'Wild' ||
      ty?.kind !== 'Adt' ||
      ty === matched ||
      ty.def.isLocal ||
      !tcx.adtDef(ty.def).nonExhaustive
    )
      return [];
    return `\`${name}\` is marked as non-exhaustive, so a wildcard \`_\` is necessary to match exhaustively`;
  });
  for (const note of new Set(notes)) diag.note(note);
}

export function reportNonExhaustive(
  tcx: TyCtxt,
  match: hir.ExprOf<'Match'>,
  ty: Ty,
  witnesses: readonly Pattern[],
  pointsToEmpty: boolean,
): void {
  const { arms, scrutinee } = match;
  const { span } = scrutinee;
  const type = tyToString(tcx, ty);
  const texts = witnesses.map((witness) => witnessToString(tcx, witness));
  const isListable =
    arms.length > 0 || (ty.kind === 'Adt' && ty.def.kind === 'Enum' && tcx.adtDef(ty.def).variants.length > 0);
  const diag = tcx.dcx.error(
    span,
    `non-exhaustive patterns: ${isListable ? `${joinWitnesses(texts)} not covered` : `type \`${type}\` is non-empty`}`,
  );
  if (isListable) diag.label(span, notCovered(texts));
  noteDefinition(tcx, diag, ty, witnesses, false);
  const isMarked = ty.kind === 'Adt' && !ty.def.isLocal && tcx.adtDef(ty.def).nonExhaustive;
  diag.note(
    `the matched value is of type \`${type}\`${isMarked && arms.length === 0 ? ', which is marked as non-exhaustive' : ''}`,
  );
  if (isMarked && arms.length > 0 && texts[0] === '_') {
    diag.note(`\`${type}\` is marked as non-exhaustive, so a wildcard \`_\` is necessary to match exhaustively`);
  }
  if (isListable) noteEndlessTypes(tcx, diag, ty, witnesses);
  if (pointsToEmpty) diag.note('references are always considered inhabited');
  if (arms.length > 0 && arms.every(({ guard }) => guard))
    diag.note("match arms with guards don't count towards exhaustivity");
  suggestArm(tcx, diag, match, isListable ? texts : undefined);
  diag.code('E0004').emit();
}

function suggestArm(
  { sourceMap }: TyCtxt,
  diag: Diag,
  { arms, scrutinee, span }: hir.ExprOf<'Match'>,
  texts: readonly string[] | undefined,
): void {
  const isSpelled = texts && texts.length <= MAX_ARMS_SUGGESTED;
  let how = ' as shown';
  if (texts?.length === 1) how = ' or an explicit pattern as shown';
  else if (texts)
    how = isSpelled
      ? ', a match arm with multiple or-patterns as shown, or multiple match arms'
      : ' as shown, or multiple match arms';
  const advice = `ensure that all possible cases are being handled by adding a match arm with a wildcard pattern${how}`;
  const arm = `${isSpelled ? texts.join(' | ') : '_'} => todo!()`;
  const [previous, last] = [arms.at(-2), arms.at(-1)];
  if (span.ctxt !== (last ?? scrutinee).span.ctxt) {
    diag.help(advice.replace(' as shown', ''));
  } else if (last) {
    const comma = previous && last.body.kind === 'Block' ? '' : ',';
    const isOwnLine = sourceMap.isMultiline(
      previous ? previous.span.between(last.span) : scrutinee.span.between(last.span),
    );
    const gap = isOwnLine ? `\n${sourceMap.indentationBefore(last.span)}` : ' ';
    diag.suggest(
      last.span.shrinkToHi(),
      advice,
      `${isOwnLine && previous ? ',' : comma}${gap}${arm}`,
      'HasPlaceholders',
      'verbose',
    );
  } else {
    const indent = sourceMap.indentationBefore(span);
    diag.suggest(
      span.withLo(scrutinee.span.hi),
      advice,
      ` {\n${indent}    ${arm},\n${indent}}`,
      'HasPlaceholders',
      'verbose',
    );
  }
}

export function reportRefutable(
  tcx: TyCtxt,
  pat: hir.Pat,
  origin: string,
  ty: Ty,
  witnesses: readonly Pattern[],
): void {
  const texts = witnesses.map((witness) => witnessToString(tcx, witness));
  const diag = tcx.dcx
    .error(pat.span, `refutable pattern in ${origin}`)
    .code('E0005')
    .label(pat.span, notCovered(texts));
  const statement = pat.parent?.node === 'LetStmt' ? pat.parent : undefined;
  if (statement) {
    diag.note('`let` bindings require an "irrefutable pattern", like a `struct` or an `enum` with only one variant');
    diag.note('for more information, visit https://doc.rust-lang.org/book/ch19-02-refutability.html');
  }
  noteDefinition(tcx, diag, ty, witnesses, true);
  diag.note(`the matched value is of type \`${tyToString(tcx, ty)}\``);
  const path =
    pat.kind === 'Path' && pat.qpath.kind === 'Resolved' && pat.qpath.path.segments.length === 1
      ? pat.qpath.path
      : undefined;
  const constant = resDef(path?.res);
  if (constant?.kind === 'Const') {
    const name = tcx.sourceMap.snippet(pat.span);
    diag.label(
      tcx.defSpan(constant),
      `missing patterns are not covered because \`${name}\` is interpreted as a constant pattern, not a new variable`,
    );
    diag.suggest(pat.span, 'introduce a variable instead', `${name}_var`, 'MaybeIncorrect', 'verbose');
  } else if (statement?.init && !statement.span.fromExpansion) {
    const end = statement.init.span.shrinkToHi();
    const variants = texts.length > 1 ? "variants that aren't" : "variant that isn't";
    if (bindsAnything(pat))
      diag.suggest(
        end,
        `you might want to use \`let...else\` to handle the ${variants} matched`,
        ' else { todo!() }',
        'HasPlaceholders',
        'verbose',
      );
    else {
      const edits = [[statement.span.shrinkToLo(), 'if '] as const, [end, ' { todo!() }'] as const];
      diag.suggestEdits(
        `you might want to use \`if let\` to ignore the ${variants} matched`,
        edits,
        'HasPlaceholders',
        'verbose',
      );
    }
  }
  diag.emit();
}

function bindsAnything(pat: hir.Pat): boolean {
  let found = false;
  walk(pat, (node) => {
    found ||= node.node === 'Pat' && node.kind === 'Binding';
  });
  return found;
}

function matchesAnything({ ctor, fields, ty }: Pattern): boolean {
  return (
    ctor.kind === 'Wild' ||
    (ctor.kind === 'Variant' && (ty?.kind !== 'Adt' || ty.def.kind !== 'Enum') && fields.every(matchesAnything))
  );
}

export function lintUnreachable(tcx: TyCtxt, node: hir.Pat, covering: readonly Pattern[]): void {
  const { span } = node;
  const spans = covering.flatMap((pattern) => pattern.node?.span ?? []);
  tcx.lint('unreachable_patterns', node, span, 'unreachable pattern', (diag) => {
    diag.label(span, 'no value can reach this');
    if (spans.length === 1) {
      diag.label(spans[0], matchesAnything(covering[0]) ? 'matches any value' : 'matches all the relevant values');
      suggestConstant(tcx, diag, covering[0].node);
      return;
    }
    const note = new MultiSpan([span]);
    for (const earlier of spans.slice(0, MAX_COVERING_LABELLED)) note.label(earlier, 'matches some of the same values');
    const others = spans.length - MAX_COVERING_LABELLED;
    note.label(
      span,
      others > 0
        ? `...and ${others} other patterns collectively make this unreachable`
        : 'collectively making this unreachable',
    );
    diag.note('multiple earlier patterns match some of the same values', note);
  });
}

/** A binding that swallows every value may be a constant's name, misspelt or out of scope. */
function suggestConstant(tcx: TyCtxt, diag: Diag, binding: hir.Pat | undefined): void {
  if (binding?.kind !== 'Binding' || binding.sub) return;
  const { name, span } = binding.ident;
  const { owner } = binding.hirId;
  const ty = tcx.typeck(owner).nodeType(binding);
  const constants = tcx.hir.items.filter(
    ({ kind, def }) => kind === 'Const' && tcx.typeOf(def).instantiateIdentity() === ty,
  );
  const accessible = constants.filter(({ def }) => isAccessibleFrom(tcx.visibility(def), owner));
  const similar = findBestMatchForName(
    accessible.map(({ ident }) => ident.name),
    name,
  );
  const found = accessible.find(({ ident }) => ident.name === similar);
  const hidden = constants.find(({ ident }) => ident.name === name);
  const imported = tcx.hir.items.find(
    (item): item is hir.ItemOf<'Use'> =>
      item.kind === 'Use' && item.ident.name === name && resDef(item.resolutions[0])?.kind === 'Const',
  );
  const shadowed = enclosingLets(binding).find((pat) => pat.kind === 'Binding' && pat.ident.name === name);
  const advise = (constant: string) =>
    `you might have meant to pattern match against the value of ${constant === name ? '' : 'similarly named '}constant \`${constant}\` instead of introducing a new catch-all binding`;
  if (found) {
    diag.suggest(
      span,
      advise(found.ident.name),
      found.def.parent?.kind === 'Mod' ? defPathStr(tcx, found.def, [], { paths: 'full' }) : found.ident.name,
      'MaybeIncorrect',
      'verbose',
    );
  } else if (imported) {
    const path = imported.segments.map(({ ident }) => ident.name).join('::');
    diag.suggest(span, advise(name), path, 'MaybeIncorrect', 'verbose');
  } else if (shadowed) {
    diag.note(
      'there is a binding of the same name; if you meant to pattern match against the value of that binding, that is a feature of constants that is not available for `let` bindings',
      shadowed.span,
    );
  } else if (hidden) {
    diag.note(
      'there is a constant of the same name, which could have been used to pattern match against its value instead of introducing a new catch-all binding, but it is not accessible from this scope',
      tcx.defSpan(hidden.def),
    );
  }
}

function enclosingLets(node: hir.Node | undefined): hir.Pat[] {
  const own = node?.node === 'Block' ? node.stmts.flatMap((stmt) => (stmt.kind === 'Let' ? stmt.local.pat : [])) : [];
  return node ? [...own, ...enclosingLets(node.parent)] : [];
}

const IRREFUTABLE = {
  'if let': ['the `if let` is useless', 'consider replacing the `if let` with a `let`'],
  'if let guard': ['the guard is useless', 'consider removing the guard and adding a `let` inside the match arm'],
  'while let': ['the loop will never exit', 'consider instead using a `loop { ... }` with a `let` inside it'],
  'let...else': ['the `else` clause is useless', 'consider removing the `else` clause'],
} as const;

export function lintIrrefutable(tcx: TyCtxt, node: hir.Node, span: Span, form: keyof typeof IRREFUTABLE): void {
  const [consequence, help] = IRREFUTABLE[form];
  tcx.lint(
    'irrefutable_let_patterns',
    node,
    span,
    form === 'if let guard' ? 'irrefutable `if let` guard pattern' : `irrefutable \`${form}\` pattern`,
    (diag) => diag.note(`this pattern will always match, so ${consequence}`).help(help),
  );
}

export function lintVariantName(tcx: TyCtxt, binding: hir.PatOf<'Binding'>, adt: DefId): void {
  const { name } = binding.ident;
  const path = defPathStr(tcx, adt, [], { paths: 'full' });
  const message = `pattern binding \`${name}\` is named the same as one of the variants of the type \`${path}\``;
  tcx.lint('bindings_with_variant_name', binding, binding.span, message, (diag) => {
    const isRefutable = binding.parent?.node !== 'LetStmt' && binding.parent?.node !== 'Param';
    if (isRefutable || tcx.adtDef(adt).variants.length === 1) {
      diag.suggest(binding.span, 'to match on the variant, qualify the path', `${path}::${name}`, 'MachineApplicable');
    }
    diag.code('E0170');
  });
}
