// The expansion loop: it expands macros, depth first, as soon as their names are determined.

import { unsupported } from '../diagnostics/abort.ts';
import type { FeatureName } from '../options/features.ts';
import type { Session } from '../options/session.ts';
import { present } from '../span/bug.ts';
import { type ExpnData, ExpnId, type MacroKind } from '../span/hygiene.ts';
import { DUMMY_SP, type Span } from '../span/span.ts';
import { CRATE_NODE_ID, type Crate, DUMMY_NODE_ID, type Expr, type Path, type Stmt } from '../syntax/ast.ts';
import { errExpr } from '../syntax/build.ts';
import { pathToString } from '../syntax/print.ts';
import type { Config } from './cfg/config.ts';
import { Collector, type Hole } from './collect.ts';
import {
  type AttrInvocation,
  type BangInvocation,
  type DeriveInvocation,
  type ExpansionHooks,
  type ExtCtxt,
  type Invocation,
  RETRY,
  type Site,
} from './context.ts';
import { reportLimit, reportRecursionLimit, reportWrongPosition } from './errors/expansion.ts';
import type { SyntaxExtension } from './extension.ts';
import { attrsOf, dummyNodes, type FragmentKind, type FragmentNode, fragmentOf, itemsAsNodes } from './fragment.ts';
import { MAX_EXPANSIONS } from './limits.ts';
import { rootModule } from './modules.ts';
import type { ResolverExpand } from './resolver.ts';

const WITHOUT_MACROS: ReadonlySet<FragmentKind> = new Set([
  'Arms',
  'ExprFields',
  'PatFields',
  'GenericParams',
  'Params',
  'FieldDefs',
  'Variants',
  'WherePredicates',
]);

export function newExtCtxt(
  sess: Session,
  config: Config,
  resolver: ResolverExpand,
  krate: Crate,
  hooks: ExpansionHooks,
): ExtCtxt {
  const cx: ExtCtxt = {
    sess,
    dcx: sess.dcx,
    resolver,
    config,
    hooks,
    inertAttrs: new Set(),
    loadedModules: new Map(),
    site: {
      expansion: ExpnId.root,
      parent: ExpnId.root,
      depth: 0,
      module: rootModule(sess, krate),
      parentModule: CRATE_NODE_ID,
      lintNode: CRATE_NODE_ID,
      fragmentKind: 'Crate',
      isTrailing: false,
    },
    force: false,
    eagerRoot: undefined,
    reducedRecursionLimit: undefined,
    retried: new Map(),
    pendingDerives: [],
    derives: new Map(),
    hasMacroErrors: false,
    expansions: 0,
    expandedTokens: 0,
    expandEagerly: (expr) => expandEagerly(cx, expr),
  };
  return cx;
}

function expandEagerly(cx: ExtCtxt, expr: Expr): Expr {
  if (expr.kind === 'Lit') return expr;
  const outerRoot = cx.eagerRoot;
  cx.eagerRoot = outerRoot ?? cx.site.expansion;
  try {
    if (expr.kind === 'MacCall' && !cx.force && !cx.resolver.isMacroDetermined(cx.eagerRoot, expr.mac.path))
      throw RETRY;
    const nodes = [expr];
    expandFully(cx, 'Expr', nodes);
    return nodes[0];
  } finally {
    cx.eagerRoot = outerRoot;
  }
}

/** Expands every macro in `nodes`, in place. */
export function expandFully(cx: ExtCtxt, kind: FragmentKind, nodes: FragmentNode[]): void {
  const { site: outerSite, force: outerForce } = cx;
  const isEager = cx.eagerRoot !== undefined;
  const fragments = [collect(cx, kind, nodes, [])];
  let pending = fragments[0].toReversed();
  let undetermined: Hole[] = [];
  let progress = false;
  cx.force = false;
  if (!isEager) cx.resolver.resolveImports();
  for (;;) {
    const hole = pending.pop();
    if (!hole) {
      if (!isEager) cx.resolver.resolveImports();
      if (undetermined.length === 0) break;
      [pending, undetermined] = [undetermined, []];
      cx.force = !progress;
      progress = false;
      continue;
    }
    const { invocation } = hole;
    cx.site = invocation;
    const result = tryExpand(cx, invocation);
    if (!result) {
      undetermined.push(hole);
      continue;
    }
    progress = true;
    cx.force = false;
    hole.result = result;
    const holes = collect(cx, invocation.fragmentKind, result, cx.pendingDerives.splice(0));
    fragments.push(holes);
    for (let index = holes.length - 1; index >= 0; index--) pending.push(holes[index]);
  }
  // An expansion is complete once the later ones, which include all those inside it, are in place.
  for (let index = fragments.length - 1; index >= 0; index--) fill(fragments[index]);
  cx.site = outerSite;
  cx.force = outerForce;
}

