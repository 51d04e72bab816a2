// `&f` points at a value without a size, and not at the code of `f`.
//@ check-pass
fn plain() {}
unsafe extern "C" fn generic<T>(_: T) -> u8 { 0 }
fn address<P: std::fmt::Pointer>(_: P) {}

fn main() {
    println!("{:p}", &plain); //~ WARN does not give a function pointer
    address(&generic::<u8>); //~ WARN does not give a function pointer
    let _: usize = unsafe { std::mem::transmute(&plain) }; //~ WARN does not give a function pointer
    address(plain as fn());
}
