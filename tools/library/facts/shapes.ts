// The attributes, unlisted fields and undocumented impls that change what the compiler accepts or says.

/** The lints on drop order do not count their destructors. */
const ONLY_FREE_MEMORY = [
  'alloc::collections::btree_map::BTreeMap',
  'alloc::collections::linked_list::LinkedList',
  'alloc::collections::vec_deque::VecDeque',
  'alloc::collections::btree_map::IntoIter',
  'alloc::ffi::CString',
  'alloc::rc::Rc',
  'alloc::sync::Arc',
  'alloc::vec::IntoIter',
  'alloc::vec::Vec',
  'core::array::IntoIter',
  'std::collections::HashMap',
  'std::io::Error',
];

/** The compiler alone implements these, and not for `dyn` types by way of their bounds. */
const BUILT_IN = ['rustc_deny_explicit_impl', 'rustc_dyn_incompatible_trait'];
const SIZEDNESS = ['fundamental', 'rustc_deny_explicit_impl', 'rustc_coinductive'];
const CALLABLE = ['rustc_paren_sugar', 'fundamental', 'must_use = "closures are lazy and do nothing unless called"'];
const ASYNC_CALLABLE = ['rustc_paren_sugar', 'must_use = "async closures are lazy and do nothing unless called"'];
const LAZY_ITERATOR = ['must_use = "iterators are lazy and do nothing unless consumed"'];
const BLOCKING = 'deadlocks, delays, and cause';
const held = (type: string, harm: string): string =>
  `must_not_suspend = "holding a ${type} across suspend points can cause ${harm}"`;
const SAFE_BEFORE_2024 =
  'rustc_deprecated_safe_2024(audit_that = "the environment access only happens in single-threaded code")';
const confusables = (...names: string[]): string[] => [
  `rustc_confusables(${names.map((name) => `"${name}"`).join(', ')})`,
];

const importFrom = (module: string): string =>
  `rustc_allowed_through_unstable_modules = "import this function via \`std::${module}\` instead"`;

/** What `#[deprecated]` offers in a constant's place. */
export const REPLACEMENTS: Readonly<Record<string, string>> = {
  'core::sync::atomic::ATOMIC_BOOL_INIT': 'AtomicBool::new(false)',
  'core::sync::atomic::ATOMIC_ISIZE_INIT': 'AtomicIsize::new(0)',
  'core::sync::atomic::ATOMIC_USIZE_INIT': 'AtomicUsize::new(0)',
  'std::sync::ONCE_INIT': 'Once::new()',
};

export const ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(ONLY_FREE_MEMORY.map((path) => [path, ['rustc_insignificant_dtor']])),
  'core::marker::Sized': SIZEDNESS,
  'core::marker::MetaSized': SIZEDNESS,
  'core::marker::PointeeSized': SIZEDNESS,
  'core::marker::Unsize': BUILT_IN,
  'core::marker::DiscriminantKind': BUILT_IN,
  'core::marker::Destruct': BUILT_IN,
  'core::marker::Tuple': BUILT_IN,
  'core::marker::FnPtr': ['fundamental', ...BUILT_IN],
  'core::ptr::Pointee': BUILT_IN,
  'core::mem::TransmuteFrom': BUILT_IN,
  'core::ops::Fn': CALLABLE,
  'core::ops::FnMut': CALLABLE,
  'core::ops::FnOnce': CALLABLE,
  'core::ops::AsyncFn': ASYNC_CALLABLE,
  'core::ops::AsyncFnMut': ASYNC_CALLABLE,
  'core::ops::AsyncFnOnce': ASYNC_CALLABLE,
  'core::ops::Coroutine': ['fundamental', 'must_use = "coroutines are lazy and do nothing unless resumed"'],
  'core::pin::Pin': ['fundamental'],
  'alloc::boxed::Box': ['fundamental', 'rustc_insignificant_dtor'],
  'core::future::Future': ['must_use = "futures do nothing unless you `.await` or poll them"'],
  'core::iter::Iterator': LAZY_ITERATOR,
  'core::async_iter::AsyncIterator': ['must_use = "async iterators do nothing unless polled"'],
  'core::simd::Simd': ['repr(simd, packed)'],
  'core::ptr::NonNull': ['repr(transparent)', 'rustc_layout_scalar_valid_range_start(1)'],
  'std::os::unix::process::CommandExt::before_exec': [
    'rustc_deprecated_safe_2024(audit_that = "the closure is async-signal-safe")',
  ],
  'core::cell::Ref': [held('Ref', 'BorrowErrors')],
  'core::cell::RefMut': [held('RefMut', 'BorrowErrors')],
  'std::sync::MutexGuard': [held('MutexGuard', `${BLOCKING} Futures to not implement \`Send\``)],
  'std::sync::RwLockReadGuard': [held('RwLockReadGuard', `${BLOCKING} Futures to not implement \`Send\``)],
  'std::sync::RwLockWriteGuard': [held('RwLockWriteGuard', `${BLOCKING} Future's to not implement \`Send\``)],
  'std::env::set_var': [SAFE_BEFORE_2024],
  'std::env::remove_var': [SAFE_BEFORE_2024],
  'core::iter::IntoIterator': ['rustc_skip_during_method_dispatch(array, boxed_slice)'],
  'core::mem::transmute': ['rustc_intrinsic', importFrom('mem')],
  'core::intrinsics::copy': [importFrom('ptr')],
  'core::intrinsics::copy_nonoverlapping': [importFrom('ptr')],
  'core::intrinsics::write_bytes': [importFrom('ptr')],
  'alloc::vec::Vec::push': confusables('push_back', 'put', 'append'),
  'alloc::vec::Vec::len': confusables('length', 'size'),
  'alloc::vec::Vec::remove': confusables('delete', 'take'),
  'alloc::string::String::len': confusables('length', 'size'),
  'alloc::string::String::push_str': confusables('append', 'push'),
  'alloc::collections::vec_deque::VecDeque::push_back': confusables('push', 'put', 'append'),
  'alloc::collections::vec_deque::VecDeque::len': confusables('length', 'size'),
  'alloc::collections::linked_list::LinkedList::push_back': confusables('push', 'append'),
  'alloc::collections::btree_set::BTreeSet::insert': confusables('push', 'put'),
  'alloc::collections::btree_map::BTreeMap::insert': confusables('push', 'put', 'set'),
  'std::collections::HashSet::insert': confusables('push', 'append', 'put'),
  'std::collections::HashMap::insert': confusables('push', 'append', 'put'),
  'impl<T> From<!> for T': [
    'rustc_reservation_impl = "permitting this impl would forbid us from adding `impl<T> From<!> for T` later; see rust-lang/rust#64715 for details"',
  ],
};

