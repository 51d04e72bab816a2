// An auto trait has no items, parameters or supertraits.
//@ edition: 2021

#![feature(auto_traits)]
auto trait Items {
    type Out;
    //~^ ERROR auto traits cannot have associated items
}

auto trait Params<T> {}
//~^ ERROR auto traits cannot have generic parameters
auto trait Supers: Copy {}
//~^ ERROR auto traits cannot have super traits or lifetime bounds

fn main() {}
