// Not even `ref` binds a trait object that a pattern dereferences.

fn main() {
    let &ref _object = &1 as &dyn Send;
    //~^ ERROR cannot be dereferenced
}
