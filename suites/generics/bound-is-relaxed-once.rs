// `?Sized` is written once for a parameter.
//@ edition: 2021

fn f<T: ?Sized + ?Sized>(_: &T) {}
//~^ ERROR duplicate relaxed `Sized` bounds

fn main() {}
