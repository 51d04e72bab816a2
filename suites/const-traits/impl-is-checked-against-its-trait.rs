// A const impl needs a const trait and const supertraits, and its methods may ask for no more.
#![feature(const_trait_impl)]

trait Plain {}
impl const Plain for u8 {} //~ ERROR const `impl` for trait `Plain` which is not `const`
fn bound<T: const Plain>() {} //~ ERROR `const` can only be applied to `const` traits

const trait Base {}
const trait Derived: [const] Base { fn take<T: Base>(); }
impl Base for u8 {}
impl const Derived for u8 { //~ ERROR `u8: [const] Base` is not satisfied
    fn take<T: [const] Base>() {} //~ ERROR impl has stricter requirements than trait
}

struct Counter;
const impl Counter {
    const fn zero() {} //~ ERROR redundant `const` fn marker
}

fn main() {}
