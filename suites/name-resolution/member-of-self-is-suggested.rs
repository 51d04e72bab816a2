// A missing name that is a member of `Self` comes with the way to reach it.

struct Counter { count: u8 }

impl Counter {
    const START: u8 = 0;
    fn fresh() -> u8 { self.count } //~ ERROR expected value, found module `self`
    fn step(&self) {
        count; //~ ERROR cannot find value `count` in this scope
        step(); //~ ERROR cannot find function `step` in this scope
        fresh(); //~ ERROR cannot find function `fresh` in this scope
        START; //~ ERROR cannot find value `START` in this scope
    }
}

fn free(_: Self) {} //~ ERROR cannot find type `Self` in this scope

fn main() {}
