// A lint's tool must be known.
//@ edition: 2021

#[allow(nobody::anything)]
//~^ ERROR unknown tool name `nobody` found in scoped lint: `nobody::anything`
//~| ERROR unknown tool name `nobody` found in scoped lint: `nobody::anything`
//~| ERROR unknown tool name `nobody` found in scoped lint: `nobody::anything`
fn f() {}

fn main() {}
