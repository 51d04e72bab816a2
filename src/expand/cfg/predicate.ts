// Configuration predicates: their grammar, their gates and their value.

import { gateFeature } from '../../options/feature-error.ts';
import type { FeatureName } from '../../options/features.ts';
import type { Session } from '../../options/session.ts';
import { isAfter, parseVersion } from '../../options/version.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { MetaItem, MetaItemInner, MetaItemLit, NodeId } from '../../syntax/ast.ts';
import { pathIdent } from '../../syntax/attr.ts';
import { isPathSegmentKeyword } from '../../syntax/keywords.ts';
import { pathToString } from '../../syntax/print.ts';
import { type CfgUse, reportMalformedCfg } from '../errors/cfg.ts';
import { lintUnexpectedCfg } from '../errors/unexpected-cfg.ts';
import { type Config, cfgKey } from './config.ts';
import { GATED_CFGS } from './well-known.ts';

export interface CfgOption {
  readonly kind: 'Option';
  readonly span: Span;
  readonly name: Ident;
  readonly value: { readonly text: string; readonly span: Span } | undefined;
}

export type Predicate =
  | CfgOption
  | { readonly kind: 'Constant'; readonly span: Span; readonly value: boolean }
  | { readonly kind: 'all' | 'any' | 'not'; readonly span: Span; readonly operands: readonly Predicate[] };

/** `undefined` after an error. Gates are not checked while `use.isGated` is false. */
export function readPredicate(sess: Session, meta: MetaItemInner, use: CfgUse): Predicate | undefined {
  if (meta.kind === 'Lit') {
    if (meta.value.kind === 'Bool') return { kind: 'Constant', span: meta.span, value: meta.value.value };
    return reportMalformedCfg(sess, use, 'Identifier', meta.span);
  }
  const name = pathIdent(meta.path);
  if (meta.kind === 'List') return readOperator(sess, meta, name?.name, use);
  if (!name || isPathSegmentKeyword(name.name)) return reportMalformedCfg(sess, use, 'Identifier', meta.path.span);
  return readOption(sess, name, meta.kind === 'NameValue' ? meta.lit : undefined, meta.span, use);
}

function gate(sess: Session, use: CfgUse, feature: FeatureName, span: Span, what: string): void {
  if (use.isGated) gateFeature(sess, feature, span, `${what} is experimental and subject to change`);
}

function readOption(
  sess: Session,
  name: Ident,
  lit: MetaItemLit | undefined,
  span: Span,
  use: CfgUse,
): Predicate | undefined {
  const feature = GATED_CFGS.get(name.name);
  if (feature) gate(sess, use, feature, span, `\`cfg(${name.name})\``);
  if (!lit) return { kind: 'Option', span, name, value: undefined };
  if (lit.value.kind === 'Str') return { kind: 'Option', span, name, value: { text: lit.value.value, span: lit.span } };
  return reportMalformedCfg(sess, use, lit.value.kind === 'ByteStr' ? 'NotBytes' : 'String', lit.span);
}

function readOperator(
  sess: Session,
  meta: MetaItem & { kind: 'List' },
  name: string | undefined,
  use: CfgUse,
): Predicate | undefined {
  const span = meta.span.withLo(meta.path.span.hi);
  switch (name) {
    case 'not':
    case 'all':
    case 'any': {
      if (name === 'not' && meta.items.length !== 1) return reportMalformedCfg(sess, use, 'SingleArgument', span);
      const operands = meta.items.flatMap((item) => readPredicate(sess, item, use) ?? []);
      return name === 'not' && operands.length === 0 ? undefined : { kind: name, span, operands };
    }
    case 'target': {
      gate(sess, use, 'cfg_target_compact', meta.span, 'compact `cfg(target(..))`');
      const operands = meta.items.flatMap((item) => {
        if (item.kind !== 'NameValue') return reportMalformedCfg(sess, use, 'NameValue', item.span) ?? [];
        const key = pathIdent(item.path);
        if (!key) return reportMalformedCfg(sess, use, 'Identifier', item.path.span) ?? [];
        return readOption(sess, { name: `target_${key.name}`, span: key.span }, item.lit, item.span, use) ?? [];
      });
      return { kind: 'all', span, operands };
    }
    case 'version':
      gate(sess, use, 'cfg_version', meta.span, '`cfg(version)`');
      return readVersion(sess, meta.items, span);
    default:
      sess.dcx
        .error(meta.span, `invalid predicate \`${pathToString(meta.path)}\``)
        .code('E0537')
        .emit();
      return undefined;
  }
}

function readVersion({ dcx }: Session, items: readonly MetaItemInner[], span: Span): Predicate | undefined {
  const [item] = items;
  if (items.length !== 1) dcx.error(span, 'expected single version literal').emit();
  else if (item.kind !== 'Lit' || item.value.kind !== 'Str') dcx.error(item.span, 'expected a version literal').emit();
  else {
    const version = parseVersion(item.value.value);
    if (!version)
      dcx.warning(item.span, 'unknown version literal format, assuming it refers to a future version').emit();
    return { kind: 'Constant', span, value: version !== undefined && !isAfter(version) };
  }
  return undefined;
}

/** Lints every option in the predicate that `--check-cfg` does not expect. */
export function checkPredicate(sess: Session, config: Config, predicate: Predicate, lintNode: NodeId): void {
  if ('operands' in predicate)
    for (const operand of predicate.operands) checkPredicate(sess, config, operand, lintNode);
  if (predicate.kind !== 'Option') return;
  const expected = config.expected.get(predicate.name.name);
  const isExpected = expected ? expected === 'Any' || expected.has(predicate.value?.text) : !config.exhaustiveNames;
  if (!isExpected) lintUnexpectedCfg(sess, config, predicate, lintNode);
}

/** The part of the predicate that makes it false, if it is. */
export function falsePart(config: Config, predicate: Predicate): Predicate | undefined {
  const holds = (operand: Predicate): boolean => !falsePart(config, operand);
  switch (predicate.kind) {
    case 'Constant':
      return predicate.value ? undefined : predicate;
    case 'Option':
      return config.set.has(cfgKey(predicate.name.name, predicate.value?.text)) ? undefined : predicate;
    case 'not':
      return holds(predicate.operands[0]) ? predicate : undefined;
    case 'any':
      return predicate.operands.some(holds) ? undefined : predicate;
    case 'all':
      return predicate.operands.map((operand) => falsePart(config, operand)).find((part) => part);
  }
}
