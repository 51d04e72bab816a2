// An alias that is declared `'static` keeps none of its arguments live.
//@ check-pass
//@ edition: 2024

fn count(list: &Vec<u8>) -> impl Copy + 'static {
    list.len()
}

fn main() {
    let mut list = vec![];
    let counted = count(&list);
    list.push(0);
    let _used = counted;
}