function collect(cx: ExtCtxt, kind: FragmentKind, nodes: FragmentNode[], derives: DeriveInvocation[]): Hole[] {
  const isEager = cx.eagerRoot !== undefined;
  const collector = new Collector(cx, cx.site, !isEager);
  if (kind === 'Expr' && cx.site.isTrailing) collector.trailingExpr(nodes[0] as Expr);
  else if (kind === 'Expr' || kind === 'Pat' || kind === 'Ty') collector.one(kind, nodes[0] as Expr);
  else collector.list<FragmentKind>(kind, nodes);
  const holes: Hole[] = [];
  for (const invocation of derives) {
    const [node] = itemsAsNodes(kind, [{ ...invocation.item }]);
    nodes.push(node);
    holes.push({ invocation, node, list: nodes, addsSemicolon: false, result: [] });
  }
  for (const hole of collector.holes) holes.push(hole);
  if (!isEager) {
    const placeholders = new Map(holes.map((hole) => [hole.node, hole.invocation.expansion]));
    cx.resolver.visitFragment(cx.site.expansion, fragmentOf(kind, nodes), placeholders);
  }
  return holes;
}

/** The parent holds the node itself, so the node has to become the result. */
function overwrite(node: FragmentNode, result: FragmentNode): void {
  if (node !== result) Object.assign(node, { mac: undefined }, result);
}

function fill(holes: readonly Hole[]): void {
  if (holes.length === 0) return;
  const lists = new Set<FragmentNode[]>();
  const results = new Map<FragmentNode, FragmentNode[]>();
  for (const { node, list, result, addsSemicolon } of holes) {
    const last = result.at(-1) as Stmt | undefined;
    if (addsSemicolon && last?.kind === 'Expr') result[result.length - 1] = { ...last, kind: 'Semi' };
    // The `;` stays, so that the statement before it does not become the block's value.
    if (addsSemicolon && !last) result.push({ id: (node as Stmt).id, span: DUMMY_SP, kind: 'Empty' });
    if (list) {
      lists.add(list);
      results.set(node, result);
    } else overwrite(node, result[0]);
  }
  for (const list of lists) {
    for (const node of list.splice(0)) for (const each of results.get(node) ?? [node]) list.push(each);
  }
}

/** `undefined` while the macro, or a name that it needs, is undetermined. */
function tryExpand(cx: ExtCtxt, invocation: Invocation): FragmentNode[] | undefined {
  const extension = resolve(cx, invocation);
  if (!extension) return undefined;
  const { expansion, fragmentKind } = invocation;
  const data = present(expansion.data, 'expansion data');
  if (invocation.depth > (cx.reducedRecursionLimit ?? cx.sess.recursionLimit)) {
    if (cx.reducedRecursionLimit === undefined) reportRecursionLimit(cx, data);
    cx.hasMacroErrors = true;
    // Halving the limit at each overflow keeps a macro that calls itself twice from taking exponential time.
    cx.reducedRecursionLimit = (cx.reducedRecursionLimit ?? cx.sess.recursionLimit) >> 1;
    return dummyNodes(fragmentKind, data.callSite);
  }
  checkModelled(cx, invocation, extension, data.callSite);
  if (++cx.expansions > MAX_EXPANSIONS)
    reportLimit(cx.sess, data.callSite, `more than ${MAX_EXPANSIONS} macros are expanded`);
  try {
    if (invocation.kind === 'Bang') return expandCall(cx, invocation, extension);
    if (invocation.kind === 'Attr') return expandAttribute(cx, invocation, extension);
    const { expander } = extension;
    return itemsAsNodes(fragmentKind, expander.kind === 'Derive' ? expander.expand(cx, invocation) : []);
  } catch (thrown) {
    if (thrown !== RETRY) throw thrown;
    cx.retried.set(invocation, extension);
    return undefined;
  }
}

