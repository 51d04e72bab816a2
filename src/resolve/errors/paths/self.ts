// Advice about `self`, `Self` and their members.

import type * as ast from '../../../syntax/ast.ts';
import { describeItem } from '../../../syntax/describe.ts';
import { hasSelfParam } from '../../def-facts.ts';
import { callOf, isExpected, namespaceOfSource, parentExprOf } from '../../late/path-source.ts';
import { articleFor, fullRes, resDef } from '../../res.ts';
import { foundDef, hasSelfType, hasSelfValue, type PathError, privateFields, shorthandPrefix } from './bad-path.ts';

function suggestReceiver({ l, diag }: PathError, { sig, span: whole }: ast.ItemOf<'Fn'>, message: string): void {
  const [first] = sig.decl.inputs;
  const paren = l.r.sess.sourceMap.snippet(whole)?.indexOf('(') ?? -1;
  const span = first ? first.span.shrinkToLo() : (paren < 0 ? whole : whole.withHi(whole.lo + paren + 1)).shrinkToHi();
  diag.suggest(span, message, first ? '&self, ' : '&self', 'MaybeIncorrect', 'verbose');
}

export function suggestSelfForThis(e: PathError): void {
  if (!['this', 'my'].includes(e.ident.name) || !hasSelfType(e) || namespaceOfSource(e.source) !== 'value') return;
  e.diag.suggest(e.span, 'you might have meant to use `self` here instead', 'self', 'MaybeIncorrect', 'short');
  const { fn } = e.l.at;
  if (fn && !hasSelfValue(e))
    suggestReceiver(e, fn, 'if you meant to use `self`, you are also missing a `self` receiver argument');
}

function labelItem({ l, diag }: PathError, keyword: string): void {
  const { item } = l.at;
  if (!item || !('ident' in item)) return;
  diag.label(item.ident.span, `\`${keyword}\` not allowed in ${articleFor(describeItem(item))} ${describeItem(item)}`);
}

export function explainSelfKeyword(e: PathError): boolean {
  const { diag, span, source, path, ident } = e;
  const keyword = namespaceOfSource(source) === 'type' ? 'Self' : 'self';
  if (path.length > 1 || ident.name !== keyword) return false;
  if (keyword === 'Self') {
    diag.code('E0411').label(span, '`Self` is only available in impls, traits, and type definitions');
    labelItem(e, keyword);
    return true;
  }
  diag.code('E0424');
  if (source.kind === 'Pat') {
    diag.label(span, '`self` value is a keyword and may not be bound to variables or shadowed');
    return true;
  }
  diag.label(span, '`self` value is a keyword only available in methods with a `self` parameter');
  const { fn } = e.l.at;
  if (fn && hasSelfParam(fn.sig.decl)) {
    diag.label(
      fn.span,
      'this function has a `self` parameter, but a macro invocation can only access identifiers it receives from parameters',
    );
  } else if (fn) {
    const isAssociated = hasSelfType(e);
    if (isAssociated) suggestReceiver(e, fn, 'add a `self` receiver parameter to make the associated `fn` a method');
    diag.label(fn.ident.span, `this function ${isAssociated ? "doesn't" : "can't"} have a \`self\` parameter`);
  } else {
    labelItem(e, keyword);
  }
  return true;
}

/** An item of the enclosing inherent impl. */
export function suggestImplItem(e: PathError): void {
  const { l, diag, ident, source } = e;
  const { impl, implementedTrait } = l.at;
  const { fn } = e.l.at;
  if (!impl || implementedTrait || !fn || !impl.items.includes(fn)) return;
  const item = impl.items.find((each) => 'ident' in each && each.ident.name === ident.name);
  const parent = parentExprOf(source);
  const isCall = parent?.kind === 'Call';
  const suggest = (what: string, prefix: string) =>
    diag.suggest(
      ident.span.shrinkToLo(),
      `consider using the ${what} on \`Self\``,
      `${shorthandPrefix(e)}${prefix}`,
      'MaybeIncorrect',
      'verbose',
    );
  if (item?.kind === 'Const') suggest('associated constant', 'Self::');
  if (item?.kind !== 'Fn') return;
  if (!hasSelfParam(item.sig.decl)) {
    if (isCall) suggest('associated function', 'Self::');
    else diag.label(item.ident.span, 'an associated function by that name is available on `Self` here');
  } else if (isCall && hasSelfParam(fn.sig.decl)) {
    suggest('method', 'self.');
  } else {
    diag.label(item.ident.span, 'a method by that name is available on `Self` here');
  }
}

