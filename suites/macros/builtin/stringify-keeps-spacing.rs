// `stringify!` keeps tokens apart or together as they were written.

compile_error!(stringify!(a+b , c :: d(1,2) { x }));
//~^ ERROR a+b, c :: d(1,2) { x }

fn main() {}
