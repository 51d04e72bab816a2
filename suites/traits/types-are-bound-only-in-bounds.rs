// A function pointer or a trait object may not bind types.
#![allow(incomplete_features)]
#![feature(non_lifetime_binders)]

trait Takes<T> {}

type Pointer = for<T> fn(u8); //~ ERROR not allowed on function pointer types
type Object = dyn for<T> Takes<u8>; //~ ERROR not allowed on trait object types

fn main() {}
