// A closure that yields needs `#[coroutine]`, and a function cannot yield at all.
#![feature(coroutines, stmt_expr_attributes)]
fn main() {
    let _marked = #[coroutine] || yield 1;
    let _plain = || yield 2;
    //~^ ERROR `yield` can only be used in `#[coroutine]` closures, or `gen` blocks
    yield 3;
    //~^ ERROR `yield` can only be used in `#[coroutine]` closures, or `gen` blocks
    //~| ERROR yield expression outside of coroutine literal
}
