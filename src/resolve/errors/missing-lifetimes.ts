// E0106: a lifetime is elided where no rule supplies one.

import type { Diag, Edit } from '../../diagnostics/diagnostic.ts';
import { plural } from '../../diagnostics/wording.ts';
import type * as ast from '../../syntax/ast.ts';
import { Visitor } from '../../syntax/visit.ts';
import type { LateResolver } from '../late/late-resolver.ts';
import { probePath } from '../late/lexical.ts';
import type { ElisionProblem, MissingLifetime } from '../late/ribs.ts';
import { fullRes } from '../res.ts';
import { nameLifetime, suggestDeclaringLifetime } from './lifetimes.ts';

/** `problem` is given for a return type. */
export function reportMissingLifetimes(
  l: LateResolver,
  missing: readonly MissingLifetime[],
  problem?: ElisionProblem,
): void {
  const total = missing.reduce((sum, { count }) => sum + count, 0);
  const diag = l.r.dcx
    .error(
      missing.map(({ span }) => span),
      `missing lifetime specifier${plural(total)}`,
    )
    .code('E0106');
  for (const { span, count } of missing)
    diag.label(span, `expected ${count === 1 ? 'named' : count} lifetime parameter${plural(count)}`);
  if (problem) explainSignature(l, diag, problem);

  const start = l.lifetimeRibs.findLastIndex(({ of }) => of.kind === 'Item' || of.kind === 'ConstParamTy');
  const inScope = l.lifetimeRibs
    .slice(start + 1)
    .reverse()
    .flatMap(({ declared }) => declared.map(({ ident }) => ident));
  const named = (name: string) => missing.map((each) => nameLifetime(each, name));
  if (inScope.length > 1) {
    diag.note(
      'these named lifetimes are available to use',
      inScope.map(({ span }) => span),
    );
    diag.suggestEdits(
      'consider using one of the available lifetimes here',
      named("'lifetime"),
      'HasPlaceholders',
      'verbose',
    );
  } else if (inScope.length === 1) {
    diag.suggestEdits(
      `consider using the \`${inScope[0].name}\` lifetime`,
      named(inScope[0].name),
      'MaybeIncorrect',
      'verbose',
    );
  } else if (problem?.elided.length === 0) {
    suggestStatic(l, diag, missing);
  } else {
    suggestDeclaringLifetime(l, diag, undefined, [
      ...named("'a"),
      ...(problem?.elided ?? []).map((each) => nameLifetime(each, "'a")),
    ]);
  }
  diag.emit();
}

function explainSignature({ r }: LateResolver, diag: Diag, { elided, params }: ElisionProblem): void {
  const sources = params.map(({ index, ident, count, span }) => {
    diag.label(span, '');
    const name = ident ? `\`${r.show(ident)}\`` : `argument ${index + 1}`;
    return count === 1 ? name : `one of ${name}'s ${count} lifetimes`;
  });
  const start = "this function's return type contains a borrowed value";
  if (params.length === 0) {
    diag.help(`${start}, but there is no value for it to be borrowed from`);
  } else if (elided.length === 0) {
    diag.help(`${start} with an elided lifetime, but the lifetime cannot be derived from the arguments`);
  } else if (params.length === 1) {
    diag.help(`${start}, but the signature does not say which ${sources[0]} it is borrowed from`);
  } else {
    const list = `${sources.slice(0, -1).join(', ')}${params.length > 2 ? ',' : ''} or ${sources.at(-1)}`;
    diag.help(`${start}, but the signature does not say whether it is borrowed from ${list}`);
  }
}

class ReferenceFinder extends Visitor {
  readonly references: ast.TyOf<'Ref'>[] = [];

  override visitTy(ty: ast.Ty): void {
    if (ty.kind === 'Ref') this.references.push(ty);
    super.visitTy(ty);
  }
}

