// The `main` of a test build, which runs every test, in private modules too.

import type { Ident, Span } from '../../span/span.ts';
import { DUMMY_SP } from '../../span/span.ts';
import { CRATE_NODE_ID, type Crate, type Item, type NodeId, type Path } from '../../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, hasName } from '../../syntax/attr.ts';
import { mkStmt, mkTy } from '../../syntax/build.ts';
import { type ItemContext, Visitor } from '../../syntax/visit.ts';
import { Builder } from '../builder.ts';
import type { ExtCtxt } from '../context.ts';
import { expandFully } from '../expander.ts';

interface Test {
  readonly name: string;
  readonly ident: Ident;
  readonly span: Span;
}

const markerOf = (item: Item): string | undefined => attrValueStr(findAttr(item.attrs, 'rustc_test_marker'));

/** Finds the tests inside bodies, which nothing can name. */
class InnerTestLinter extends Visitor {
  constructor(private readonly cx: ExtCtxt) {
    super();
  }

  override visitItem(item: Item, context: ItemContext): void {
    const marker = findAttr(item.attrs, 'rustc_test_marker');
    if (marker) this.cx.sess.bufferLint('unnameable_test_items', item.id, marker.span, 'cannot test inner items');
    super.visitItem(item, context);
  }
}

function collectTests(cx: ExtCtxt, module: NodeId, items: readonly Item[], tests: Test[]): void {
  const expansion = cx.resolver.expansionForAstPass(DUMMY_SP, 'TestHarness', [], module);
  for (const item of items) {
    const name = markerOf(item);
    // The mark makes the name resolve in this module, whatever its privacy.
    if (name !== undefined && 'ident' in item) {
      tests.push({
        name,
        ident: { name: item.ident.name, span: item.ident.span.applyMark(expansion, 'Opaque') },
        span: item.span,
      });
    } else if (item.kind === 'Mod') collectTests(cx, item.id, item.items, tests);
    else new InnerTestLinter(cx).visitItem(item, 'Free');
  }
}

function customRunner({ dcx }: ExtCtxt, krate: Crate): Path | undefined {
  const attr = findAttr(krate.attrs, 'test_runner');
  const items = attrMetaList(attr);
  if (!attr || !items) return undefined;
  if (items.length !== 1) dcx.error(attr.span, '`#![test_runner(..)]` accepts exactly 1 argument').emit();
  else if (items[0].kind !== 'Word') dcx.error(attr.span, '`test_runner` argument must be a path').emit();
  else return items[0].path;
  return undefined;
}

export function addTestHarness(cx: ExtCtxt, krate: Crate): void {
  const b = new Builder(
    DUMMY_SP.applyMark(cx.resolver.expansionForAstPass(DUMMY_SP, 'TestHarness', ['test', 'rustc_attrs']), 'Opaque'),
  );
  for (const item of krate.items) {
    const isEntry = item.kind === 'Fn' && (item.ident.name === 'main' || findAttr(item.attrs, 'rustc_main'));
    if (isEntry)
      item.attrs = [...item.attrs.filter((attr) => !hasName(attr, 'rustc_main')), b.listAttr('allow', 'dead_code')];
  }
  const { codegen, unstable } = cx.sess.opts;
  if (codegen.get('panic') === 'abort' && !unstable.has('panic-abort-tests'))
    cx.dcx.error(undefined, 'building tests with panic=abort is not supported without `-Zpanic_abort_tests`').emit();
  const tests: Test[] = [];
  collectTests(cx, CRATE_NODE_ID, krate.items, tests);
  tests.sort((x, y) => (x.name < y.name ? -1 : Number(x.name > y.name)));
  const runner = customRunner(cx, krate);
  const list = b.sliceRef(tests.map(({ ident, span }) => new Builder(span).ref(new Builder(span).variable(ident))));
  const externCrate = mkStmt(b.span, {
    kind: 'Item',
    item: b.item({ kind: 'ExternCrate', ident: b.ident('test'), origName: undefined }),
  });
  const body = b.block(runner ? [] : [externCrate], b.call(runner ?? b.path('test', 'test_main_static'), list));
  const exported = attrValueStr(findAttr(krate.attrs, 'reexport_test_harness_main'));
  const name = exported === undefined ? 'main' : { name: exported, span: DUMMY_SP };
  const main = b.fn(name, [], mkTy(b.span, { kind: 'Tup', elems: [] }), body, [
    b.attr('rustc_main'),
    b.listAttr('doc', 'hidden'),
  ]);
  main.vis = { kind: 'Public', span: b.span };
  const items = [main];
  expandFully(cx, 'Items', items);
  krate.items.push(...items);
}
