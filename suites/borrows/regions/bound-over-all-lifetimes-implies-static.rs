// What must outlive every lifetime must outlive `'static`.

fn everywhere<T>(_: T)
where
    for<'a> T: 'a,
{
}

fn borrowed(x: &u8) {
    everywhere(x);
    //~^ ERROR borrowed data escapes outside of function
}

fn main() {
    everywhere(&0);
}
