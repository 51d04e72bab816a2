// The wording of an unmet bound on each of the library's traits: the parts of its `#[rustc_on_unimplemented]`.

const part =
  (key: string) =>
  (text: string): string =>
    `${key} = ${JSON.stringify(text)}`;
const message = part('message');
const label = part('label');
const note = part('note');
const self = part('Self');
const on = (condition: string, ...parts: string[]): string => `on(${condition}, ${parts.join(', ')})`;
const all = (...conditions: string[]): string => `all(${conditions.join(', ')})`;
const anySelf = (...types: string[]): string => `any(${types.map(self).join(', ')})`;
const both = (text: string): string[] => [message(text), label(text)];

const aboutType = (text: string): string[] => [message(`the type ${text}`), label(text)];

const QUESTION_MARK = 'from_desugaring = "QuestionMark"';
const RESULT = 'core::result::Result<T, E>';
const OPTION = 'core::option::Option<T>';
const CONTROL_FLOW = 'core::ops::control_flow::ControlFlow<B, C>';
const RANGE_TO = 'core::ops::range::RangeTo<Idx>';
const RANGE_TO_INCLUSIVE = 'core::ops::range::RangeToInclusive<Idx>';
const SHARE = 'if you want to do aliasing and mutation between multiple threads, use';
const CHARS_OR_BYTES = 'you can use `.chars().nth()` or `.bytes().nth()`';
const STRING_INDEXING = 'https://doc.rust-lang.org/book/ch08-02-strings.html#indexing-into-strings';
const ATOMIC_TYPES = ['u8', 'u16', 'u32', 'u64', 'usize', 'i8', 'i16', 'i32', 'i64', 'isize', 'bool'];

function operator(name: string, symbol: string, text?: string): [string, string[]] {
  const missing = `no implementation for \`{Self} ${symbol} {Rhs}\``;
  return [`core::ops::${name}`, [message(text ?? missing), label(missing)]];
}

function callable(name: string): [string, string[]] {
  const parts = [
    on('Args = "()"', note('wrap the `{Self}` in a closure with no arguments: `|| {{ /* code */ }}`')),
    on(
      self('unsafe fn'),
      note('unsafe function cannot be called generically without an unsafe block'),
      label('call the function in a closure: `|| unsafe {{ /* code */ }}`'),
    ),
    message('expected a `{Trait}` closure, found `{Self}`'),
    label('expected an `{Trait}` closure, found `{Self}`'),
  ];
  return [`core::ops::${name}`, parts];
}

const atomicAdvice = ATOMIC_TYPES.map((type) =>
  on(
    self(`core::cell::Cell<${type}>`),
    note(
      `${SHARE} \`std::sync::RwLock\` or \`std::sync::atomic::Atomic${type[0].toUpperCase()}${type.slice(1)}\` instead`,
    ),
  ),
);
const atomicCells = ATOMIC_TYPES.map((type) => `core::cell::Cell<${type}>`);

function residual(conditions: string[], text: string, advice: string, returns: string): string {
  return on(all(QUESTION_MARK, ...conditions), message(text), label(advice), part('parent_label')(returns));
}

const INCOMPATIBLE = 'this `?` produces `{R}`, which is incompatible with `{Self}`';
const RETURNS_RESULT = 'this function returns a `Result`';
const RETURNS_OPTION = 'this function returns an `Option`';
const RETURNS_CONTROL_FLOW = 'this function returns a `ControlFlow`';

