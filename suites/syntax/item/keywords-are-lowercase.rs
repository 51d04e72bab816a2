// An item keyword in the wrong case is reported, and read as the keyword.

Struct Leaf; //~ ERROR keyword `struct` is written in the wrong case
FN main() {} //~ ERROR keyword `fn` is written in the wrong case
