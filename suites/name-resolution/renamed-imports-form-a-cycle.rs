// Imports that only rename each other resolve to nothing.
//@ edition: 2021

use first as second; //~ ERROR unresolved import `first`
use second as first;

fn main() {}