function fieldOfSelf({ l, ident, source }: PathError) {
  let ty = l.at.impl?.selfTy;
  while (ty?.kind === 'Ref') ty = ty.ty;
  const def = ty && source.kind === 'Expr' ? resDef(fullRes(l.r.partialResMap.get(ty.id))) : undefined;
  return def && l.r.facts(def).fields?.find(({ name }) => name === ident.name);
}

function traitMember({ l, ident, source }: PathError) {
  const { r, at } = l;
  const own = at.trait?.items.find((item) => 'ident' in item && item.ident.name === ident.name);
  if (own) return r.defOf(own.id);
  const res =
    at.implementedTrait && r.populated(at.implementedTrait).names[namespaceOfSource(source)].get(ident.name)?.best?.res;
  return res && isExpected(source, res) ? resDef(res) : undefined;
}

/** A field or trait item of `Self`, or a call whose first argument is `self`. */
export function suggestMemberOfSelf(e: PathError): 'Member' | 'Call' | undefined {
  const { l, diag, span, path, source, ident } = e;
  if (path.length > 1 || !hasSelfType(e)) return undefined;
  const suggest = (action: string, prefix: string) =>
    diag.suggest(span.shrinkToLo(), `you might have meant to ${action}`, prefix, 'MachineApplicable', 'verbose');
  const field = fieldOfSelf(e);
  if (field) {
    const { sourceMap } = l.r.sess;
    const isCaptured = sourceMap.textBefore(span).endsWith('{') && /^[}:][^\n]*"/.test(sourceMap.textAfter(span));
    if (!hasSelfValue(e)) diag.label(field.identSpan ?? field.span, 'a field by that name exists in `Self`');
    else if (isCaptured)
      diag.help(`you might have meant to use the available field in a format string: \`"{}", self.${ident.name}\``);
    else suggest('use the available field', `${shorthandPrefix(e)}self.`);
    return 'Member';
  }
  const member = traitMember(e);
  if (!member) return suggestMethodCall(e) ? 'Call' : undefined;
  const verb = callOf(source) ? 'call' : 'refer to';
  if (member.kind !== 'AssocFn')
    suggest(`use the associated ${member.kind === 'AssocTy' ? 'type' : '`const`'}`, 'Self::');
  else if (!l.r.facts(member).hasSelf) suggest(`${verb} the associated function`, 'Self::');
  else if (hasSelfValue(e)) suggest(`${verb} the method`, 'self.');
  else suggest(`${verb} the method with the fully-qualified path`, 'Self::');
  return 'Member';
}

function suggestMethodCall(e: PathError): boolean {
  const { l, diag, source, text } = e;
  const call = callOf(source);
  let receiver = call?.args[0];
  while (receiver?.kind === 'AddrOf') receiver = receiver.expr;
  if (
    !call ||
    receiver?.kind !== 'Path' ||
    receiver.path.segments.length > 1 ||
    receiver.path.segments[0].ident.name !== 'self'
  )
    return false;
  const struct = foundDef(e);
  if (struct?.kind === 'Struct') {
    if (privateFields(e, struct).length === 0) return true;
    diag.message = 'cannot initialize a tuple struct which contains private fields';
    diag.note('constructor is not visible here due to private fields');
    return true;
  }
  const rest =
    call.args.length > 1 ? l.r.sess.sourceMap.snippet(call.args[1].span.to(call.args[call.args.length - 1].span)) : '';
  diag.suggest(call.span, `try calling \`${text}\` as a method`, `self.${text}(${rest ?? ''})`, 'MachineApplicable');
  return true;
}
