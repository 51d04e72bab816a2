// A tuple pattern names a tuple struct or variant.
//@ edition: 2021

fn f(Absent(_): u8) {}
//~^ ERROR cannot find tuple struct or tuple variant `Absent` in this scope

fn main() {}
