// A function item has no size, so it is not transmuted to a pointer.
//@ edition: 2021

fn f() {
    let _: usize = unsafe { std::mem::transmute(f) };
    //~^ ERROR can't transmute zero-sized type
}

fn main() {}
