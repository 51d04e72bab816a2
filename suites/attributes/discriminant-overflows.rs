// The next discriminant must fit the representation.
//@ edition: 2021

#[repr(i8)]
enum E {
    Last = 127,
    Past,
    //~^ ERROR enum discriminant overflowed
}

fn main() {}
