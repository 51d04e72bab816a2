// A macro can define another, whose metavariables it leaves alone.
//@ check-pass

macro_rules! define {
    ($name:ident, $t:ty) => {
        macro_rules! $name { ($e:expr) => { $e as $t }; }
    };
}

define!(widen, u64);
const WIDE: u64 = widen!(1u8);

fn main() {}
