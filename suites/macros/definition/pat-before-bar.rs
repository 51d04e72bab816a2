// Since 2021 `pat` takes alternatives, so `|` may not follow it.
//@ revisions: old new
//@[old] check-pass
//@[new] edition: 2021

#[allow(unused_macros)]
macro_rules! either {
    ($a:pat | $b:pat) => {}; //[new]~ ERROR `$a:pat` is followed by `|`
}

fn main() {}
