// Only a coroutine can be `static`.
//@ edition: 2021

fn f() {
    static || ();
    //~^ ERROR coroutine syntax is experimental
    //~| ERROR closures cannot be static
}

fn main() {}
