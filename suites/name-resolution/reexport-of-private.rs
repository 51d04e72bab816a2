// An import cannot be more public than what it imports.

mod m {
    fn private() {}
    pub(crate) struct InCrate {}
    pub use self::private as exported; //~ ERROR `private` is private, and cannot be re-exported
}
pub use m::InCrate; //~ ERROR `InCrate` is only public within the crate, and cannot be re-exported

fn main() {}
