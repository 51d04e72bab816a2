// Rule 15: the innermost impl that applies wins, and the global one comes last.
//@ only-bundled
//@ edition: 2021
//@ check-pass
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

trait Unit { type Of; }
impl Unit for u8 { type Of = bool; }

fn f() {
    let _: <u8 as Unit>::Of = true;
    {
        use impl Unit for u8 { type Of = char; } //~ WARN global trait implementation available
        let _: <u8 as Unit>::Of = 'c';
        {
            use impl Unit for u8 { type Of = (); }
            let _: <u8 as Unit>::Of = ();
        }
    }
}

fn main() {}
