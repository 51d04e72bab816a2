// Functions, variables and fields are in snake case, and constants in upper case.
//@ check-pass

const limit: u8 = 1; //~ WARN constant `limit` should have an upper case name

struct Point {
    xAxis: u8, //~ WARN structure field `xAxis` should have a snake case name
}

fn Measure<'Long>(SideLength: &'Long u8) {}
//~^ WARN function `Measure` should have a snake case name
//~| WARN lifetime `'Long` should have a snake case name
//~| WARN variable `SideLength` should have a snake case name

fn main() {}
