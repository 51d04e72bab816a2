// What a const impl returns for `impl [const] Trait` must implement the trait as `const`.
#![feature(const_trait_impl)]

const trait Make {}
impl Make for u8 {}
const trait Source { fn get() -> impl [const] Make; }
impl Source for () { fn get() -> impl Make { 0u8 } }
impl const Source for u8 { fn get() -> impl Make { 0u8 } } //~ ERROR [const] Make` is not satisfied

fn main() {}
