// A lazy type alias must be well-formed, must use its parameters, and must not contain itself.
#![feature(lazy_type_alias)]
#![allow(incomplete_features)]

struct Copied<T: Copy>(T);

type Unbounded<T> = Copied<T>;
//~^ ERROR the trait bound `T: Copy` is not satisfied

type Idle<'a> = u8;
//~^ ERROR lifetime parameter `'a` is never used

type Tree = Vec<Tree>;
//~^ ERROR overflow normalizing the type alias `Tree`

fn main() {}
