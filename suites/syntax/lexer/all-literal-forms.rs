// Every form of literal and comment is accepted.
//@ check-pass
//@ edition: 2021

/* nested /* block */ comment */
fn main() {
    let _ = (0xff_u8, 0o17, 0b1_0, 1e3, 2.5e-1f32, 1., 340282366920938463463374607431768211455u128);
    let _ = ('\'', '\u{1F947}', b'\x7f', "a\
        b", r##"a"#b"##, b"\xff", br"\", c"é", cr#"""#);
    let r#type = ((1, 2), 3);
    let _ = r#type.0.1;
}
