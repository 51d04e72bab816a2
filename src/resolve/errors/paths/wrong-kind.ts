// Advice for a path that names a type, macro or module where a value or trait belongs.

import { type Edit, MultiSpan } from '../../../diagnostics/diagnostic.ts';
import type { DefId, Visibility } from '../../../span/def-id.ts';
import type { Span } from '../../../span/span.ts';
import { callOf, isExpected, namespaceOfSource, parentExprOf } from '../../late/path-source.ts';
import { defRes } from '../../res.ts';
import { localFields, suggestPublicFields } from '../privacy.ts';
import { addFallbackLabel, foundDef, type PathError, privateFields } from './bad-path.ts';
import { suggestVariants } from './variants.ts';

export function explainWrongKind(e: PathError): boolean {
  const { diag, source, res } = e;
  const def = foundDef(e);
  const wantsValue = namespaceOfSource(source) === 'value';
  if (wantsValue && (res?.kind === 'SelfTyParam' || res?.kind === 'SelfTyAlias')) {
    addFallbackLabel(e);
    diag.note("can't use `Self` as a constructor, you must use the implemented struct");
    return true;
  }
  if (def?.macroKind === 'Bang') return explainMacro(e);
  if (def?.kind === 'TyAlias' && source.kind === 'Trait') return explainAliasAsTrait(e, def);
  if (!def || !wantsValue) return false;
  switch (def.kind) {
    case 'Mod':
    case 'Trait':
    case 'TyAlias':
      return suggestPathSeparator(e, def);
    case 'AssocTy':
      return explainAliasAsConstructor(e);
    case 'Enum':
      return suggestVariants(e, def);
    case 'Struct':
      return explainStruct(e, def);
    case 'Union':
    case 'Variant':
      return suggestStructSyntax(e, def);
    case 'Ctor':
      return explainConstructor(e, def);
    default:
      return false;
  }
}

function explainMacro(e: PathError): boolean {
  const { l, diag, source, span, text, path } = e;
  const parent = parentExprOf(source)?.kind;
  addFallbackLabel(e);
  if (parent !== 'Call' && parent !== 'Index' && source.kind !== 'Struct') return true;
  if (!path.some(({ args }) => args))
    diag.suggest(span.shrinkToHi(), 'use `!` to invoke the macro', '!', 'MaybeIncorrect', 'verbose');
  if (text === 'try' && l.r.editionOf(span) === 2015)
    diag.note('if you want the `try` keyword, you need Rust 2018 or later');
  return true;
}

function explainAliasAsTrait({ l, diag, span }: PathError, alias: DefId): boolean {
  diag.label(span, 'type aliases cannot be used as traits');
  if (!l.r.sess.isNightly) return true;
  const message = 'you might have meant to use `#![feature(trait_alias)]` instead of a `type` alias';
  const definition = l.r.defSpan(alias);
  const text = l.r.sess.sourceMap.snippet(definition);
  if (text === undefined) diag.help(message, definition);
  else diag.suggest(definition, message, text.replace('type', 'trait'), 'MaybeIncorrect');
  return true;
}

/** `<T as Trait>::Alias(a)` for `<T as Trait>::Alias { 0: a }`. */
function explainAliasAsConstructor({ diag, source, span }: PathError): boolean {
  const outer = source.kind === 'TraitItem' ? source.within : source;
  const call = callOf(outer);
  const pat = outer.kind === 'TupleStruct' ? outer.pat : undefined;
  const whole = call ?? pat;
  if (!whole) return false;
  const parts = (call?.args ?? pat?.elems ?? []).map((part) => part.span);
  const edits = parts.map(
    (part, index): Edit => (index === 0 ? [span.between(part), ' { 0: '] : [part.shrinkToLo(), `${index}: `]),
  );
  edits.push([whole.span.withLo((parts.at(-1) ?? span).hi), parts.length > 0 ? ' }' : ' {}']);
  diag.note(`can't use a type alias as ${call ? 'a constructor' : 'tuple pattern'}`);
  diag.suggestEdits(`use struct ${call ? 'expression' : 'pattern'} instead`, edits, 'MachineApplicable');
  return true;
}

