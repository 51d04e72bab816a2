// Each fragment specifier captures its kind of syntax, and the capture can be used as such.
//@ check-pass
//@ edition: 2021

macro_rules! build {
    ($v:vis $name:ident, $l:lifetime, $t:ty, $p:pat, $b:block, $s:stmt, $m:meta, $path:path, $n:literal, $i:item) => {
        $i
        #[$m]
        $v fn $name<$l>(value: &$l $t) -> $t {
            $s;
            match *value { $p => $b, _ => $path($n) }
        }
    };
}

build!(pub(crate) f, 'a, i32, 0 | 1, { 2 }, let _unused = 1, inline, self::id, -3, fn id(x: i32) -> i32 { x });

fn main() {}
