// A foreign function has no type parameters.
//@ edition: 2021

extern "C" {
    fn sort<T>(items: *mut T);
    //~^ ERROR foreign items may not have type parameters
}

fn main() {}
