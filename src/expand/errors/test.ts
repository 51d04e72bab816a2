// Errors about what `#[test]` and `#[bench]` are applied to.

import type { Span } from '../../span/span.ts';
import type { Item, ItemOf } from '../../syntax/ast.ts';
import { hasAttr } from '../../syntax/attr.ts';
import { describeItemWithArticle } from '../../syntax/describe.ts';
import type { ExtCtxt } from '../context.ts';

export function reportNotAFunction({ dcx }: ExtCtxt, span: Span, item: Item | undefined, name: 'test' | 'bench'): void {
  const message = `the \`#[${name}]\` attribute may only be used on a free function`;
  const diag = item?.kind === 'MacCall' ? dcx.warning(span, message) : dcx.error(span, message);
  if (item) diag.label(item.span, `expected a non-associated function, found ${describeItemWithArticle(item)}`);
  diag.label(span, `the \`#[${name}]\` macro causes a function to be run as a test and has no effect on non-functions`);
  if (name === 'test') {
    diag.suggest(
      span,
      'replace with conditional compilation to make the item only exist when tests are being run',
      '#[cfg(test)]',
      'MaybeIncorrect',
      'verbose',
    );
  }
  diag.emit();
}

/** Returns whether the harness can call the function. */
export function checkTestSignature(
  { dcx }: ExtCtxt,
  { sig, span, generics, attrs }: ItemOf<'Fn'>,
  kind: 'test' | 'bench',
): boolean {
  const { header, decl } = sig;
  const reject = (message: string, cause?: [Span, string]): false => {
    const diag = dcx.error(span, message);
    if (cause) diag.label(cause[0], `\`${cause[1]}\` because of this`);
    diag.emit();
    return false;
  };
  if (kind === 'bench')
    return (
      decl.inputs.length === 1 ||
      reject('functions used as benches must have signature `fn(&mut Bencher) -> impl Termination`')
    );
  if (header.safety?.kind === 'Unsafe')
    return reject('unsafe functions cannot be used for tests', [header.safety.span, 'unsafe']);
  if (header.coroutineKind) {
    const keyword = { Async: 'async', Gen: 'gen', AsyncGen: 'async gen' }[header.coroutineKind.kind];
    return reject(`${keyword} functions cannot be used for tests`, [header.coroutineKind.span, keyword]);
  }
  if (decl.inputs.length > 0) return reject('functions used as tests can not have any arguments');
  if (decl.output.kind === 'Ty' && hasAttr(attrs, 'should_panic'))
    return reject('functions using `#[should_panic]` must return `()`');
  return (
    generics.params.every((param) => param.kind === 'Lifetime') ||
    reject('functions used as tests can not have any non-lifetime generic parameters')
  );
}
