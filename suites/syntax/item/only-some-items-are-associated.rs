// Traits, impls and extern blocks hold only some kinds of items.

trait Gild {
    struct Inner; //~ ERROR struct is not supported in `trait`s or `impl`s
    static COUNT: u8; //~ ERROR associated `static` items are not allowed
}
extern "C" {
    const SIZE: u8; //~ ERROR extern items cannot be `const`
}
fn main() {}
