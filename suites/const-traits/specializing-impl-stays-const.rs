// An impl refines a const one only if it is `const` too.
#![feature(const_trait_impl, min_specialization)]

const trait Size { fn size() -> u8; }
impl<T> const Size for T { default fn size() -> u8 { 0 } }
impl const Size for u8 { fn size() -> u8 { 1 } }
impl Size for u16 { fn size() -> u8 { 2 } } //~ ERROR conflicting implementations

fn main() {}