/** `Type.item` for `Type::item`. */
function suggestPathSeparator({ l, diag, source }: PathError, def: DefId): boolean {
  const parent = parentExprOf(source);
  if (parent?.kind !== 'Field' && parent?.kind !== 'MethodCall') return false;
  const [left, right] =
    parent.kind === 'Field' ? [parent.expr.span, parent.ident.span] : [parent.receiver.span, parent.callSpan];
  const message = 'use the path separator to refer to an item';
  if (left.ctxt === right.ctxt) {
    diag.suggest(left.between(right), message, '::', 'MaybeIncorrect', 'verbose');
    return true;
  }
  // The type comes out of a macro call, which can start a path only in angle brackets.
  const call = def.kind === 'Struct' || def.kind === 'TyAlias' ? left.findAncestorInside(parent.span) : undefined;
  const text = call && l.r.sess.sourceMap.snippet(call);
  if (call && text) diag.suggest(call.until(right), message, `<${text}>::`, 'MaybeIncorrect', 'verbose');
  return Boolean(text);
}

/** Widens the error to the whole call or pattern. */
function spanWithArguments({ diag, source, span }: PathError): Span {
  const whole = source.kind === 'TupleStruct' ? source.pat.span : (callOf(source)?.span ?? span);
  diag.span.primary = [whole];
  return whole;
}

function labelDefinition({ l, diag, text }: PathError, def: DefId): void {
  diag.label(l.r.defSpan(def), `\`${text}\` defined here`);
}

function explainConstructor(e: PathError, ctor: DefId): boolean {
  const { l, diag, source, text } = e;
  if (ctor.ctorKind === 'Fn') {
    const blanks = (ctor.parent && l.r.facts(ctor.parent).fields)?.map(() => '_').join(', ') ?? '/* fields */';
    labelDefinition(e, ctor);
    diag.suggest(e.span, 'use the tuple variant pattern syntax instead', `${text}(${blanks})`, 'HasPlaceholders');
    return true;
  }
  if (source.kind !== 'TupleStruct' && source.kind !== 'Pat' && source.kind !== 'Expr') return false;
  const span = spanWithArguments(e);
  labelDefinition(e, ctor);
  diag.suggest(span, 'use this syntax instead', text, 'MaybeIncorrect');
  return true;
}

/** A tuple struct is found as a type alone where its constructor is private. */
function explainStruct(e: PathError, struct: DefId): boolean {
  const { l, diag, source, span } = e;
  const { r } = l;
  const { ctor, fields = [] } = r.facts(struct);
  const parent = parentExprOf(source)?.kind;
  if (!ctor || parent === 'Field' || parent === 'MethodCall') return suggestStructSyntax(e, struct);
  const vis = r.facts(ctor).vis ?? 'Public';
  const isAccessible = r.isAccessible(vis, l.scope.module);
  if (!isExpected(source, defRes(ctor)) || (isAccessible && !explainNarrowReexport(e, struct, vis))) return true;

  const spans =
    source.kind === 'TupleStruct'
      ? source.pat.elems.map((pat) => pat.span)
      : callOf(source) && fields.map((field) => field.span);
  if (spans)
    diag.message = `cannot ${source.kind === 'TupleStruct' ? 'match against' : 'initialize'} a tuple struct which contains private fields`;
  if (isAccessible) return true;
  if (callOf(source)) suggestConstructors(e, struct);
  const reason = 'constructor is not visible here due to private fields';
  if (spans?.length !== fields.length) {
    diag.label(span, reason);
    return true;
  }
  const hidden = privateFields(e, struct).map((field) => spans[fields.indexOf(field)]);
  const nodes = localFields(r, struct);
  if (hidden.length > 0 && nodes) suggestPublicFields(diag, nodes);
  diag.note(
    reason,
    new MultiSpan(
      hidden,
      hidden.map((field) => [field, 'private field']),
    ),
  );
  return true;
}

/** The constructor is visible here, but not where the import that the path goes through is. */
function explainNarrowReexport({ l, diag, parent, ident, span }: PathError, struct: DefId, vis: Visibility): boolean {
  const import_ = (parent ?? l.r.module(l.scope.module.nearestMod)).names.type.get(ident.name)?.best?.via?.import;
  if (!import_ || l.r.isAccessible(vis, import_.scope.module)) return false;
  const note =
    "the type is accessed through this re-export, but the type's constructor is not visible in this import's scope due to private fields";
  const names: string[] = [];
  for (let def = struct; def.parent; def = def.parent) names.unshift(def.name);
  const message = 'the type can be constructed directly, because its fields are available from the current scope';
  diag.note(note, import_.span).suggest(span, message, `crate::${names.join('::')}`, 'MachineApplicable', 'verbose');
  return true;
}

