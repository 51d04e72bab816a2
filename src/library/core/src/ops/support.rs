// The pointers that a method may take as `self`.

#[doc(hidden)]
#[lang = "legacy_receiver"]
#[unstable(feature = "legacy_receiver_trait", issue = "none")]
pub trait LegacyReceiver {}

impl<T: ?Sized> LegacyReceiver for &T {}
impl<T: ?Sized> LegacyReceiver for &mut T {}
impl<P: LegacyReceiver> LegacyReceiver for crate::pin::Pin<P> {}
