// Another crate shows its public names, and its macros reach it through `$crate`.
//@ aux-build: toolbox.rs

#[macro_use]
extern crate toolbox as tools;

fn f(_: tools::Saw, _: tools::hand::Hidden) { //~ ERROR struct `Hidden` is private
    call_helper!();
    tools::hepler(); //~ ERROR cannot find function `hepler` in crate `tools`
}

fn main() {}
