// An impl is imported from a module or from `::`.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Tr {}
pub struct W<T>(pub T);
enum Choice {}

use Choice::{impl Tr for u8}; //~ ERROR an implementation can only be imported from a module, or
fn f(_: W<u8 as Tr in nowhere>) {} //~ ERROR cannot find module or crate `nowhere` in this scope

fn main() {}
