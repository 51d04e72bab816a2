pub mod hand { pub struct Saw(u8); pub(crate) struct Hidden; }
pub use hand::Saw;

pub fn helper() {}

#[macro_export]
macro_rules! call_helper { () => { $crate::helper() }; }
