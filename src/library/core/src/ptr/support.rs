// The pointer that owns what it points to, which diagnostics about `Box` and `Vec` name.

#[doc(hidden)]
#[unstable(feature = "ptr_internals", issue = "none", reason = "use `NonNull` instead and consider `PhantomData<T>` (if you also use `#[may_dangle]`), `Send`, and/or `Sync`")]
pub struct Unique<T: ?Sized> { pointer: super::NonNull<T>, _marker: crate::marker::PhantomData<T> }

unsafe impl<T: Send + ?Sized> Send for Unique<T> {}
unsafe impl<T: Sync + ?Sized> Sync for Unique<T> {}
impl<T: crate::panic::UnwindSafe + ?Sized> crate::panic::UnwindSafe for Unique<T> {}
