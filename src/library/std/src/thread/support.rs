// What `thread_local!` calls.

#[doc(hidden)]
pub const fn local_key<T: 'static>(init: fn() -> T) -> super::LocalKey<T>;
