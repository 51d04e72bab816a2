// A type parameter is `Sized` unless it says `?Sized`.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

fn needs_sized<T>() {}

fn plain<T>() {
    needs_sized::<T>();
}

fn relaxed<T: ?Sized>() {}

fn main() {}
