// In an impl, a constraint that names the missing parameter is the only error; elsewhere the count is wrong too.
//@ edition: 2021

struct Wrapper<T>(T);

impl<T> Wrapper<T: Copy> {}
//~^ ERROR associated item constraints are not allowed here

fn unwrap<T>(_: Wrapper<T: Copy>) {}
//~^ ERROR struct takes 1 generic argument but 0 generic arguments were supplied
//~| ERROR associated item constraints are not allowed here

fn main() {}
