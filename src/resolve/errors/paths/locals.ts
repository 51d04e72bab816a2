// Advice about local variables and labels that the path may have been meant as, or meant to introduce.

import type { DefId } from '../../../span/def-id.ts';
import type { Ident } from '../../../span/span.ts';
import type * as ast from '../../../syntax/ast.ts';
import type { LateResolver } from '../../late/late-resolver.ts';
import { namespaceOfSource, parentExprOf } from '../../late/path-source.ts';
import type { Declared } from '../../late/ribs.ts';
import { fullRes, type Res, resDef, resDefKind } from '../../res.ts';
import { pathText } from '../names.ts';
import type { PathError } from './bad-path.ts';

/** Whether a pattern in scope may have bound the name, had its fields been parsed. */
export function isLostToParseError({ l, path, next, ident }: PathError): boolean {
  return path.length === 1 && !next && patternsSkipping(l, ident).some(({ pat }) => pat.rest?.kind === 'Recovered');
}

function patternsSkipping(l: LateResolver, { name }: Ident): { pat: ast.PatOf<'Struct'>; def: DefId }[] {
  const patterns = l.ribs.value.toReversed().flatMap((rib) => l.restPatterns.get(rib) ?? []);
  return patterns.flatMap((pat) => {
    const def = resDef(fullRes(l.r.partialResMap.get(pat.id)));
    return def && l.r.facts(def).fields?.some((field) => field.name === name) ? { pat, def } : [];
  });
}

/** A field of that name that a `..` in a pattern left out. */
export function noteSkippedField({ l, diag, path, next, ident }: PathError): void {
  if (path.length > 1 || next) return;
  for (const { pat, def } of patternsSkipping(l, ident)) {
    diag.label(pat.span, `this pattern doesn't include \`${ident.name}\`, which is available in \`${def.name}\``);
  }
}

const RANGE_STRUCTS: Record<string, string> = {
  'a..b': 'Range',
  'a..=b': 'RangeInclusive',
  'a..': 'RangeFrom',
  '..b': 'RangeTo',
  '..=b': 'RangeToInclusive',
};

/** `[rest..]` for `[rest @ ..]`, and `start..end` for `Range { start, end }`. */
export function suggestRangePatterns({ l, diag, ident, source, path }: PathError): void {
  const pat = l.at.rangePattern;
  if (!pat || source.kind !== 'Expr' || path.length > 1) return;
  const [start, end] = [pat.start, pat.end].map((bound) => bound && l.r.sess.sourceMap.snippet(bound.span));
  if (!pat.start || !pat.end) {
    const message = `if you meant to collect the rest of the slice in \`${ident.name}\`, use the at operator`;
    if (pat.start) diag.suggest(ident.span.between(pat.limitsSpan), message, ' @ ', 'MaybeIncorrect', 'verbose');
    else diag.suggest(pat.limitsSpan.to(ident.span), message, `${ident.name} @ ..`, 'MaybeIncorrect', 'verbose');
  }
  const struct = RANGE_STRUCTS[`${pat.start ? 'a' : ''}${pat.limits === '..' ? '..' : '..='}${pat.end ? 'b' : ''}`];
  if (!struct || (pat.start && !start) || (pat.end && !end)) return;
  const fields = Object.entries({ start, end }).flatMap(([field, name]) =>
    name ? (name === field ? field : `${field}: ${name}`) : [],
  );
  const isInScope = l.scope.module.names.type.get(struct)?.best !== undefined;
  diag.note('range patterns match against the start and end of a range; to bind the components, use a struct pattern');
  const replacement = `${isInScope ? '' : 'std::ops::'}${struct} { ${fields.join(', ')} }`;
  diag.suggest(
    pat.span,
    'if you meant to destructure a range use a struct pattern',
    replacement,
    'MaybeIncorrect',
    'verbose',
  );
}

export function explainCallInPattern({ diag, source, res }: PathError): void {
  if (source.kind !== 'TupleStruct' || resDefKind(res) !== 'Fn') return;
  diag.message = 'expected a pattern, found a function call';
  diag.note('function calls are not allowed in patterns: <https://doc.rust-lang.org/book/ch19-00-patterns.html>');
}

/** Whether an expression would parse as a pattern too. */
function looksLikePattern(expr: ast.Expr): boolean {
  if (expr.kind === 'Paren' || expr.kind === 'AddrOf') return looksLikePattern(expr.expr);
  return ['Array', 'Call', 'Tup', 'Lit', 'Range', 'Underscore', 'Path', 'Struct'].includes(expr.kind);
}

