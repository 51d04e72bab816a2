// A region of a hidden type becomes the shortest captured lifetime that fits it.
//@ check-pass
//@ edition: 2021

fn pair<'a, 'b>(x: &'a u8, y: &'b u8) -> impl Sized + use<'a, 'b> {
    (x, y, "static")
}

fn shortened<'a: 'b, 'b>(x: &'a u8) -> impl Sized + 'b {
    x
}

fn closure<'a, 'b>(x: &'a u8, _: &'b u8) -> impl Fn() -> u8 + 'a {
    move || *x
}

async fn future(x: &u8, y: &mut &u8) -> u8 {
    *x + **y
}

fn main() {}
