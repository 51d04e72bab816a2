// An item is private to its module and that module's descendants.
//@ edition: 2021

mod outer {
    fn secret() {}
    mod closed { pub struct Open; pub struct Hidden; }
    pub use closed::Open;
    use std::mem::swap;
    pub mod child { pub fn f() { super::secret() } }
}

use outer::swap; //~ ERROR function import `swap` is private

fn main() {
    outer::secret(); //~ ERROR function `secret` is private
    let _ = outer::closed::Open; //~ ERROR module `closed` is private
    let _ = outer::closed::Hidden; //~ ERROR module `closed` is private
}
