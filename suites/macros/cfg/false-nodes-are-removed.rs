// A false `cfg` removes fields, variants, arguments, arms and statements before they are checked.
//@ check-pass

struct S { #[cfg(false)] gone: Missing, kept: u8 }
enum E { #[cfg(any())] Gone(Missing), Kept }
fn f(#[cfg(not(all()))] gone: Missing, _: u8) {}

fn main() {
    #[cfg(false)]
    missing();
    f(#[cfg(false)] missing, S { #[cfg(false)] gone: 0, kept: 1 }.kept);
    match E::Kept { #[cfg(false)] E::Gone(_) => missing, E::Kept => {} }
}