export const ON_UNIMPLEMENTED: Readonly<Record<string, readonly string[]>> = {
  'core::marker::Sized': [
    message('the size for values of type `{Self}` cannot be known at compilation time'),
    label("doesn't have a size known at compile-time"),
  ],
  'core::marker::MetaSized': [
    message('the size for values of type `{Self}` cannot be known'),
    label("doesn't have a known size"),
  ],
  'core::marker::Send': both('`{Self}` cannot be sent between threads safely'),
  'core::marker::Sync': [
    on(self('core::cell::once::OnceCell<T>'), note(`${SHARE} \`std::sync::OnceLock\` instead`)),
    ...atomicAdvice,
    on(all(self('core::cell::Cell<T>'), `not(${anySelf(...atomicCells)})`), note(`${SHARE} \`std::sync::RwLock\``)),
    on(self('core::cell::RefCell<T>'), note(`${SHARE} \`std::sync::RwLock\` instead`)),
    ...both('`{Self}` cannot be shared between threads safely'),
  ],
  'core::marker::Unpin': [
    note(
      'consider using the `pin!` macro\nconsider using `Box::pin` if you need to access the pinned value outside of the current scope',
    ),
    message('`{Self}` cannot be unpinned'),
  ],
  'core::marker::ConstParamTy_': [message("`{Self}` can't be used as a const parameter type")],
  'core::marker::StructuralPartialEq': [message('the type `{Self}` does not `#[derive(PartialEq)]`')],
  'core::marker::Tuple': [message('`{Self}` is not a tuple')],
  'core::fmt::Debug': [
    on('crate_local', note('add `#[derive(Debug)]` to `{Self}` or manually `impl {This} for {Self}`')),
    on(
      'from_desugaring = "FormatLiteral"',
      label("`{Self}` cannot be formatted using `{{:?}}` because it doesn't implement `{This}`"),
    ),
    message("`{Self}` doesn't implement `{This}`"),
  ],
  'core::fmt::Display': [
    on(
      anySelf('std::path::Path', 'std::path::PathBuf'),
      label('`{Self}` cannot be formatted with the default formatter; call `.display()` on it'),
      note('call `.display()` or `.to_string_lossy()` to safely print paths, as they may contain non-Unicode data'),
    ),
    on(
      'from_desugaring = "FormatLiteral"',
      note('in format strings you may be able to use `{{:?}}` (or {{:#?}} for pretty-print) instead'),
      label('`{Self}` cannot be formatted with the default formatter'),
    ),
    message("`{Self}` doesn't implement `{This}`"),
  ],
  'core::panic::UnwindSafe': aboutType('`{Self}` may not be safely transferred across an unwind boundary'),
  'core::panic::RefUnwindSafe': aboutType(
    '`{Self}` may contain interior mutability and a reference may not be safely transferable across a catch_unwind boundary',
  ),
  'core::iter::Iterator': [
    on(self(RANGE_TO), note('you might have meant to use a bounded `Range`')),
    on(self(RANGE_TO_INCLUSIVE), note('you might have meant to use a bounded `RangeInclusive`')),
    ...both('`{Self}` is not an iterator'),
  ],
  'core::iter::IntoIterator': [
    on(
      self(RANGE_TO),
      label('if you meant to iterate until a value, add a starting value'),
      note(
        '`..end` is a `RangeTo`, which cannot be iterated on; you might have meant to have a bounded `Range`: `0..end`',
      ),
    ),
    on(
      self(RANGE_TO_INCLUSIVE),
      label('if you meant to iterate until a value (including it), add a starting value'),
      note(
        '`..=end` is a `RangeToInclusive`, which cannot be iterated on; you might have meant to have a bounded `RangeInclusive`: `0..=end`',
      ),
    ),
    on(self('[]'), label('`{Self}` is not an iterator; try calling `.into_iter()` or `.iter()`')),
    on(self('&[]'), label('`{Self}` is not an iterator; try calling `.iter()`')),
    on(self('alloc::vec::Vec<T, A>'), label('`{Self}` is not an iterator; try calling `.into_iter()` or `.iter()`')),
    on(
      anySelf('&str', 'alloc::string::String'),
      label('`{Self}` is not an iterator; try calling `.chars()` or `.bytes()`'),
    ),
    on(
      anySelf('{integral}', '{float}'),
      note(
        'if you want to iterate between `start` until a value `end`, use the exclusive range syntax `start..end` or the inclusive range syntax `start..=end`',
      ),
    ),
    ...both('`{Self}` is not an iterator'),
  ],
  'core::iter::FromIterator': [
    on(
      self('&[{A}]'),
      message('a slice of type `{Self}` cannot be built since we need to store the elements somewhere'),
      label('try explicitly collecting into a `Vec<{A}>`'),
    ),
    on(
      `any(${self('[{A}]')}, ${all('A = "{integer}"', self('[{integral}]'))})`,
      message('a slice of type `{Self}` cannot be built since `{Self}` has no definite size'),
      label('try explicitly collecting into a `Vec<{A}>`'),
    ),
    on(
      `any(${self('[{A}; _]')}, ${all('A = "{integer}"', self('[{integral}; _]'))})`,
      message('an array of type `{Self}` cannot be built directly from an iterator'),
      label('try collecting into a `Vec<{A}>`, then using `.try_into()`'),
    ),
    message('a value of type `{Self}` cannot be built from an iterator over elements of type `{A}`'),
    label('value of type `{Self}` cannot be built from `std::iter::Iterator<Item={A}>`'),
  ],
  'core::iter::Sum': [
    message('a value of type `{Self}` cannot be made by summing an iterator over elements of type `{A}`'),
    label('value of type `{Self}` cannot be made by summing a `std::iter::Iterator<Item={A}>`'),
  ],
  'core::iter::Product': [
    message('a value of type `{Self}` cannot be made by multiplying all elements of type `{A}` from an iterator'),
    label('value of type `{Self}` cannot be made by multiplying all elements from a `std::iter::Iterator<Item={A}>`'),
  ],
  'core::iter::Step': [
    message('`std::ops::Range<{Self}>` is not an iterator'),
    label('`Range<{Self}>` is not an iterator'),
    note(
      '`Range` only implements `Iterator` for select types in the standard library, particularly integers; to see the full list of types, see the documentation for the unstable `Step` trait',
    ),
  ],
  'core::future::Future': both('`{Self}` is not a future'),
  'core::future::IntoFuture': [
    ...both('`{Self}` is not a future'),
    note('{Self} must be a future or must implement `IntoFuture` to be awaited'),
  ],
  'std::process::Termination': [
    on(
      'cause = "MainFunctionType"',
      message('`main` has invalid return type `{Self}`'),
      label('`main` can only return types that implement `{This}`'),
    ),
  ],
  'core::ops::Index': [
    message('the type `{Self}` cannot be indexed by `{Idx}`'),
    label('`{Self}` cannot be indexed by `{Idx}`'),
  ],
  'core::ops::IndexMut': [
    on(
      anySelf('&str', 'str', 'alloc::string::String'),
      note(`${CHARS_OR_BYTES}\nsee chapter in The Book <${STRING_INDEXING}>`),
    ),
    message('the type `{Self}` cannot be mutably indexed by `{Idx}`'),
    label('`{Self}` cannot be mutably indexed by `{Idx}`'),
  ],
  'core::slice::SliceIndex': [
    on('T = "str"', label('string indices are ranges of `usize`')),
    on(
      all('any(T = "str", T = "&str", T = "alloc::string::String")', self('{integer}')),
      note(`${CHARS_OR_BYTES}\nfor more information, see chapter 8 in The Book: <${STRING_INDEXING}>`),
    ),
    message('the type `{T}` cannot be indexed by `{Self}`'),
    label('slice indices are of type `usize` or ranges of `usize`'),
  ],
  'core::cmp::PartialEq': [
    message("can't compare `{Self}` with `{Rhs}`"),
    label('no implementation for `{Self} == {Rhs}`'),
  ],
  'core::cmp::PartialOrd': [
    message("can't compare `{Self}` with `{Rhs}`"),
    label('no implementation for `{Self} < {Rhs}` and `{Self} > {Rhs}`'),
  ],
  'core::ops::Try': [
    on(
      QUESTION_MARK,
      message('the `?` operator can only be applied to values that implement `{This}`'),
      label('the `?` operator cannot be applied to type `{Self}`'),
    ),
  ],
  'core::ops::FromResidual': [
    residual(
      [self(RESULT), 'R = "core::option::Option<core::convert::Infallible>"'],
      'the `?` operator can only be used on `Result`s, not `Option`s, in {ItemContext} that returns `Result`',
      'use `.ok_or(...)?` to provide an error compatible with `{Self}`',
      RETURNS_RESULT,
    ),
    residual(
      [self(RESULT)],
      'the `?` operator can only be used on `Result`s in {ItemContext} that returns `Result`',
      INCOMPATIBLE,
      RETURNS_RESULT,
    ),
    residual(
      [self(OPTION), `R = "${RESULT}"`],
      'the `?` operator can only be used on `Option`s, not `Result`s, in {ItemContext} that returns `Option`',
      'use `.ok()?` if you want to discard the `{R}` error information',
      RETURNS_OPTION,
    ),
    residual(
      [self(OPTION)],
      'the `?` operator can only be used on `Option`s in {ItemContext} that returns `Option`',
      INCOMPATIBLE,
      RETURNS_OPTION,
    ),
    residual(
      [self(CONTROL_FLOW)],
      'the `?` operator can only be used on `ControlFlow`s in {ItemContext} that returns `ControlFlow`',
      INCOMPATIBLE,
      RETURNS_CONTROL_FLOW,
    ),
    residual(
      [],
      'the `?` operator can only be used in {ItemContext} that returns `Result` or `Option` (or another type that implements `{This}`)',
      'cannot use the `?` operator in {ItemContext} that returns `{Self}`',
      'this function should return `Result` or `Option` to accept `?`',
    ),
  ],
  ...Object.fromEntries([
    ...['Fn', 'FnMut', 'FnOnce'].map(callable),
    operator('Sub', '-', 'cannot subtract `{Rhs}` from `{Self}`'),
    operator('Mul', '*', 'cannot multiply `{Self}` by `{Rhs}`'),
    operator('Div', '/', 'cannot divide `{Self}` by `{Rhs}`'),
    operator('Rem', '%', 'cannot calculate the remainder of `{Self}` divided by `{Rhs}`'),
    operator('BitAnd', '&'),
    operator('BitOr', '|'),
    operator('BitXor', '^'),
    operator('Shl', '<<'),
    operator('Shr', '>>'),
    operator('AddAssign', '+=', 'cannot add-assign `{Rhs}` to `{Self}`'),
    operator('SubAssign', '-=', 'cannot subtract-assign `{Rhs}` from `{Self}`'),
    operator('MulAssign', '*=', 'cannot multiply-assign `{Self}` by `{Rhs}`'),
    operator('DivAssign', '/=', 'cannot divide-assign `{Self}` by `{Rhs}`'),
    operator('RemAssign', '%=', 'cannot calculate and assign the remainder of `{Self}` divided by `{Rhs}`'),
    operator('BitAndAssign', '&='),
    operator('BitOrAssign', '|='),
    operator('BitXorAssign', '^='),
    operator('ShlAssign', '<<='),
    operator('ShrAssign', '>>='),
  ]),
  'core::ops::Add': [
    on(all(self('{integer}'), 'Rhs = "{float}"'), message('cannot add a float to an integer')),
    on(all(self('{float}'), 'Rhs = "{integer}"'), message('cannot add an integer to a float')),
    ...operator('Add', '+', 'cannot add `{Rhs}` to `{Self}`')[1],
  ],
};
