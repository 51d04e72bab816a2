// The attributes, private fields and undocumented impls that change what the compiler accepts or says.

/** The compiler alone implements these, and not for `dyn` types by way of their bounds. */
const BUILT_IN = ['rustc_deny_explicit_impl', 'rustc_dyn_incompatible_trait'];
const SIZEDNESS = ['fundamental', 'rustc_deny_explicit_impl', 'rustc_coinductive'];
const CALLABLE = ['rustc_paren_sugar', 'fundamental', 'must_use = "closures are lazy and do nothing unless called"'];
const ASYNC_CALLABLE = ['rustc_paren_sugar', 'must_use = "async closures are lazy and do nothing unless called"'];
const LAZY_ITERATOR = ['must_use = "iterators are lazy and do nothing unless consumed"'];
const ADAPTERS = 'Map Filter FilterMap FlatMap Flatten Enumerate Zip Chain Rev Skip Take Cloned Copied Peekable';
const MUST_USE = `core::cmp::PartialEq::eq core::cmp::PartialEq::ne core::cmp::PartialOrd::partial_cmp core::cmp::Ord::cmp
  core::cmp::max core::cmp::min core::convert::From::from core::convert::Into::into core::mem::size_of core::mem::align_of
  str::len str::is_empty alloc::boxed::Box::new
  alloc::string::String::new alloc::string::String::len alloc::vec::Vec::new alloc::vec::Vec::with_capacity
  std::collections::HashMap::new std::collections::HashSet::new`;
const SAFE_BEFORE_2024 =
  'rustc_deprecated_safe_2024(audit_that = "the environment access only happens in single-threaded code")';
const confusables = (...names: string[]): string[] => [
  `rustc_confusables(${names.map((name) => `"${name}"`).join(', ')})`,
];

const importFrom = (module: string): string =>
  `rustc_allowed_through_unstable_modules = "import this function via \`std::${module}\` instead"`;

/** What `#[deprecated]` offers in an item's place. */
export const REPLACEMENTS: Readonly<Record<string, string>> = {
  'core::sync::atomic::ATOMIC_BOOL_INIT': 'AtomicBool::new(false)',
  'core::sync::atomic::ATOMIC_ISIZE_INIT': 'AtomicIsize::new(0)',
  'core::sync::atomic::ATOMIC_USIZE_INIT': 'AtomicUsize::new(0)',
  'std::sync::ONCE_INIT': 'Once::new()',
  'str::trim_left': 'trim_start',
  'str::trim_right': 'trim_end',
  'str::trim_left_matches': 'trim_start_matches',
  'str::trim_right_matches': 'trim_end_matches',
  '[T]::connect': 'join',
};

export const ATTRIBUTES: Readonly<Record<string, readonly string[]>> = {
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
  'core::ops::Coroutine': ['fundamental'],
  'core::pin::Pin': ['fundamental'],
  'alloc::boxed::Box': ['fundamental'],
  'core::clone::Clone::clone': ['must_use = "cloning is often expensive and is not expected to have side effects"'],
  'core::result::Result': ['must_use = "this `Result` may be an `Err` variant, which should be handled"'],
  'core::future::Future': ['must_use = "futures do nothing unless you `.await` or poll them"'],
  'core::iter::Iterator': LAZY_ITERATOR,
  ...Object.fromEntries(ADAPTERS.split(' ').map((name) => [`core::iter::${name}`, LAZY_ITERATOR])),
  ...Object.fromEntries(MUST_USE.split(/\s+/).map((path) => [path, ['must_use']])),
  'alloc::boxed::Box::from_raw': ['must_use = "call `drop(Box::from_raw(ptr))` if you intend to drop the `Box`"'],
  'core::iter::Iterator::collect': [
    'must_use = "if you really need to exhaust the iterator, consider `.for_each(drop)` instead"',
  ],
  'alloc::borrow::ToOwned::to_owned': [
    'must_use = "cloning is often expensive and is not expected to have side effects"',
  ],
  'core::mem::replace': ['must_use = "if you don\'t need the old value, you can just assign the new value directly"'],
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

/** Fields decide variance, auto traits and unsizing, and show in "required because it appears within" notes. */
export const PRIVATE_FIELDS: Readonly<Record<string, string>> = {
  'core::cell::UnsafeCell': 'value: T',
  'core::cell::SyncUnsafeCell': 'value: UnsafeCell<T>',
  'core::cell::Cell': 'value: UnsafeCell<T>',
  'core::cell::RefCell': 'borrow: Cell<isize>, value: UnsafeCell<T>',
  'core::cell::OnceCell': 'inner: crate::cell::UnsafeCell<Option<T>>',
  'core::mem::ManuallyDrop': 'value: T',
  'core::mem::MaybeUninit': 'uninit: (), value: crate::mem::ManuallyDrop<T>',
  'core::ptr::NonNull': 'pointer: *const T',
  'core::pin::Pin': 'pointer: Ptr',
  'core::ops::RangeInclusive': 'start: Idx, end: Idx, exhausted: bool',
  'core::iter::Map': 'iter: I, f: F',
  'core::ffi::CStr': 'inner: [i8]',
  'core::time::Duration': 'secs: u64, nanos: u32',
  'alloc::boxed::Box': 'core::ptr::Unique<T>, A',
  'alloc::vec::Vec': 'buf: crate::raw_vec::RawVec<T, A>, len: usize',
  'alloc::string::String': 'vec: crate::vec::Vec<u8>',
  'alloc::rc::Rc': 'ptr: core::ptr::NonNull<T>, phantom: core::marker::PhantomData<T>, alloc: A',
  'alloc::sync::Arc': 'ptr: core::ptr::NonNull<T>, phantom: core::marker::PhantomData<T>, alloc: A',
  'std::collections::HashMap': 'base: (core::marker::PhantomData<(K, V)>, S, A)',
  'std::ffi::OsStr': 'inner: [u8]',
  'std::path::Path': 'inner: [u8]',
  'std::sync::Mutex': 'inner: (), poison: (), data: core::cell::UnsafeCell<T>',
  'std::sync::RwLock': 'inner: (), poison: (), data: core::cell::UnsafeCell<T>',
};

/** By module. The documentation words these in terms of private helpers, or shows none. */
export const HIDDEN_IMPLS: Readonly<Record<string, readonly string[]>> = {
  'core::pin': ['impl<Ptr: crate::ops::DerefMut<Target: Unpin>> crate::ops::DerefMut for Pin<Ptr> {}'],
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
};
