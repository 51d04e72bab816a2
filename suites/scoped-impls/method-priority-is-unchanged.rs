// Rule 19: an inherent method wins, and two traits are ambiguous whatever their depth.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

struct Plain;
impl Plain { fn name(&self) -> bool { true } }
trait Near { fn name(&self) -> char { 'c' } fn both(&self) {} }
trait Far { fn both(&self) {} }
impl Far for Plain {}

fn f() {
    use impl Near for Plain {}
    let _: bool = Plain.name();
    Plain.both(); //~ ERROR multiple applicable items in scope
}

fn main() {}
