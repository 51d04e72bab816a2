// `#[test]`, `#[bench]` and `#[test_case]`. Under `--test` each test gets a constant that describes it.

import type { Ident } from '../../span/span.ts';
import type { Expr, Item, ItemOf, Path } from '../../syntax/ast.ts';
import { attrMetaList, attrValueStr, findAttr, metaName, metaValueStr } from '../../syntax/attr.ts';
import { mkTy } from '../../syntax/build.ts';
import { Builder } from '../builder.ts';
import { type AttrExpander, type AttrInvocation, atDefSite, type ExtCtxt } from '../context.ts';
import { checkTestSignature, reportNotAFunction } from '../errors/test.ts';
import { type FragmentNode, freeItemOf, itemsAsNodes } from '../fragment.ts';
import { expectSoleWord } from './arguments.ts';

export const expandTest: AttrExpander = (cx, invocation) => expandTestOrBench(cx, invocation, 'test');
export const expandBench: AttrExpander = (cx, invocation) => expandTestOrBench(cx, invocation, 'bench');

const testName = (cx: ExtCtxt, name: string): string => [...cx.site.module.path.slice(1), name].join('::');

function markAsTest(b: Builder, item: Item, name: string): void {
  item.vis = { kind: 'Public', span: item.vis.span };
  item.attrs.unshift(b.attr('rustc_test_marker', { kind: 'Eq', eqSpan: b.span, expr: b.str(name) }));
}

export const expandTestCase: AttrExpander = (cx, invocation) => {
  expectSoleWord(cx, invocation, 'test_case');
  const { node, fragmentKind, attr } = invocation;
  if (!cx.sess.opts.test) return [];
  const item = freeItemOf(fragmentKind, node);
  if (!item) {
    cx.dcx.error('span' in node ? node.span : attr.span, '`#[test_case]` attribute is only allowed on items').emit();
    return [];
  }
  if (item.kind === 'Fn' || item.kind === 'Const' || item.kind === 'Static') {
    markAsTest(new Builder(atDefSite(cx, attr.span)), item, testName(cx, item.ident.name));
  }
  return [node];
};

function expandTestOrBench(cx: ExtCtxt, invocation: AttrInvocation, kind: 'test' | 'bench'): FragmentNode[] {
  expectSoleWord(cx, invocation, kind);
  const { node, fragmentKind, attr } = invocation;
  const item = freeItemOf(fragmentKind, node);
  if (item?.kind !== 'Fn') {
    reportNotAFunction(cx, attr.span, item, kind);
    return fragmentKind === 'Expr' || fragmentKind === 'OptExpr' ? [] : [node];
  }
  if (!cx.sess.opts.test || !checkTestSignature(cx, item, kind)) return [];
  const b = new Builder(atDefSite(cx, item.span));
  const testCrate = new Builder(atDefSite(cx, attr.span)).ident('test');
  const test = (...names: string[]): Path => b.path(testCrate, ...names);
  const descriptor = b.struct(test('TestDescAndFn'), [
    b.field('desc', describe(cx, b, item, test)),
    b.field(
      'testfn',
      b.call(test(kind === 'test' ? 'StaticTestFn' : 'StaticBenchFn'), runner(b, item, kind, testCrate)),
    ),
  ]);
  const constant = b.const(item.ident.name, b.ty(test('TestDescAndFn')), descriptor, [b.listAttr('doc', 'hidden')]);
  markAsTest(b.at(attr.span), constant, testName(cx, item.ident.name));
  return itemsAsNodes(fragmentKind, [
    b.item({ kind: 'ExternCrate', ident: testCrate, origName: undefined }),
    constant,
    item,
  ]);
}

/** `|| test::assert_test_result(name())`, whose errors point at the return type. */
function runner(b: Builder, item: ItemOf<'Fn'>, kind: 'test' | 'bench', testCrate: Ident): Expr {
  const { output } = item.sig.decl;
  const atOutput = b.at(output.kind === 'Ty' ? output.ty.span : output.span);
  const names = kind === 'bench' ? ['__b'] : [];
  const atCall = kind === 'bench' ? b : atOutput;
  const result = atCall.call(atCall.path(item.ident), ...names.map((name) => b.variable(name)));
  const params = names.map((name) => b.param(name, mkTy(b.span, { kind: 'Infer' })));
  return b.expr({
    kind: 'Closure',
    binder: undefined,
    captureClause: undefined,
    constness: undefined,
    coroutineKind: undefined,
    isStatic: false,
    decl: b.fnDecl(params, undefined),
    body: atOutput.call(atOutput.path(testCrate, 'assert_test_result'), result),
    declSpan: b.span,
    argSpan: b.span,
  });
}

function describe(cx: ExtCtxt, b: Builder, item: ItemOf<'Fn'>, test: (...names: string[]) => Path): Expr {
  const { sourceMap } = cx.sess;
  const [start, end] = [sourceMap.lookup(item.ident.span.lo), sourceMap.lookup(item.ident.span.hi)];
  const ignore = findAttr(item.attrs, 'ignore');
  const reason = attrValueStr(ignore);
  const shouldPanic = findAttr(item.attrs, 'should_panic');
  const expected =
    attrValueStr(shouldPanic) ?? metaValueStr(attrMetaList(shouldPanic)?.find((meta) => metaName(meta) === 'expected'));
  const fields = {
    name: b.call(test('StaticTestName'), b.str(testName(cx, item.ident.name))),
    ignore: b.bool(ignore !== undefined),
    ignore_message:
      reason === undefined
        ? b.pathExpr(b.libraryPath('option::Option::None'))
        : b.libraryCall('option::Option::Some', b.str(reason)),
    source_file: b.str(start.file.info.name),
    start_line: b.int(start.line, 'usize'),
    start_col: b.int(start.column + 1, 'usize'),
    end_line: b.int(end.line, 'usize'),
    end_col: b.int(end.column + 1, 'usize'),
    compile_fail: b.bool(false),
    no_run: b.bool(false),
    should_panic:
      expected === undefined
        ? b.pathExpr(test('ShouldPanic', shouldPanic ? 'Yes' : 'No'))
        : b.call(test('ShouldPanic', 'YesWithMessage'), b.str(expected)),
    test_type: b.pathExpr(test('TestType', testType(cx.site.module.files[0]))),
  };
  return b.struct(
    test('TestDesc'),
    Object.entries(fields).map(([name, value]) => b.field(name, value)),
  );
}

function testType(rootFile: string): string {
  if (/(^|\/)src\/[^/]*$/.test(rootFile)) return 'UnitTest';
  return /(^|\/)tests\/[^/]*$/.test(rootFile) ? 'IntegrationTest' : 'Unknown';
}