function suggestStructSyntax(e: PathError, def: DefId): boolean {
  const { l, diag, source, text } = e;
  const { sourceMap } = l.r.sess;
  if (suggestPathSeparator(e, def) || suggestParentheses(e)) return true;
  if (source.kind !== 'Expr' && source.kind !== 'TupleStruct' && source.kind !== 'Pat') {
    addFallbackLabel(e);
    return true;
  }
  const span = spanWithArguments(e);
  labelDefinition(e, def);
  const call = callOf(source);
  const names = (l.r.facts(def).fields ?? []).map(({ name }) => name);
  const syntax = `use struct ${source.kind === 'Expr' ? 'literal' : 'pattern'} syntax instead`;
  if (privateFields(e, def).length > 0 && (!def.isLocal || l.r.facts(def).ctor)) {
    // A literal would only trade this error for one about privacy.
  } else if (call && call.args.length > 0 && call.args.length === names.length) {
    const { args, callee } = call;
    const edits: Edit[] = [
      [callee.span.between(args[0].span), '{'],
      ...args.map((arg, index): Edit => [arg.span.shrinkToLo(), `${names[index]}: `]),
      [span.withLo(args[args.length - 1].span.hi), '}'],
    ];
    diag.suggestEdits(`${syntax} of calling`, edits, 'HasPlaceholders', 'verbose');
  } else {
    const fields = names.map((name, index) => {
      const old =
        source.kind === 'TupleStruct' && source.pat.elems[index]
          ? sourceMap.snippet(source.pat.elems[index].span)
          : name;
      return source.kind === 'Expr' ? `${name}: val` : old === name ? name : `${name}: ${old}`;
    });
    diag.suggest(
      span,
      syntax,
      fields.length > 0 ? `${text} { ${fields.join(', ')} }` : `${text} {}`,
      source.kind === 'Expr' ? 'HasPlaceholders' : 'MachineApplicable',
    );
  }
  if (call) suggestConstructors(e, def);
  return true;
}

/** `if x == S { a } { .. }`: the braces were taken for the block. */
function suggestParentheses(e: PathError): boolean {
  const { l, diag, source, span, text } = e;
  const after = l.r.sess.sourceMap.textAfter(span);
  const parent = parentExprOf(source)?.kind;
  if (source.kind !== 'Expr' || (parent && parent !== 'Index') || !/^\s*\{/.test(after)) return false;
  const close = after.indexOf('}');
  if (close < 0 || close > 50) {
    diag.label(span, `you might want to surround a struct literal with parentheses: \`(${text} { /* fields */ })\`?`);
    return true;
  }
  addFallbackLabel(e);
  const edits: Edit[] = [
    [span.shrinkToLo(), '('],
    [span.withHi(span.hi + close + 1).shrinkToHi(), ')'],
  ];
  diag.suggestEdits('surround the struct literal with parentheses', edits, 'MaybeIncorrect');
  return true;
}

/** The functions that build another crate's type. */
function suggestConstructors({ l, diag, source, span }: PathError, def: DefId): void {
  const call = callOf(source);
  if (!call || def.isLocal) return;
  const { constructors = [], implementsDefault } = l.r.facts(def);
  const rank = (name: string) => (name === 'new' ? 0 : name.startsWith('new') ? 1 : 2);
  const sorted = constructors
    .filter(({ name }) => !name.startsWith('_'))
    .toSorted((a, b) => rank(a.name) - rank(b.name));
  const rest = call.span.withLo(span.hi);
  const alternatives = sorted.map(({ name, arity }): Edit[] =>
    sorted.length === 1 && arity === call.args.length
      ? [[span.shrinkToHi(), `::${name}`]]
      : [[rest, `::${name}(${Array(arity).fill('_').join(', ')})`]],
  );
  const what =
    sorted.length === 1 ? `the \`${sorted[0].name}\` associated function` : 'an associated function to build this type';
  if (sorted.length > 0)
    diag.suggestAlternatives(`you might have meant to use ${what}`, alternatives, 'MaybeIncorrect', 'verbose');
  if (!implementsDefault || ![...l.r.externCrateMap.values()].includes(def.krate)) return;
  const edits: Edit[] = [
    [span.shrinkToLo(), '<'],
    [rest, ' as std::default::Default>::default()'],
  ];
  diag.suggestEdits('consider using the `Default` trait', edits, 'MaybeIncorrect');
}
