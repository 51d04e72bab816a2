// Scoped impls, their imports and inline environments are gated, even under a false `cfg`.
//@ only-bundled
//@ edition: 2021

#[cfg(false)]
mod m {
    pub use impl Tr for u8 {} //~ ERROR scoped implementations are experimental
    use ::{impl Tr for u8}; //~ ERROR scoped implementations are experimental
    type Bytes = Vec<u8 as Tr in m>; //~ ERROR scoped implementations are experimental
}

fn main() {}
