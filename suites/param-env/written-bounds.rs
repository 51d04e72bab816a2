// An item's environment has its written bounds, inline or in the where clause.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Shape {}
trait Named {}

fn inline<T: Shape + Named>() {}
fn clause<T>() where T: Shape, Vec<T>: Named {}

fn main() {}
