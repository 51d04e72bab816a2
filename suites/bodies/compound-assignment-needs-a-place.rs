// The left side of `+=` is a place.
//@ edition: 2021

fn f() {
    3 += 4;
    //~^ ERROR invalid left-hand side of assignment
}

fn main() {}
