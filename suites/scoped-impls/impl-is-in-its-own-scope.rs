// Rule 16: a scoped impl is in scope in its own body, where a nested block may import another.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Unit { type Of; fn make() -> Self::Of; }
impl Unit for u8 { type Of = bool; fn make() -> bool { true } }

mod m {
    use crate::Unit;
    pub use impl Unit for u8 { //~ WARN global trait implementation available
        type Of = char;
        fn make() -> Self::Of {
            let _: <u8 as Unit>::Of = 'c';
            use_global();
            fn use_global() {
                use ::{impl Unit for u8};
                let _: bool = u8::make();
            }
            'c'
        }
    }
}

fn main() {}
