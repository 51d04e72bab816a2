// `&raw` takes a place.
//@ edition: 2021

fn f() {
    &raw const 1;
    //~^ ERROR cannot take address of a temporary
}

fn main() {}