/** A use that lacks its feature has been reported, and expands to nothing. */
function checkModelled({ sess }: ExtCtxt, { kind }: Invocation, { expander, def }: SyntaxExtension, span: Span): void {
  const isRejected = (feature: FeatureName | undefined): boolean =>
    feature !== undefined && !sess.features.allows(feature, span);
  // An attribute or derive that `macro_rules!` defines has a `Bang` expander.
  const isByExample = expander.kind === 'Bang' && kind !== 'Bang';
  if (isByExample || (expander.kind === 'Unmodelled' && !isRejected(expander.feature))) {
    unsupported(span, `the macro \`${def?.name}\``);
  }
}

function resolve(cx: ExtCtxt, invocation: Invocation): SyntaxExtension | undefined {
  const { expansion, lintNode, kind: macroKind } = invocation;
  if (expansion.data) return cx.retried.get(invocation);
  const [path, callSite] = pathAndSpan(invocation);
  const isAttr = invocation.kind === 'Attr';
  const extension =
    invocation.kind === 'Derive'
      ? invocation.extension
      : cx.resolver.resolveMacro(
          {
            expansion,
            macroKind,
            path,
            supportsMacroExpansion: !WITHOUT_MACROS.has(invocation.fragmentKind),
            isInnerAttribute: isAttr && invocation.attr.style === 'Inner',
            laterDerives: isAttr ? invocation.laterDerives : [],
            lintNode,
          },
          cx.eagerRoot ?? expansion,
          cx.force,
        );
  if (extension) expansion.data = expnData(cx, invocation, extension, macroKind, path, callSite);
  return extension;
}

function pathAndSpan(invocation: Invocation): [Path, Span] {
  if (invocation.kind === 'Bang') return [invocation.mac.path, invocation.span];
  if (invocation.kind === 'Attr') return [invocation.attr.item.path, invocation.attr.span];
  return [invocation.path, invocation.path.span];
}

function expnData(
  cx: ExtCtxt,
  site: Site,
  extension: SyntaxExtension,
  macroKind: MacroKind,
  path: Path,
  callSite: Span,
): ExpnData {
  const name = path.segments.length === 1 ? path.segments[0].ident.name : pathToString(path);
  return {
    kind: { kind: 'Macro', macroKind, name },
    parent: site.parent,
    callSite,
    defSite: extension.span,
    edition: extension.edition,
    macroDef: extension.def,
    parentModule: extension.def && cx.resolver.macroDefScope(extension.def),
    allowInternalUnstable: extension.allowInternalUnstable,
    allowInternalUnsafe: extension.allowInternalUnsafe,
    localInnerMacros: extension.localInnerMacros,
    hideBacktrace: extension.hideBacktrace,
  };
}

function expandCall(cx: ExtCtxt, invocation: BangInvocation, { expander }: SyntaxExtension): FragmentNode[] {
  const { fragmentKind, span, mac } = invocation;
  const result = expander.kind === 'Bang' ? expander.expand(cx, span, mac.args.stream) : undefined;
  if (!result) return dummyNodes(fragmentKind, span);
  if (Array.isArray(result)) return result;
  if (fragmentKind === 'Expr' || fragmentKind === 'OptExpr') return [result];
  if (fragmentKind === 'Stmts') return [{ id: DUMMY_NODE_ID, span: result.span, kind: 'Expr', expr: result }];
  if (fragmentKind === 'Pat' && ['Lit', 'IncludedBytes', 'Unary'].includes(result.kind)) {
    return [{ id: DUMMY_NODE_ID, span: result.span, kind: 'Expr', expr: result }];
  }
  reportWrongPosition(cx, invocation);
  cx.hasMacroErrors = true;
  return dummyNodes(fragmentKind, span);
}

function expandAttribute(cx: ExtCtxt, invocation: AttrInvocation, { expander }: SyntaxExtension): FragmentNode[] {
  const { fragmentKind, attr, node, position } = invocation;
  if (expander.kind === 'Attr') {
    const nodes = expander.expand(cx, invocation);
    return nodes.length === 0 && fragmentKind === 'Expr' ? [errExpr(attr.span)] : nodes;
  }
  if (expander.kind === 'Unmodelled') return [node];
  cx.inertAttrs.add(attr);
  attrsOf(fragmentKind, node)?.splice(position, 0, attr);
  return [node];
}
