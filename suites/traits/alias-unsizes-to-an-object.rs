// A value whose type is an alias, rigid or not, unsizes to an object.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}

fn boxed<I: Iterator<Item: Shape + 'static>>(item: I::Item) -> Box<dyn Shape> {
    Box::new(item)
}

fn borrowed<T: Shape>(shared: &std::rc::Rc<T>) -> &dyn Shape {
    &**shared
}

fn main() {}
