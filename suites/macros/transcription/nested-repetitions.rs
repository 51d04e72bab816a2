// An outer metavariable is repeated for each round of an inner repetition.
//@ check-pass

macro_rules! impls {
    ($($name:ident for $($t:ty),+);*) => { $(trait $name {} $(impl $name for $t {})+)* };
}

impls!(Small for u8, i8; Wide for u64);

fn small(_: impl Small) {}
fn main() { small(1i8) }