function referencesIn(types: readonly ast.Ty[]): ast.TyOf<'Ref'>[] {
  const finder = new ReferenceFinder();
  for (const ty of types) finder.visitTy(ty);
  return finder.references;
}

function suggestStatic(l: LateResolver, diag: Diag, missing: readonly MissingLifetime[]): void {
  const only = missing.length === 1 ? missing[0] : undefined;
  const owned = only && only.kind !== 'Ampersand' ? ', or if you will only have owned values' : '';
  const message = `consider using the \`'static\` lifetime, but this is uncommon unless you're returning a borrowed value from a \`const\` or a \`static\`${owned}`;
  diag.suggestEdits(
    message,
    missing.map((each) => nameLifetime(each, "'static")),
    'MaybeIncorrect',
    'verbose',
  );
  if (only?.kind !== 'Ampersand' && only?.kind !== 'Underscore') return;

  const decl = l.at.fn?.sig.decl;
  const inputs = decl?.inputs.map(({ ty }) => ty) ?? [];
  const output = decl?.output.kind === 'Ty' ? [decl.output.ty] : [];
  const lead = suggestBorrowing(l, diag, only, inputs, output);
  const edit = editToOwn(l, only, output);
  if (edit) diag.suggestEdits(`${lead} to return an owned value`, [edit], 'MaybeIncorrect', 'verbose');
}

/** Returns the words that lead on to the next suggestion. */
function suggestBorrowing(
  l: LateResolver,
  diag: Diag,
  missing: MissingLifetime,
  inputs: readonly ast.Ty[],
  output: readonly ast.Ty[],
): string {
  const borrowable = inputs.filter(
    ({ kind, span }) => !span.contains(missing.span) && kind !== 'CVarArgs' && kind !== 'ImplTrait',
  );
  if (borrowable.length > 0) {
    const which = borrowable.length === 1 ? 'the argument' : 'one of the arguments';
    const message = `instead, you are more likely to want to change ${which} to be borrowed${missing.kind === 'Ampersand' ? '...' : ''}`;
    diag.suggestEdits(
      message,
      borrowable.map(({ span }) => [span.shrinkToLo(), '&']),
      'MaybeIncorrect',
      'verbose',
    );
    return '...or alternatively, you might want';
  }
  const opaque = inputs.filter(({ kind }) => kind === 'ImplTrait');
  if (opaque.length === 0 || output.length === 0) return 'instead, you are more likely to want';
  const uses = referencesIn([...opaque, ...output]).flatMap(({ lifetime, span, ty }): Edit[] => {
    if (!lifetime) return [[span.shrinkToLo().until(ty.span), "&'a "]];
    return lifetime.ident.name === "'_" ? [[lifetime.ident.span, "'a"]] : [];
  });
  suggestDeclaringLifetime(l, diag, undefined, uses);
  return 'alternatively, you might want';
}

function editToOwn(l: LateResolver, { reference }: MissingLifetime, output: readonly ast.Ty[]): Edit | undefined {
  if (!reference) {
    const [only, ...others] = referencesIn(output);
    return only && others.length === 0 ? [only.span.until(only.ty.span), ''] : undefined;
  }
  const { span, ty } = reference;
  const isInSignature = l.at.fn?.sig.span.contains(span);
  const result = isInSignature && ty.kind === 'Path' && !ty.qself ? probePath(l, ty.path.segments, 'type') : undefined;
  if (result?.kind === 'Failed') return undefined;
  const res = result?.kind === 'NonModule' ? fullRes(result.partial) : undefined;
  // Neither a trait nor what only the type checker can resolve is known to be ownable.
  const isTrait = result?.kind === 'Module' && result.base.kind === 'Module' && result.base.def?.kind === 'Trait';
  if (isTrait || (result?.kind === 'NonModule' && !res)) return undefined;
  return res?.kind === 'PrimTy' && res.prim === 'str' ? [span, 'String'] : [span.until(ty.span), ''];
}
