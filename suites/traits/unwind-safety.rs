// A closure that borrows mutably may not cross an unwind boundary.
//@ edition: 2021

fn main() { let mut n = 0; let _ = std::panic::catch_unwind(|| n += 1); }
//~^ ERROR the type `&mut i32` may not be safely transferred across an unwind boundary
