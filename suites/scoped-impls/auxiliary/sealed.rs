mod private { pub trait Seal {} }
impl private::Seal for u8 {}

pub trait Open {}
pub trait Closed: private::Seal {}
pub trait Known: private::Seal {}
impl Known for u8 {}

pub fn open<T: Open>(_: T) {}
pub fn both<T: Open + Known>(_: T) {}
