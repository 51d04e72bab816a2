// A `?Sized` parameter cannot be passed where `Sized` is implied.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

fn needs_sized<T>() {}

fn relaxed<T: ?Sized>() {
    needs_sized::<T>();
    //~^ ERROR the size for values of type `T` cannot be known at compilation time
}

fn main() {}
