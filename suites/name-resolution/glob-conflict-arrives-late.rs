// A conflict that a macro adds to a module reaches the imports that were resolved before it.

mod m {
    mod plain { pub struct Unit; }
    mod derived { #[derive(Clone)] pub struct Unit; }
    pub use self::derived::*;
    pub use self::plain::*;
}

fn main() {
    use m::Unit; //~ ERROR `Unit` is ambiguous
    Unit; //~ ERROR `Unit` is ambiguous
}