/** `if Some(x) = y`. */
export function suggestLetInCondition({ l, diag, source, span }: PathError): boolean {
  const { condition } = l.at;
  if (
    source.kind !== 'Expr' ||
    condition?.kind !== 'Assign' ||
    !looksLikePattern(condition.lhs) ||
    !condition.lhs.span.contains(span)
  ) {
    return false;
  }
  diag.suggest(
    condition.span.shrinkToLo(),
    'you might have meant to use pattern matching',
    'let ',
    'MaybeIncorrect',
    'verbose',
  );
  return true;
}

function couldBeExpression({ l, res, span }: PathError): boolean {
  const kind = res?.kind === 'Def' ? res.def.kind : res?.kind;
  if (kind === 'Fn') return l.r.sess.sourceMap.snippet(span)?.endsWith(')') ?? false;
  return ['Ctor', 'AssocFn', 'Const', 'AssocConst', 'SelfCtor', 'PrimTy', 'Local'].includes(kind ?? '');
}

/** `let x = Type;` for `let x: Type;`. */
function suggestTypeAnnotation({ diag, res, span, source }: PathError, { pat, ty, init }: ast.Local): boolean {
  if (!res || ty || source.kind !== 'Expr' || init?.span.lo !== span.lo) return false;
  const message = 'you might have meant to use `:` for type annotation';
  diag.suggest(pat.span.between(span), message, ': ', 'MaybeIncorrect', 'verbose');
  return true;
}

/** Mends a `let` that is missing, or has `:` and `=` confused. Returns whether that says all that a label would. */
export function suggestLet(e: PathError, isUnexplained: boolean): boolean {
  const { l, diag, ident } = e;
  const { assignment } = l.at;
  const local = l.at.local?.pat.kind === 'Wild' ? undefined : l.at.local;
  if (local && suggestTypeAnnotation(e, local)) return true;
  if (isUnexplained && local?.ty && !local.init && local.ty.span.contains(e.errorSpan) && couldBeExpression(e)) {
    diag.suggest(
      local.pat.span.between(local.ty.span),
      'use `=` if you meant to assign',
      ' = ',
      'MaybeIncorrect',
      'verbose',
    );
  }
  const target = assignment?.lhs;
  if (target?.kind !== 'Path' || target.qself || ident.span.fromExpansion) return false;
  if (!/(^|\n)[ \t]*$/.test(l.r.sess.sourceMap.textBefore(ident.span).slice(-200))) return false;
  const message = 'you might have meant to introduce a new binding';
  const glued = /^let_?(.+)/.exec(pathText(l.r, target.path.segments));
  if (glued) diag.suggest(ident.span, message, `let ${glued[1]}`, 'MaybeIncorrect', 'verbose');
  else diag.suggest(ident.span.shrinkToLo(), message, 'let ', 'MaybeIncorrect', 'verbose');
  return true;
}

export function noteOutOfScopeBinding({ l, diag, path, ident, source, span }: PathError): boolean {
  if (path.length > 1 || source.kind !== 'Expr') return false;
  const binding = l.at.lastBlock?.declared.find(
    (each) => each.ident.name === ident.name && each.ident.span.ctxt === span.ctxt,
  );
  if (binding)
    diag.help(
      `the binding \`${ident.name}\` is available in a different scope in the same function`,
      binding.ident.span,
    );
  return binding !== undefined;
}

export function suggestSimilarLabel({ l, diag, ident, source, span }: PathError): void {
  for (const { ident: label, res: id } of l.labelRibs.flatMap(({ declared }) => declared)) {
    if (label.name !== `'${ident.name}`) continue;
    diag.label(label.span, 'a label with a similar name exists');
    if (parentExprOf(source)?.kind !== 'Break') continue;
    diag.suggest(span, 'use the similarly named label', label.name, 'MaybeIncorrect');
    l.unusedLabels.delete(id);
  }
}

export function explainHygiene({ l, diag, path, ident, span, source }: PathError): void {
  if (path.length > 1 || namespaceOfSource(source) !== 'value') return;
  const site = span.sourceCallsite();
  const isHidden = ({ ident: other }: Declared<Res>) =>
    other.span.sourceCallsite().lo < site.lo && (other.span.fromExpansion || other.span.ctxt !== span.ctxt);
  const hidden = l.ribs.value
    .toReversed()
    .flatMap(({ declared }) => l.r.nameIndexes.named(declared, (each) => each.ident.name, ident.name))
    .find(isHidden);
  if (!hidden) return;
  const fact = hidden.ident.span.fromExpansion ? 'is defined here' : 'exists';
  diag.help(`an identifier with the same name ${fact}, but is not accessible due to macro hygiene`, hidden.ident.span);
}
