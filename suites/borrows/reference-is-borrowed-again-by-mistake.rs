// A `&mut` that is not declared `mut` cannot be borrowed mutably. What is suggested depends on where the borrow goes.
fn take<T>(_: T) {}
fn bump(_: &mut i32) {}

fn coerced(number: &mut i32) {
    bump(&mut number); //~ ERROR cannot borrow `number` as mutable
}

fn generic(number: &mut i32) {
    take(&mut number); //~ ERROR cannot borrow `number` as mutable
}

fn in_a_match(number: &mut i32) {
    match () {
        () => take(&mut number), //~ ERROR cannot borrow `number` as mutable
    }
}

fn coerced_in_a_match(number: &mut i32) {
    match () {
        () => bump(&mut number), //~ ERROR cannot borrow `number` as mutable
    }
}

fn without_a_written_type() {
    let number = &mut 1;
    bump(&mut number); //~ ERROR cannot borrow `number` as mutable
}

fn main() {}
