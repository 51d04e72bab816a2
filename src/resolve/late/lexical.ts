// Looks a name up in the ribs, and checks that what it finds may be used from here.

import { SyntaxContext } from '../../span/hygiene.ts';
import type { Ident, Span } from '../../span/span.ts';
import type { PathSegment } from '../../syntax/ast.ts';
import {
  reportCaptureInItem,
  reportForwardReference,
  reportOuterGenericParam,
  reportParamInConstant,
  reportParamInConstParamTy,
  reportVariableInConstant,
} from '../errors/ribs.ts';
import { lookupInBase, lookupInScopes } from '../lookup.ts';
import { Binding, type Finalize, hygienicKey, type Module, withCtxt } from '../model.ts';
import { lookupInModule } from '../module-lookup.ts';
import { routeOf } from '../name-uses.ts';
import { type LexicalBinding, type PathLookup, type PathResult, resolvePath } from '../path.ts';
import { type Namespace, RES_ERR, type Res, resDefKind } from '../res.ts';
import type { LateResolver } from './late-resolver.ts';
import { type Declared, holdsGenericParams } from './ribs.ts';

export function lookupInRibs(
  l: LateResolver,
  ident: Ident,
  ns: Namespace,
  finalize?: Finalize,
): LexicalBinding | undefined {
  const ribs = l.ribs[ns === 'value' ? 'value' : 'type'];
  const written = ident.name === 'Self' ? SyntaxContext.root : ident.span.ctxt;
  const paramKey = hygienicKey(ident.name, written.normalizedToMacros2);
  let ctxt = ns === 'value' ? written.normalizedToMacroRules : written.normalizedToMacros2;
  let key = hygienicKey(ident.name, ctxt);
  for (let index = ribs.length - 1; index >= 0; index--) {
    const { of, bindings, owner } = ribs[index];
    const declared = bindings?.get(holdsGenericParams(of) ? paramKey : key);
    if (declared) {
      const res = validate(l, ribs, index, declared, finalize && ident.span);
      if (finalize) l.r.nameUses?.push({ ident, ns, res, through: `${of.kind}Rib`, throughAt: owner });
      return res;
    }
    if (of.kind === 'Module') {
      const found = lookupInScopes(l.r, ident, { kind: 'All', ns }, { scope: scopeOf(l, of.module), finalize });
      return found instanceof Binding ? found : undefined;
    }
    if (of.kind === 'Block' && of.module) {
      const found = lookupInBlock(l, of.module, withCtxt(ident, ctxt), ns, finalize);
      if (found) return found;
    } else if (of.kind === 'MacroDefinition' && ctxt.parent && l.r.macroOf(ctxt) === of.macro) {
      ctxt = ctxt.parent;
      key = hygienicKey(ident.name, ctxt);
    }
  }
  return undefined;
}

function scopeOf({ scope }: LateResolver, module: Module) {
  return scope.module === module ? scope : { ...scope, module };
}

function lookupInBlock(
  l: LateResolver,
  module: Module,
  ident: Ident,
  ns: Namespace,
  finalize?: Finalize,
): Binding | undefined {
  if (module.entries.length === 0) return undefined;
  const lookup = {
    scope: l.scope,
    finalize: finalize && { ...finalize, usage: 'Scope' as const },
    restrictedShadowing: false,
  };
  const found = lookupInModule(l.r, module, ident, ns, lookup, lookupInBase);
  if (!(found instanceof Binding)) return undefined;
  if (finalize) l.r.nameUses?.push({ ident, ns, res: found.res, ...routeOf(found, 'BlockRib', module.span) });
  return found;
}

export function lexicalRes(binding: LexicalBinding | undefined): Res | undefined {
  return binding instanceof Binding ? binding.res : binding;
}

export function lookupFrom(l: LateResolver, finalize?: Finalize): PathLookup {
  return { scope: l.scope, finalize, inRibs: (ident, ns, final) => lookupInRibs(l, ident, ns, final) };
}

/** Resolves a path for a diagnostic's sake: nothing is recorded or reported. */
export function probePath(l: LateResolver, path: readonly PathSegment[], ns: Namespace | undefined): PathResult {
  return resolvePath(l.r, path, ns, lookupFrom(l));
}

/** Checks the ribs between a declaration and its use. Errors are reported at `use`, if there is one. */
function validate(
  l: LateResolver,
  ribs: LateResolver['ribs']['type'],
  index: number,
  declared: Declared<Res>,
  use?: Span,
): Res {
  const { ident } = declared;
  let { res } = declared;
  const home = ribs[index].of;
  if (home.kind === 'ForwardBan') {
    if (use) reportForwardReference(l, use, ident, home.place);
    return RES_ERR;
  }
  const isLocal = res.kind === 'Local';
  if (res.kind === 'SelfCtor' || res.kind === 'Err') return res;
  let isCaptured = false;
  for (let at = index + 1; at < ribs.length; at++) {
    const rib = ribs[at].of;
    if (rib.kind === 'ConstParamTy' && (isLocal || !l.r.sess.features.enabled('generic_const_parameter_types'))) {
      if (use) reportParamInConstParamTy(l, use, ident.name);
      return RES_ERR;
    }
    if (isLocal) {
      isCaptured ||= rib.kind === 'Item' || rib.kind === 'AssocItem';
      if (rib.kind !== 'Constant') continue;
      if (use) reportVariableInConstant(l, use, ident, rib.item);
      return RES_ERR;
    }
    if (rib.kind === 'Item') {
      if (use) reportOuterGenericParam(l, use, res, rib);
      return RES_ERR;
    }
    if (rib.kind !== 'Constant' || !rib.concrete) continue;
    if (res.kind !== 'SelfTyAlias') {
      if (use)
        reportParamInConstant(l, use, ident.name, resDefKind(res) === 'ConstParam' ? 'const' : 'type', rib.concrete);
      return RES_ERR;
    }
    // Whether `Self` is generic is for the type checker to see.
    res = { ...res, forbidGeneric: true };
  }
  if (isCaptured && use) reportCaptureInItem(l, use);
  return isCaptured && use ? RES_ERR : res;
}
