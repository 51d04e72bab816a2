// A built-in attribute cannot be used through an import.
//@ edition: 2021

use inline as always;

#[always] //~ ERROR cannot use a built-in attribute through an import
fn small() {}

fn main() {}