/** The field is a projection, which is invariant, and rustc prints only what it normalizes to. */
const searcher = (pattern: string): Record<string, string> => ({
  0: `std::str::pattern::MultiCharEqSearcher<'a, ${pattern}>`,
  1: `std::marker::PhantomData<fn(&'a (), ${pattern}) -> (&'a (), ${pattern})>`,
});

/**
 * The fields of the generic types whose fields rustc does not tell: unions, and structs with more than six. A private
 * type's parameters are `T0`, `T1`... The test of the library compares what follows from them with rustc.
 */
export const UNLISTED_FIELDS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'core::mem::MaybeUninit': { uninit: '()', value: 'std::mem::ManuallyDrop<T>' },
  'core::escape::MaybeEscapedCharacter': { stand_in_0: '[std::ascii::Char; N0]', stand_in_1: 'char' },
  'std::sync::mpmc::array::Channel': {
    stand_in_0: 'std::boxed::Box<[std::cell::UnsafeCell<std::mem::MaybeUninit<T0>>]>',
  },
  'core::mem::type_info::TraitImpl': { vtable: 'std::ptr::DynMetadata<T>' },
  'core::str::pattern::CharArraySearcher': searcher('[char; N]'),
  'core::str::pattern::CharArrayRefSearcher': searcher("&'b [char; N]"),
  'core::str::pattern::CharSliceSearcher': searcher("&'b [char]"),
  'core::str::pattern::CharPredicateSearcher': searcher('F'),
  'std::sync::lazy_lock::Data': { stand_in_0: 'std::mem::ManuallyDrop<T0>', stand_in_1: 'std::mem::ManuallyDrop<T1>' },
};

/** By module. The documentation words these in terms of private helpers, or shows none. */
export const HIDDEN_IMPLS: Readonly<Record<string, readonly string[]>> = {
  'core::str': [
    'impl crate::ops::FnOnce<(char,)> for IsWhitespace { type Output = bool; }',
    'impl crate::ops::FnMut<(char,)> for IsWhitespace {}',
  ],
  'core::slice::index': ['pub(crate) mod private_slice_index { pub trait Sealed {} }'],
  core: [
    '#[unstable(feature = "unicode_internals", issue = "none")]',
    '#[rustc_gilt_partial]',
    '#[doc(hidden)]',
    'pub mod unicode { pub use crate::char::UNICODE_VERSION; }',
  ],
  'alloc::boxed': ['impl<T: ?Sized, A: Allocator> core::ops::LegacyReceiver for Box<T, A> {}'],
  'alloc::rc': ['impl<T: ?Sized> core::ops::LegacyReceiver for Rc<T> {}'],
  'alloc::sync': ['impl<T: ?Sized> core::ops::LegacyReceiver for Arc<T> {}'],
};

/** By trait: the undocumented items that derives implement. */
export const HIDDEN_MEMBERS: Readonly<Record<string, readonly string[]>> = {
  'core::cmp::Eq': [
    '#[doc(hidden)]',
    'fn assert_fields_are_eq(&self) {}',
    '#[doc(hidden)]',
    'fn assert_receiver_is_total_eq(&self) {}',
  ],
  'core::ffi::c_void': ['__variant1,', '__variant2,'].flatMap((variant) => [
    '#[unstable(feature = "c_void_variant", issue = "none")]',
    '#[doc(hidden)]',
    variant,
  ]),
};
