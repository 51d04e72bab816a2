// A type that can write through a borrow is invariant, though its fields are private.
#![feature(rustc_attrs)]
#![allow(internal_features)]
#![crate_type = "lib"]

#[rustc_variance]
pub struct Borrowed<'a, T>(std::cell::RefMut<'a, T>); //~ ERROR ['a: +, T: o]

#[rustc_variance]
pub struct Sending<T>(std::sync::mpsc::Sender<T>); //~ ERROR [T: o]

#[rustc_variance]
pub struct Drained<'a, T>(std::vec::Drain<'a, T>); //~ ERROR ['a: +, T: +]
