// A where clause wins over an impl, so it decides an argument that is still open.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Convert<T> {}
impl<T> Convert<u8> for T {}

fn convert<T: Convert<U>, U>(_: T) -> U {
    loop {}
}

fn caller<T: Convert<bool>>(value: T) -> bool {
    let converted = convert(value);
    converted
}

fn main() {}
